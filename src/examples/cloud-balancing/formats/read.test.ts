import { expect, test } from "vitest";
import { expectCutsRefused, expectDamageExplained, refusal, source } from "../../../test-support/reading.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

const read = (file) => readProblem([file]);
const CLOUD = `{ "computerList": [
  { "id": 10, "cpuPower": 6, "memory": 16, "networkBandwidth": 3, "cost": 700 },
  { "id": 20, "cpuPower": 12, "memory": 32, "networkBandwidth": 8, "cost": 1500 }
], "processList": [
  { "id": 1, "requiredCpuPower": 5, "requiredMemory": 7, "requiredNetworkBandwidth": 1, "computer": 20 },
  { "id": 2, "requiredCpuPower": 2, "requiredMemory": 4, "requiredNetworkBandwidth": 3, "computer": null }
], "score": null }`;

test("reads computers, processes and the assignments that are there", () => {
  const { name, computers, processes } = read(source(CLOUD, "data/office.json"));
  expect(name).toBe("office");
  expect(computers[0]).toEqual({ name: "Computer 10", cpu: 6, memory: 16, network: 3, cost: 700 });
  expect(processes[0].computer).toBe(computers[1]);
  expect(processes[1]).toEqual({ name: "Process 2", cpu: 2, memory: 4, network: 3 });
});

test.each([
  ['"memory": 32', '"memory": -1', "line 3: computerList[1].memory should be at least 0, but is -1"],
  ['"memory": 32', '"memory": 0.5', "line 3: computerList[1].memory should be a whole number"],
  [', "cost": 700', "", "line 2: computerList[0].cost should be a whole number, but is missing"],
  ['"id": 20', '"id": 10', 'line 3: There is a second computer called "10"'],
  ['"computer": 20', '"computer": 1', 'line 5: There is no computer called "1". The problem has "10", "20"'],
  ["processList", "processes", "processList should be a list, but is missing"],
])("%j changed to %j is explained", (good, bad, message) => {
  expect(refusal(() => read(source(CLOUD.replace(good, bad))))).toContain(message);
});

test("a plan counts positions, not ids", () => {
  const cloud = read(source(CLOUD));
  const plan = readPlan(cloud, source("0 1"));
  expect(plan.processes.map(({ computer }) => computer.name)).toEqual(["Computer 10", "Computer 20"]);
  expect(writePlan(plan)).toBe("0 1\n");
  expect(refusal(() => readPlan(cloud, source("0\n20")))).toMatch(/line 2: .*Process 2 should be at most 1/);
});

test("a cut file is refused", () => expectCutsRefused(CLOUD, "}", read));
test("a damaged file never crashes the reader", () => expectDamageExplained(CLOUD, read));
