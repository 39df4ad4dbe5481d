import { expect, test } from "vitest";
import { describeModel, scorePlan, solve } from "../../engine/index.ts";
import { source } from "../../test-support/reading.ts";
import { withSchedule } from "./build.ts";
import { circleSchedule } from "./fast-paths/circle.ts";
import { firstFlaw, reversed } from "./fixtures.ts";
import { readPlan, readProblem } from "./formats/read.ts";
import { generate } from "./generate.ts";
import { model } from "./model.ts";

const four = readProblem([source("0 10 20 30\n10 0 15 25\n20 15 0 12\n30 25 12 0")]);
const ROUNDS = ["2 -1 4 -3", "3 4 -1 -2", "4 3 -2 -1", "-2 1 -4 3", "-3 -4 1 2", "-4 -3 2 1"];
const inOrder = (...rounds) => readPlan(four, source(rounds.map((round) => ROUNDS[round]).join("\n")));
const charges = (plan) =>
  Object.fromEntries(scorePlan(model, plan).rules.flatMap(({ name, penalty }) => (penalty ? [[name, penalty]] : [])));

test("teams go from host to host, and home at the end", () => {
  expect(charges(inOrder(0, 1, 2, 3, 4, 5))).toEqual({ "travel-distance": 67 + 72 + 67 + 67 });
});

test("a repeater counts once for its two teams", () => {
  expect(charges(inOrder(1, 2, 0, 3, 4, 5))).toEqual({ "no-repeaters": 2, "travel-distance": expect.any(Number) });
});

test("a streak costs one for each match past the third", () => {
  const six = generate(6, 1);
  // The first team hosts all five others and then visits them. Nobody else is scheduled.
  const plan = withSchedule(six, [2, 4, 6, 8, 10, 3, 5, 7, 9]);
  expect(charges(plan)).toMatchObject({ "home-streak": 2, "away-streak": 1, "opponents-agree": 9 });
});

test("a schedule that is no double round robin is charged, and replaced", async () => {
  const schedule = circleSchedule(4);
  schedule[0] = reversed(schedule[0]);
  const broken = withSchedule(four, schedule);
  expect(charges(broken)).toMatchObject({ "opponents-agree": 2, "each-match-once": 1 });
  expect((await solve(model, broken, { stop: { moves: 10 } })).score.feasible).toBe(true);
});

test("the circle method is feasible at every size", () => {
  for (let teams = 4; teams <= 40; teams += 2) {
    const { score } = scorePlan(model, withSchedule(generate(teams, 1), circleSchedule(teams)));
    expect(String(score), `${teams} teams`).toMatch(/^0hard/);
  }
});

const ten = generate(10, 1);
const walk = [{ type: "annealing", startTemperature: 1e6, endTemperature: 1e6, hardPrice: 1 }];

test.each(describeModel(model, ten).phases.at(-1).moves.moves)("$name keeps a double round robin", async (moves) => {
  const phases = [{ type: "localSearch", moves }];
  const start = await solve(model, ten, { phases: [{ type: "construction" }] });
  const { score, snapshot } = await solve(model, start.plan, { mode: "full-assert", phases, stop: { moves: 1000 } });
  expect(score.compare(start.score)).toBeGreaterThan(0);
  expect(firstFlaw(snapshot.values["slots.fixture"], 10)).toBeUndefined();
});

test("the calculator stays exact when other moves wreck the structure", async () => {
  const own = describeModel(model, ten).phases.at(-1).moves;
  const moves = { type: "union", moves: [own, { type: "change" }, { type: "swap" }] };
  const phases = [{ type: "localSearch", moves, acceptors: walk }];
  const result = await solve(model, ten, { mode: "full-assert", phases, stop: { moves: 3000 } });
  expect(result.steps).toBeGreaterThan(2000);
});
