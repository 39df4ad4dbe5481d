import { describe, expect, test } from "vitest";
import { mockWorker } from "../../test-support/mock-worker.ts";
import { solveInWorkers } from "../../threads/index.ts";
import { defineModel, scorePlan, soft, solve, startSolver } from "../index.ts";

const problem = { dials: [{ level: 3 }, { level: 3 }, { level: 3 }] };
const stop = { moves: 300 };

/** The calculator takes back too much, so its score looks better with every move. */
const withCalculator = (rule) =>
  defineModel((model) => {
    const dials = model.entities("dials", { level: { values: [1, 2, 3] } });
    const { values } = dials.variables.level;
    model.rule("high", rule ? model.each(dials).penalize(soft(), "level") : soft());
    model.incremental((ledger) => {
      const high = ledger.account("high");
      return {
        reset: () => high.post(values.reduce((sum, value) => sum + value + 1, 0)),
        before: (dial) => high.post(-2 * values[dial] - 2),
        after: (dial) => high.post(values[dial] + 1),
      };
    });
  });

/** The rule is charged less for a dial each time that it sees it. */
const impure = defineModel((model) => {
  let calls = 0;
  const dials = model.each(model.entities("dials", { level: { values: [1, 2, 3] } }));
  model.rule(
    "high",
    dials.penalize(soft(), ({ level }) => level + (++calls > 6 ? 1 : 50)),
  );
});

/** Stops once the search has found something. */
function stopping(start) {
  const solver = start({ throttleMilliseconds: 0, onEvent: ({ steps }) => steps > 5 && solver.stop().catch(() => {}) });
  return solver.result;
}

describe.each([
  ["a calculator beside rules", withCalculator(true)],
  ["a calculator alone", withCalculator(false)],
  ["an impure rule", impure],
])("the drift of %s is an error with the best plan and its true score", (_, model) => {
  const worker = () => mockWorker(model);
  test.each([
    ["at a limit", () => solve(model, problem, { stop })],
    ["in an assert mode", () => solve(model, problem, { stop, mode: "full-assert" })],
    ["when stopped", () => stopping((options) => startSolver(model, problem, {}, options))],
    ["on islands", () => solveInWorkers(model, problem, { stop, threads: 2 }, { worker, here: true }).result],
    ["in a worker's assert mode", () => solveInWorkers(model, problem, { mode: "full-assert" }, { worker }).result],
    ["in a stopped worker", () => stopping((options) => solveInWorkers(model, problem, {}, { ...options, worker }))],
  ])("%s", async (_, run) => {
    const error = await run().catch((thrown) => thrown);
    expect(error.name).toBe("ScoreMismatchError");
    const { score, rules } = scorePlan(model, error.best.plan);
    expect(error.best).toMatchObject({ score, rules });
  });
});

test("a simple scorer's plan gets its costs by rule, even when stopped before it starts", async () => {
  const model = defineModel((model) => {
    model.rule("high", model.each(model.entities("dials", { level: { values: [1, 3] } })).penalize(soft(), "level"));
    model.simple(({ dials }) => [0, -dials.reduce((sum, { level }) => sum + level, 0)]);
  });
  const { reason, rules } = await solve(model, problem, { scorer: "simple" }, { signal: AbortSignal.abort() });
  expect([reason, rules]).toMatchObject(["aborted", [{ name: "high", penalty: 9 }]]);
});

test("a configuration can stand for the terms of a scoring", () => {
  const config = { seed: 3, stop: { moves: 10 }, weights: { high: 0 } };
  expect(`${scorePlan(impure, { dials: [{ level: 1 }] }, config).score}`).toBe("0hard/0soft");
});
