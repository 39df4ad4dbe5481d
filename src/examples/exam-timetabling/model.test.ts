import { expect, test } from "vitest";
import { describeModel, scorePlan, solve } from "../../engine/index.ts";
import { source } from "../../test-support/reading.ts";
import { readPlan, readProblem } from "./formats/read.ts";
import { generate, plant } from "./generate.ts";
import { model } from "./model.ts";

// Exams 0 and 1 share two students. Periods 0 to 2 are one day; period 3 is short and unpopular, like room 1.
const sessionWith = (timings = "", exclusive = "") =>
  readProblem([
    source(`[Exams:3]\n120, 1, 2, 3\n120, 1, 2, 4\n60, 5\n[Periods:5]
      01:06:2027, 09:00, 120, 0\n01:06:2027, 13:00, 120, 0\n01:06:2027, 17:00, 120, 0
      02:06:2027, 09:00, 60, 30\n02:06:2027, 13:00, 120, 0
      [Rooms:2]\n4, 0\n3, 20\n[PeriodHardConstraints]\n${timings}\n[RoomHardConstraints]\n${exclusive}
      [InstitutionalWeightings]\nTWOINAROW, 7\nTWOINADAY, 5\nPERIODSPREAD, 2\nNONMIXEDDURATIONS, 10\nFRONTLOAD, 1, 1, 4`),
  ]);

function charges(plan, ...rules) {
  const scored = scorePlan(model, readPlan(sessionWith(...rules), source(plan)));
  return Object.fromEntries(scored.rules.filter(({ penalty }) => penalty).map(({ name, penalty }) => [name, penalty]));
}

test.each([
  ["0,0 4,0 1,0", {}],
  ["0,0 0,0 1,0", { "exam-conflict": 1, "room-capacity": 1 }],
  ["0,0 1,0 2,0", { "two-in-a-row": 14, "period-spread": 2 }],
  ["0,0 2,0 1,0", { "two-in-a-day": 10, "period-spread": 2 }],
  ["2,0 3,0 1,0", { "period-spread": 2, "period-duration": 1, "period-penalty": 30 }],
  ["4,0 0,0 1,0", { "front-load": 4 }],
  ["0,0 4,0 0,0", { "mixed-durations": 10 }],
  ["0,1 4,0 0,1", { "mixed-durations": 10, "room-capacity": 1, "room-penalty": 40 }],
])("the plan %s costs %j", (plan, expected) => {
  expect(charges(plan)).toEqual(expected);
});

test.each([
  ["0, AFTER, 1\n0, AFTER, 1\n1, AFTER, 0", { after: 1 }],
  ["0, EXAM_COINCIDENCE, 2\n2, EXAM_COINCIDENCE, 0", { coincidence: 1 }],
  ["0, EXAM_COINCIDENCE, 1\n2, EXCLUSION, 2\n2, AFTER, 2", {}],
])("the timings %j count as %j", (timings, expected) => {
  expect(charges("0,0 4,0 1,0", timings)).toEqual(expected);
});

test("exams that exclude each other, or need the room, cannot share it", () => {
  expect(charges("0,0 4,0 0,0", "2, EXCLUSION, 0", "0, ROOM_EXCLUSIVE\n2, ROOM_EXCLUSIVE")).toEqual({
    exclusion: 1,
    "room-exclusive": 2,
    "mixed-durations": 10,
  });
});

test.each([10, 11, 47, 100, 500])("the plan planted among %i exams is feasible", (size) => {
  for (const seed of [1, 2, 3]) expect(String(scorePlan(model, plant(size, seed)).score)).toMatch(/^0hard/);
});

const crowded = (() => {
  const session = generate(40, 1);
  const { exams, periods, rooms } = session;
  return { ...session, exams: exams.map((exam, at) => ({ ...exam, period: periods[at % 8], room: rooms[2] })) };
})();

test.each(describeModel(model, crowded).phases.at(-1).moves.moves)(
  "$name improves a crowded plan, under full-assert",
  async (moves) => {
    const phases = [{ type: "localSearch", moves }];
    const { score } = await solve(model, crowded, { mode: "full-assert", phases, stop: { moves: 2000 } });
    expect(score.compare(scorePlan(model, crowded).score)).toBeGreaterThan(0);
  },
);

test("the search mends a crowded plan", async () => {
  const { score } = await solve(model, crowded, { stop: { feasible: true, moves: 500_000 } });
  expect(String(score)).toMatch(/^0hard/);
});

test("a session with no feasible plan still gets a whole one", async () => {
  const session = generate(10, 1);
  const periods = [{ ...session.periods[0], minutes: 1 }];
  const { score } = await solve(
    model,
    { ...session, periods, rooms: [{ name: "Booth", seats: 0, penalty: 0 }] },
    { stop: { moves: 100 } },
  );
  expect(score).toMatchObject({ unassigned: 0, feasible: false });
});
