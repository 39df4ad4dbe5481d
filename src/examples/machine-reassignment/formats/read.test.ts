import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openFiles } from "../../../files/open.ts";
import { expectCutsRefused, refusal, source } from "../../../test-support/reading.ts";
import { readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

const MODEL = readFileSync(new URL("../sample/1-model.txt", import.meta.url), "utf8");
const assignment = source("0 1 0 0 2 1", "assignment.txt");
const read = (model) => readProblem([model, assignment]);

test("reads the two files in either order, and starts from the initial assignment", () => {
  const cluster = read(source(MODEL, "data/model_a1.txt"));
  expect(readProblem([assignment, source(MODEL, "model_a1.txt")])).toEqual(cluster);
  expect(cluster.name).toBe("a1");
  expect(cluster.machines[2]).toMatchObject({ neighborhood: 1, location: 2, capacities: [60, 80] });
  expect(cluster.services[1].dependsOn).toEqual([0]);
  expect(writePlan(cluster)).toBe("0 1 0 0 2 1\n");
});

test.each([" ", "\n", " \t "])("numbers may be separated by %j alone", (space) => {
  expect(read(source(MODEL.replace(/\s+/g, space)))).toEqual(read(source(MODEL)));
});

test("a large move cost is kept", () => {
  const { machines } = read(source(MODEL.replace("50 0 1 2", "50 0 1000000000 300")));
  expect([...machines[0].moveCosts]).toEqual([0, 1_000_000_000, 300]);
});

test("among three files, the plan is known by its name", async () => {
  const { problem } = await openFiles([source("0 1 0 2 1 1", "solution.txt"), assignment, source(MODEL)]);
  expect(problem.processes.map(({ initial }) => initial.index)).toEqual([0, 1, 0, 0, 2, 1]);
  expect(writePlan(problem)).toBe("0 1 0 2 1 1\n");
});

test.each([
  ["50 1 0 2", "50 1 x 2", 'line 6: The cost of a move from machine 1 to 1 should be a whole number, but is "x"'],
  ["1 1 0\n", "1 1 3\n", "line 10: A service that service 1 depends on should be at most 2"],
  ["1 10 20", "1 10 20 4", "line 21: Nothing should follow the three move weights"],
])("%j changed to %j is explained", (good, bad, message) => {
  expect(refusal(() => read(source(MODEL.replace(good, bad))))).toContain(message);
});

test("an assignment for another model is refused", () => {
  expect(refusal(() => readProblem([source(MODEL), source("0 1", "other.txt")]))).toMatch(/^other.txt.*6 numbers/);
});

test("a cut model is refused", () => expectCutsRefused(MODEL, "1 10 2", (model) => readProblem([model, source("")])));
