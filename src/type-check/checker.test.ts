import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { afterAll, expect, test } from "vitest";
import { gatherDeclarations } from "../../scripts/type-check-assets.mjs";
import { createChecker } from "./checker.ts";

// Beside the packages, which the declarations import.
const folder = mkdtempSync(`${realpathSync("node_modules")}/.declarations-`);
afterAll(() => rmSync(folder, { recursive: true }));
const checker = createChecker(createRequire(import.meta.url)("typescript-js"), gatherDeclarations(folder));

const TEMPLATES = "src/sandbox/templates";
const knapsack = readFileSync(`${TEMPLATES}/knapsack.ts`, "utf8");
const after = (text: string): number => knapsack.indexOf(text) + text.length;

test.each(readdirSync(TEMPLATES))("%s has no type error", (name) => {
  expect(checker.faults(readFileSync(`${TEMPLATES}/${name}`, "utf8"))).toEqual([]);
});

test.each([
  ["kilos > bag.limit", "kilos > bag.limt", "limt", "Did you mean 'limit'?"],
  ['groupBy("bag")', 'groupBy("bags")', '"bags"', "bags"],
  ["seconds: 3 } };", 'seconds: 3 } }; fetch("/");', "fetch", "Cannot find name"],
])("%s is not %s", (right, wrong, marked, message) => {
  const code = knapsack.replace(right, wrong);
  const [fault] = checker.faults(code);
  expect(code.slice(fault.from, fault.to)).toBe(marked);
  expect(code.split("\n")[fault.line - 1]).toContain(wrong);
  expect(fault.message).toContain(message);
  expect(fault.message.length).toBeLessThan(400);
});

test("it completes a row's columns and a rule's paths, and tells what a name does", () => {
  const labels = (text: string) => checker.suggestions(knapsack, after(text)).options.map(({ label }) => label);
  expect(labels("kilos > bag.")).toEqual(["extra", "id", "limit", "name"]);
  expect(labels('groupBy("')).toEqual(expect.arrayContaining(["bag", "bag.limit", "worth"]));
  expect(checker.describe(knapsack, after(".groupB")).documentation).toContain("A group for each combination");
  expect(checker.describeSuggestion(knapsack, after("kilos > bag."), "limit").signature).toContain("number");
});

test("settings have the types of their schema", () => {
  const code =
    'import type { SolverConfig } from "plansmith"; const config: SolverConfig = { stop: { seconds: "3" } };';
  expect(checker.faults(code)).toMatchObject([{ message: expect.stringContaining("'number'") }]);
});
