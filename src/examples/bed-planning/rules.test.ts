import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scorePlan, solve } from "../../engine/index.ts";
import { source } from "../../test-support/reading.ts";
import { readPlan, readProblem } from "./formats/read.ts";
import { generate } from "./generate.ts";
import { model } from "./model.ts";

const clinic = readProblem([source(readFileSync(new URL("sample/clinic.txt", import.meta.url), "utf8"))]);
// Patient 1 shares a room with 2 and 4, who share a bed. 5 moves to the women's room, and 3 lies in geriatrics.
const muddle = readPlan(clinic, source("1 1\n2 2\n3 4\n4 2\n5 5 5 3\n"));
const costs = (plan) => Object.fromEntries(scorePlan(model, plan).rules.map(({ name, penalty }) => [name, penalty]));
const USUAL = {
  "bed-conflict": 1,
  "room-gender": 50,
  "mixed-gender": 3 * 50,
  "department-age": (3 + 2) * 100,
  "required-equipment": (3 + 2) * 50,
  "preferred-equipment": 20,
  "room-size": 2 * 8,
  "department-specialism": 2 * 10,
  "room-specialism": 2 * 10 + 2 * 20 + 20,
  transfer: 110,
};

test("each rule costs what was worked out by hand", () => expect(costs(muddle)).toEqual(USUAL));

test("the strict variant counts pairs of a woman and a man, and makes five rules hard", () => {
  const strict = { ...muddle, strict: true };
  expect(costs(strict)).toEqual({ ...USUAL, "bed-conflict": 1000, "mixed-gender": 4000 });
  expect(String(scorePlan(model, strict).score)).toBe("-5910hard/-136soft");
});

test("a change of room between treatments is free only in the strict variant", () => {
  const plan = readPlan(clinic, source("1 1\n2 2\n3 3 3 1\n4 4\n5 5\n"));
  expect([costs(plan).transfer, costs({ ...plan, strict: true }).transfer]).toEqual([110, 0]);
});

test.each([false, true])("the running score follows a recount out of a muddle (strict: %s)", async (strict) => {
  const start = { ...muddle, strict };
  const { score } = await solve(model, start, { mode: "full-assert", stop: { moves: 3000 } });
  expect(score.compare(scorePlan(model, start).score)).toBeGreaterThan(0);
});

test.each([1, 2, 3])("generated hospital %i is solvable in the strict variant", async (seed) => {
  const hospital = { ...generate(120, seed), strict: true };
  const { score } = await solve(model, hospital, { stop: { feasible: true, moves: 2_000_000 } });
  expect(score.feasible, String(score)).toBe(true);
});
