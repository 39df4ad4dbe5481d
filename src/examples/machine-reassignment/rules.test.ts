import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Random, scorePlan, solve } from "../../engine/index.ts";
import { source } from "../../test-support/reading.ts";
import { readPlan, readProblem } from "./formats/read.ts";
import { generate } from "./generate.ts";
import { model } from "./model.ts";

const MODEL = readFileSync(new URL("sample/1-model.txt", import.meta.url), "utf8");
const costs = (plan, text = MODEL) => {
  const cluster = readProblem([source(text), source("0 1 0 0 2 1")]);
  const { rules } = scorePlan(model, readPlan(cluster, source(plan)));
  return Object.fromEntries(rules.filter(({ penalty }) => penalty > 0).map(({ name, penalty }) => [name, penalty]));
};

test("the initial assignment costs only its load and balance", () => {
  expect(costs("0 1 0 0 2 1")).toEqual({ load: 15 * 10, balance: 2 * 5 });
});

test("crowding one machine breaks capacity, conflict, spread and dependency", () => {
  expect(costs("0 0 2 2 2 2")).toEqual({
    capacity: 10,
    conflict: 3,
    spread: 1,
    dependency: 2,
    load: 30 * 10,
    balance: 2 * 20,
    "process-move": 1 + 1 + 3 + 1,
    "service-move": 2 * 10,
    "machine-move": (1 + 2 + 2 + 2) * 20,
  });
});

test("a moved process holds its transient resource on both machines", () => {
  const tight = MODEL.replace("0 0 100 80", "0 0 100 42");
  expect(costs("1 0 0 0 2 1", tight)).toMatchObject({ capacity: 3, "transient-usage": 10 });
  expect(costs("1 0 0 0 2 1", tight.replace("1 5\n", "0 5\n"))).not.toHaveProperty("transient-usage");
});

test.each([{}, { hardPrice: 50 }])(
  "the running score follows a recount from a random plan, with %j",
  async (prices) => {
    const cluster = generate(150, 3);
    const random = new Random(1);
    const processes = cluster.processes.map((process) => ({ ...process, machine: random.pick(cluster.machines) }));
    const start = { ...cluster, processes };
    const phases = [{ type: "localSearch", acceptors: [{ type: "annealing", ...prices }] }];
    const { score } = await solve(model, start, { mode: "full-assert", phases, stop: { moves: 3000 } });
    expect(score.compare(scorePlan(model, start).score)).toBeGreaterThan(0);
  },
);
