import { expect, test } from "vitest";
import { recognise } from "../../../files/recognise.ts";
import { expectCutsRefused, expectDamageExplained, refusal, source } from "../../../test-support/reading.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

const read = (file) => readProblem([file]);
const MATRIX = " 0 10 20 30\n10  0 15 25 \n20 15  0 12\n30 25 12  0\n";
const LEAGUE = `4\nAyr\nSt. Bude\nCork\nDéal\n${MATRIX}`;
const PLAN = " 2 -1  4 -3\n 3  4 -1 -2\n 4  3 -2 -1\n-2  1 -4  3\n-3 -4  1  2\n-4 -3  2  1\n";
const readOwn = (file) => readPlan(read(source(LEAGUE)), file);

test("reads names and distances, or a bare matrix", () => {
  const { teams, distances, rounds } = read(source(LEAGUE));
  expect(teams.map(({ name }) => name)).toEqual(["Ayr", "St. Bude", "Cork", "Déal"]);
  expect([distances[1], rounds]).toEqual([[10, 0, 15, 25], 6]);
  expect(read(source(MATRIX)).distances).toEqual(distances);
});

test.each([
  [LEAGUE, "problem"],
  [MATRIX, "problem"],
  [PLAN, "plan"],
])("%j is recognised as a %s", (text, role) => {
  expect(recognise(source(text))).toMatchObject({ role, listing: { id: "traveling-tournament" } });
});

test.each([
  ["4\n", "5\n", "line 1: A league needs an even number of teams"],
  ["4\n", "6\n", "line 6: The file promises 6 teams, but names 4"],
  ["Cork", "Ayr", 'line 4: There is a second team called "Ayr"'],
  ["15 25", "15", 'line 7: The line ends before the distance from "St. Bude" to "Déal"'],
  ["15  0", "15  3", 'line 8: The distance from "Cork" to "Cork" should be 0'],
])("%j changed to %j is explained", (good, bad, message) => {
  expect(refusal(() => read(source(LEAGUE.replace(good, bad))))).toContain(message);
});

test("a plan is written as it was read", () => {
  expect(writePlan(readOwn(source(PLAN)))).toBe(PLAN);
});

test.each([
  [" 2 -1  4", " 2  1  4", 'line 1: "Ayr" hosts "St. Bude", whose entry should then be -1 but is "1"'],
  [" 2 -1  4", " 1 -1  4", 'line 1: "Ayr" plays itself'],
  [" 2 -1  4", " 0 -1  4", 'line 1: The opponent of "Ayr" should be a team\'s number'],
  ["-2  1 -4", " 2 -1 -4", 'line 4: "Ayr" hosts "St. Bude" a second time'],
])("a plan with %j changed to %j is explained", (good, bad, message) => {
  expect(refusal(() => readOwn(source(PLAN.replace(good, bad))))).toContain(message);
});

test.each([
  ["league", LEAGUE, "12  0", read],
  ["plan", PLAN, "2  1", readOwn],
])("a cut or damaged %s is explained", (_, text, needed, reader) => {
  expectCutsRefused(text, needed, reader);
  expectDamageExplained(text, reader);
});
