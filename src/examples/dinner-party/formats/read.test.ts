import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectCutsRefused, refusal, source } from "../../../test-support/reading.ts";
import { readPlan, readProblem } from "./read.ts";

const SUPPER = readFileSync(new URL("../sample/supper.txt", import.meta.url), "utf8");
const read = (text) => readProblem([source(text)]);

test("a hobby listed twice counts once, and the last seat is next to the first", () => {
  const { guests, seats } = read(SUPPER);
  expect(guests[5]).toMatchObject({ number: 6, kind: "Fencer", gender: "M", hobbies: ["tennis", "motorcycles"] });
  expect(seats[11].next).toBe(seats[0]);
});

test("a list saved by a spreadsheet reads the same", () => {
  const saved = SUPPER.replace(/[^,\n]+/g, '"$&"')
    .replaceAll(",", ";")
    .replaceAll("\n", ";;\r\n");
  expect(read(saved).guests).toEqual(read(SUPPER).guests);
});

test("a list that is cut short is refused", () => {
  expectCutsRefused(SUPPER, "History,M,1", (file) => readProblem([file]));
});

test.each([
  ["Tables: 1", "Tables: 2", "line 16: The list ends after 12 guests, and each of the 24 seats needs one"],
  ["Table: 12", "Table: 11", "line 16: This is one guest more than the 11 seats"],
  ["3,Doctor", "3,Baker", "line 7: The profession should be one of"],
  ["3,Doctor", "2,Doctor", "line 7: There is a second guest 2"],
  ["Music,F,2", "Music,F,6", "line 15: A hobby should be at most 5"],
])("%s written as %s is refused", (from, to, message) => {
  expect(refusal(() => read(SUPPER.replace(from, to)))).toContain(message);
});

test.each([
  ["1 2 3 4 5 6\n7 8 9 10 11 12", "line 1: The line ends before the guest on seat 7"],
  ["1 2 3 4 5 6 7 8 9 10 11 11", "Guest 11 has a second seat"],
  ["1 2 3 4 5 6 7 8 9 10 11 13", "Guest 13 is not among the 12 guests"],
  ["1 2 3 4 5 6 7 8 9 10 11 12\n1", "line 2: Nothing should follow the 1 table"],
])("the seating %j is refused", (plan, message) => {
  expect(refusal(() => readPlan(read(SUPPER), source(plan)))).toContain(message);
});
