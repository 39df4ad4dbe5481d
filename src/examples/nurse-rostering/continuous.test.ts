import { expect, test } from "vitest";
import { assignmentsOf, explainPlan, scorePlan, solve } from "../../engine/index.ts";
import { withOptions } from "../../files/options.ts";
import { refusal } from "../../test-support/reading.ts";
import { costOfIllness } from "./backup.ts";
import { edits } from "./edits.ts";
import { example } from "./index.ts";

const { model } = example;
const apply = (name, plan, input = {}) => edits.find((edit) => edit.name === name).apply(plan, input);
const solved = async (roster, config = {}) => (await solve(model, roster, { stop: { moves: 20_000 }, ...config })).plan;
const penalty = (plan, rule) => scorePlan(model, plan).rules.find(({ name }) => name === rule)?.penalty;
const ward = await solved(example.generate(10, 1));
const { name } = ward.assignments[0].nurse;

test("advancing pins the past, publishes the rest and opens a new week, again and again", async () => {
  let roster = ward;
  for (const start of ["2027-02-08", "2027-02-15", "2027-02-22"]) {
    const before = assignmentsOf(model, roster)["assignments.nurse"];
    const next = apply("advance-one-week", roster);
    expect([next.days[0].date, next.days.length, next.pinnedDays]).toEqual([start, 28, 7]);
    expect(next.assignments.every(({ shift, nurse }) => (nurse === undefined) === shift.day >= 21)).toBe(true);
    expect(before).toMatchObject(assignmentsOf(model, next)["assignments.nurse"]);
    expect(penalty(next, "published-shifts")).toBe(0);
    // With changes free, only the pins hold the past.
    roster = await solved(next, { weights: { "published-shifts": 0 } });
    expect(before).toMatchObject(assignmentsOf(model, example.withoutPlan(roster))["assignments.nurse"]);
    expect(example.withoutPlan(roster).assignments.filter(({ nurse }) => nurse)).toHaveLength(
      ward.assignments.length / 4,
    );
    expect(scorePlan(model, roster).score.feasible).toBe(true);
    expect(penalty(roster, "published-shifts")).toBeGreaterThan(penalty(await solved(next), "published-shifts"));
  }
  expect(refusal(() => apply("advance-one-week", example.generate(10, 1)))).toMatch(
    /^Early on Mon 8 Feb 2027 lacks a nurse/,
  );
});

test("an ill nurse's shifts go to others, and one forced back on is explained", async () => {
  const upset = apply("nurse-is-ill", ward, { thing: name, values: { days: 3 } });
  const mended = await solved(upset, { mode: "fast-assert", stop: { moves: 500 } });
  expect(mended.assignments.filter(({ shift, nurse }) => nurse.name === name && shift.day < 3)).toEqual([]);
  const nurse = mended.nurses.find((one) => one.name === name);
  const forced = { ...mended, assignments: mended.assignments.with(0, { ...mended.assignments[0], nurse }) };
  const { matches } = explainPlan(model, forced).rules.find((rule) => rule.name === "absence");
  expect(matches.map(({ sentence }) => sentence)).toEqual([`${name} is ill, but has Early on Mon 1 Feb 2027.`]);
  const again = await solved(forced, { mode: "fast-assert", stop: { feasible: true, moves: 20_000 } });
  expect(penalty(again, "absence")).toBe(0);
});

test("a spare steps in where otherwise somebody is called in from a day off", async () => {
  const { withSpare, withoutSpare } = await costOfIllness(
    ward,
    (roster) => apply("nurse-is-ill", roster, { thing: name, values: { days: 1, from: "Mon 1 Feb 2027" } }),
    { moves: 20_000 },
  );
  expect(withSpare).toMatchObject({ shiftsLost: 1, sparesUsed: 1, calledIn: 0, shiftsChanged: 0 });
  expect(withoutSpare).toMatchObject({ shiftsLost: 1, sparesUsed: 0, calledIn: 1 });
  expect([withSpare, withoutSpare].map(({ after }) => after.feasible)).toEqual([true, true]);
  expect(refusal(() => example.writePlan(withSpare.plan))).toContain("no place for spare nurses");
  expect(example.writePlan(withOptions(example, withSpare.plan, []))).toContain("<Solution>");
});
