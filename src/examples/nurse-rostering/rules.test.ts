import { expect, test } from "vitest";
import { Random, scorePlan, solve } from "../../engine/index.ts";
import { Json } from "../../formats/json.ts";
import { source } from "../../test-support/reading.ts";
import { judgeRow } from "./faults.ts";
import { fromJson, toJson } from "./formats/json.ts";
import { generate } from "./generate.ts";
import { model } from "./model.ts";

const load = (problem) => fromJson(new Json(problem, source("")));
const dateOf = (day) => new Date(Date.UTC(2027, 1, 5 + day)).toISOString().slice(0, 10);

/** What one nurse's row costs, by rule. The row starts on a Friday, and `-` is a free day. */
function costs(row, contract, more = {}) {
  const days = [...row];
  const roster = load({
    name: "row",
    start: dateOf(0),
    end: dateOf(days.length - 1),
    shiftTypes: [..."ELN"].map((id) => ({ id, skills: [id], cover: days.map((shift) => Number(shift === id)) })),
    contracts: [{ id: "c", ...contract }],
    nurses: [{ id: "n", contract: "c", skills: ["E", "L"] }],
    assignments: days.flatMap((shift, day) => (shift === "-" ? [] : { date: dateOf(day), shift, nurse: "n" })),
    ...more,
  });
  const charged = scorePlan(model, roster).rules.filter(({ penalty }) => penalty !== 0);
  return Object.fromEntries(charged.map(({ name, penalty }) => [name, penalty]));
}

test.each([
  ["EEE", 0, 0],
  ["EEL", 0, 3],
  ["ELN", 0, 6],
  ["EE-", 1, 1],
  ["-E-", 2, 2],
  ["E-E", 4, 1],
])("the weekend %s is %i short of complete and %i of identical", (row, incomplete, differing) => {
  const found = costs(row, { weekend: "FridaySaturdaySunday", completeWeekends: 1, identicalWeekendShifts: 1 });
  expect([found["complete-weekends"] ?? 0, found["identical-weekend-shifts"] ?? 0]).toEqual([incomplete, differing]);
});

test("runs count at their visible length, also at the ends of the period", () => {
  const [least, most] = [{ value: 2 }, { value: 3, weight: 10 }];
  const contract = {
    minimumWorkingDays: least,
    maximumWorkingDays: most,
    minimumFreeDays: least,
    maximumFreeDays: most,
  };
  expect(costs("E----LLEEE-", { ...contract, minimumAssignments: { value: 9 }, maximumAssignments: most })).toEqual({
    "minimum-assignments": 3,
    "maximum-assignments": 30,
    "minimum-consecutive-working-days": 1,
    "maximum-consecutive-working-days": 20,
    "minimum-consecutive-free-days": 1,
    "maximum-consecutive-free-days": 10,
  });
});

test("one day makes a working weekend", () => {
  const contract = { minimumWorkingWeekends: { value: 2, weight: 5 }, maximumWorkingWeekends: { value: 1 } };
  expect(costs("-E-------E----E-------EE", contract)).toEqual({
    "minimum-consecutive-working-weekends": 5,
    "maximum-consecutive-working-weekends": 1,
  });
});

test("overlapping patterns each count, and a free Friday needs only one working day after it", () => {
  const patterns = [
    { id: "a", shifts: ["E", "L", "E"] },
    { id: "b", weight: 10, weekday: "Friday", shifts: ["None", "Any", "Any"] },
    { id: "unlisted", weight: 100, shifts: ["E"] },
  ];
  expect(costs("--ELELE---", { patterns: ["a", "b"] }, { patterns })).toEqual({ "unwanted-patterns": 12 });
});

test("skills and requests cost their weights", () => {
  const asking = (day, weight, shift?) => ({ nurse: "n", date: dateOf(day), weight, ...(shift && { shift }) });
  const requests = {
    daysOff: [asking(0, 2), asking(2, 100)],
    daysOn: [asking(2, 3), asking(0, 100)],
    shiftsOff: [asking(1, 4, "N"), asking(1, 100, "E")],
    shiftsOn: [asking(0, 5, "L"), asking(0, 100, "E")],
  };
  expect(costs("EN-", { alternativeSkill: 7 }, requests)).toEqual({
    "alternative-skill": 7,
    "day-off-requests": 2,
    "day-on-requests": 3,
    "shift-off-requests": 4,
    "shift-on-requests": 5,
  });
});

/** A generated ward with other days and weekends, and nurses drawn at random, so that many work twice a day. */
function scrambled(days, weekend) {
  const json = toJson(generate(8, days));
  const roster = load({
    ...json,
    end: dateOf(days - 5),
    shiftTypes: json.shiftTypes.map((type) => ({ ...type, cover: [...type.cover, ...type.cover].slice(0, days) })),
    contracts: json.contracts.map((contract) => ({ ...contract, weekend, minimumWorkingWeekends: { value: 2 } })),
  });
  const random = new Random(days);
  return {
    ...roster,
    assignments: roster.assignments.map(({ shift }) => ({ shift, nurse: random.pick(roster.nurses) })),
  };
}

test.each([
  [28, "FridaySaturdaySundayMonday"],
  [31, "SaturdaySundayMonday"],
  [40, "SaturdaySunday"],
])("a scrambled roster of %i days is explained in full, and mended", async (days, weekend) => {
  const roster = scrambled(days, weekend);
  const faults = roster.nurses.flatMap((nurse) => {
    const worked = roster.assignments.filter((one) => one.nurse === nurse).map(({ shift }) => shift);
    return judgeRow(roster, nurse, worked).faults;
  });
  const { score } = scorePlan(model, roster);
  expect(score.feasible).toBe(false);
  expect(faults.reduce((sum, { cost }) => sum - cost, 0)).toBe(score.levels[1]);
  await solve(model, roster, {
    mode: "full-assert",
    judge: "rules",
    weights: { "complete-weekends": 3 },
    stop: { moves: 1000 },
  });
  expect((await solve(model, roster, { stop: { feasible: true, moves: 50_000 } })).score.feasible).toBe(true);
});
