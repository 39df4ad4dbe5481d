import { expect, test } from "vitest";
import { expectCutsRefused, expectDamageExplained, refusal, source } from "../../../test-support/reading.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

const read = (file) => readProblem([file]);
const SAVED = `{ "n": 2,
  "columnList": [{ "id": 7, "index": 1 }, { "id": 8, "index": 0 }],
  "rowList": [{ "id": 3, "index": 0 }, { "id": 4, "index": 1 }],
  "queenList": [{ "id": 0, "column": 7, "row": 4 }, { "id": 1, "column": 8, "row": null }] }`;

test("a lone number is an empty board", () => {
  expect(read(source(" 2\n"))).toEqual({ size: 2, queens: [{ column: 0 }, { column: 1 }] });
});

test("OptaPlanner's JSON refers to columns and rows by id", () => {
  expect(read(source(SAVED)).queens).toEqual([{ column: 0 }, { column: 1, row: 1 }]);
});

test.each([
  ["-1", "line 1: The number of queens should be at least 0"],
  ["8.5", "should be a whole number"],
  ["2000000", "should be at most 1,000,000"],
  ["8\n9", 'line 2: Nothing should follow the number of queens, but there is "9"'],
  [SAVED.replace('"row": 4', '"row": 5'), 'line 4: There is no row called "5"'],
  [SAVED.replace('"column": 8, "row": null', '"column": 7, "row": 3'), "line 4: Column 1 has a second queen"],
])("wrong problem %# is explained", (text, message) => {
  expect(refusal(() => read(source(text)))).toContain(message);
});

test("a plan is a row for each column", () => {
  expect(writePlan(readPlan(read(source("4")), source("2\t0\n3 1")))).toBe("2 0 3 1\n");
});

test.each([
  ["2 0 3", "line 1: This problem needs a plan of 4 numbers, but the file ends after 3"],
  ["2 0 3 1\n1", "line 2: This problem needs a plan of 4 numbers, but the file has more"],
  ["2\n0\n4\n1", 'line 3: The row for column 2 should be at most 3, but is "4"'],
])("the plan %j is explained", (text, message) => {
  expect(refusal(() => readPlan(read(source("4")), source(text)))).toContain(message);
});

test("a cut file is refused", () => expectCutsRefused(SAVED, "}", read));
test("a damaged file never crashes the reader", () => expectDamageExplained(SAVED, read));
