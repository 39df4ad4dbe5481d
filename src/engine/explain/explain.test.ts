import { describe, expect, test } from "vitest";
import { board, depot, depotModel, queens } from "../../test-support/toy-models.ts";
import {
  assignmentsOf,
  changePlan,
  comparePlans,
  defineModel,
  describeModel,
  explainPlan,
  hard,
  Random,
  reviewPlan,
  same,
  scorePlan,
  soft,
  solve,
} from "../index.ts";

const rooms = [
  { name: "Room A", seats: 70 },
  { name: "Room B", seats: 40 },
];
const term = (...placed) => ({
  rooms,
  courses: [
    { name: "Algebra", students: 62, room: placed[0], hour: 0 },
    { name: "Biology", students: 30, room: placed[1], hour: 0 },
  ],
});
const school = defineModel((model, { rooms, courses: all }) => {
  const courses = model.entities("courses", { room: { values: rooms }, hour: { values: [0] } });
  const placed = model.each(courses);
  model.labelValue(courses.variables.hour, (hour) => `${9 + hour}:00`);
  model.rule(
    "seats",
    placed
      .penalize(soft(2), ({ room, students }) => Math.max(0, students - room.seats))
      .explain(({ name, room, students }) => `${room.name} holds ${room.seats}, ${name} has ${students} students.`)
      .involving((course) => [course, course.room]),
  );
  model.rule("clash", placed.uniquePairs(same("room")).penalize(hard()));
  model.rule("used", placed.groupBy("room").reward(soft(3)));
  model.shortfall("clash", () =>
    all.length > rooms.length ? `${all.length} courses, ${rooms.length} rooms.` : undefined,
  );
});

describe("an explanation", () => {
  test("has each match in words, with its things, and the blame", () => {
    const { score, rules, blame } = explainPlan(school, term(rooms[1], rooms[1]));
    expect(String(score)).toBe("-1hard/-41soft");
    expect(rules.flatMap(({ matches }) => matches.map(({ penalty, sentence }) => [penalty, sentence]))).toEqual([
      [44, "Room B holds 40, Algebra has 62 students."],
      [1, 'Algebra and Biology have the same room (Room B), which breaks the rule "clash".'],
      [-3, 'Room B has 2 courses (Algebra and Biology), which earns 1 for the rule "used".'],
    ]);
    expect(blame.map(({ thing, levels }) => [thing.list, thing.index, ...levels])).toEqual([
      ["courses", 0, 1, 41],
      ["courses", 1, 1, -3],
      ["rooms", 1, 0, 41],
    ]);
  });

  test("names what has no value", () => {
    expect(explainPlan(school, term(rooms[0])).unassigned).toEqual([{ list: "courses", index: 1, name: "Biology" }]);
  });

  test("sums up a crowd instead of listing its pairs", () => {
    const [row] = explainPlan(queens, board(100, 0)).rules;
    expect(row.matches).toMatchObject([
      { penalty: 4950, sentence: expect.stringMatching(/96 more .*make 4,950 pairs/) },
    ]);
    expect(explainPlan(queens, board(5, 0)).rules[0].matches).toHaveLength(10);
  });

  test("tells a shortfall before solving, unless its rule is off", () => {
    const tight = { ...term(), rooms: rooms.slice(1) };
    expect(describeModel(school, tight).shortfalls).toEqual([{ rule: "clash", sentence: "2 courses, 1 rooms." }]);
    expect(explainPlan(school, tight, { weights: { clash: 0 } }).shortfalls).toEqual([]);
    expect(describeModel(school, term()).shortfalls).toEqual([]);
  });
});

describe("a review", () => {
  test("ranks alternatives, with reasons", () => {
    const [swap, change] = reviewPlan(school, term(rooms[1], rooms[0])).alternatives({ list: "courses", index: 0 });
    expect([swap.sentence, String(swap.score)]).toEqual(["Algebra to Room A; Biology to Room B", "0hard/6soft"]);
    expect(swap.changes).toEqual([{ name: "seats", level: 1, hard: false, before: 44, after: 0 }]);
    expect(swap.removed.map(({ sentence }) => sentence)).toEqual(["Room B holds 40, Algebra has 62 students."]);
    expect(change.added.map(({ rule }) => rule)).toContain("clash");
  });

  test("refuses to move what is pinned, and stays usable", () => {
    const pins = [{ list: "courses", name: "Algebra", variable: "room" }];
    const review = reviewPlan(school, term(rooms[1], rooms[0]), { pins });
    expect(() => review.preview([{ variable: "courses.room", entity: 0, value: 0 }])).toThrow("Algebra is pinned.");
    expect(() => review.preview([{ variable: "courses.room", entity: 1, value: 7 }])).toThrow("no value at position 7");
    expect(review.alternatives({ list: "courses", index: 1 }).map(({ sentence }) => sentence)).toEqual([
      "Biology to Room B",
    ]);
    expect(review.pinned()).toEqual([
      { thing: { list: "courses", index: 0, name: "Algebra" }, variable: "courses.room" },
    ]);
    expect(review.choices("courses.hour", 0)).toEqual([{ value: 0, name: "9:00" }]);
  });

  test.each([false, true])("previews equal a recount, and matches add up (optional: %s)", async (optional) => {
    const model = depotModel(optional);
    const random = new Random(7);
    let { plan } = await solve(model, depot(3, 8, 9), { stop: { moves: 50 } });
    const terms = { disruption: { from: assignmentsOf(model, plan), weight: 3 } };
    for (let round = 0; round < 12; round++) {
      const review = reviewPlan(model, plan, terms);
      const list = random.pick(["boxes", "stops"]);
      const all = review.alternatives({ list, index: random.below(8) }, { limit: 100 });
      for (const [at, each] of all.entries()) {
        const recount = scorePlan(model, each.plan, terms);
        expect([String(each.score), each.rules]).toEqual([String(recount.score), recount.rules]);
        if (at > 0) expect(each.score.compare(all[at - 1].score)).toBeLessThanOrEqual(0);
      }
      for (const { matches, penalty } of review.explain().rules) {
        expect(matches.reduce((sum, match) => sum + match.penalty, 0)).toBe(penalty);
      }
      plan = random.pick(all).plan;
    }
  });
});

test("a comparison tells what moved, also when the problem has changed", () => {
  const before = term(rooms[1], rooms[0]);
  const { plan } = changePlan(school, before, (draft) => {
    draft.courses.splice(1, 1, { name: "Chemistry", students: 5, room: rooms[1], hour: 0 });
    draft.courses[0].room = rooms[0];
  });
  const { rules, moved } = comparePlans(school, before, plan);
  expect(rules.map(({ name, before, after }) => [name, before, after])).toEqual([["seats", 44, 0]]);
  expect(
    moved.filter(({ variable }) => variable === "courses.room").map(({ thing, from, to }) => [thing.name, from, to]),
  ).toEqual([
    ["Algebra", "Room B", "Room A"],
    ["Chemistry", undefined, "Room B"],
    ["Biology", "Room A", undefined],
  ]);
});
