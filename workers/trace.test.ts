import { expect, test } from "vitest";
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
