import { describe, expect, test } from "vitest";
import { defineModel, hard, overlapping, soft, solve } from "../src/engine/index.ts";
import { findExample } from "../src/examples/registry.ts";
import { traceSteps } from "./trace.ts";

const example = await findExample("cloud-balancing").load();
const trace = (config, start) => traceSteps(example.model, example.generate(12, 1), config, start);

test("a later trace goes on with the same run, whatever the time limit", async () => {
  const { steps } = await trace({ stop: { seconds: 0.000001 } }, { number: 1, afterStage: 1 });
  const last = steps.at(-1);
  expect(last.phase.type).toBe("localSearch");
  const [again] = (await trace({}, { number: last.number })).steps;
  expect(again).toEqual(last);
  expect(again.tried[again.winner].score).toEqual(again.plan.score);
});

test("a trace says where the run ends", async () => {
  expect(await trace({ stop: { steps: 2 } }, { number: 100 })).toEqual({
    steps: [],
    end: { after: 14, reason: "steps" },
  });
});

const routing = await findExample("vehicle-routing").load();
const oneMachine = defineModel((model) => {
  const set = model.entities("tasks", { start: { values: { from: 0, to: 60 } } });
  const tasks = model.each(set);
  const ends = ({ start, hours }) => start + hours;
  model.rule("apart", tasks.uniquePairs(overlapping("start", ends)).penalize(hard()));
  model.rule("early", tasks.penalize(soft(), ends));
});

describe.each([
  ["routeSearch", routing.model, routing.generate(12, 1)],
  ["scheduling", oneMachine, { tasks: [5, 3, 8, 2, 6, 4].map((hours) => ({ hours })) }],
])("where the default search is %s", (type, model, problem) => {
  test("logging every move leaves the run as it is", async () => {
    const runs = [];
    for (const log of [undefined, "trace"]) {
      const phases = [];
      const onEvent = (event) => event.type === "phase" && phases.push(event.phase.type);
      const { snapshot, moves, steps } = await solve(model, problem, { log, stop: { moves: 2000 } }, { onEvent });
      runs.push({ phases, snapshot, moves, steps });
    }
    expect(runs[0].phases).toContain(type);
    expect(runs[1]).toEqual(runs[0]);
  });

  test("Step shows the moves of local search", async () => {
    const [step] = (await traceSteps(model, problem, {}, { number: 1, afterStage: 1 })).steps;
    expect([step.phase.type, step.tried.length > 0]).toEqual(["localSearch", true]);
  });
});
