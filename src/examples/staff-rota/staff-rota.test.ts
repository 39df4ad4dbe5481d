import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { assignmentsOf, describeModel, explainPlan, scorePlan, solve } from "../../engine/index.ts";
import { openFiles } from "../../files/open.ts";
import { hosted } from "../../planner/define.ts";
import { refusal, source } from "../../test-support/reading.ts";
import { hasReference, referenceDatasets, skipWithoutReference } from "../../test-support/reference.ts";
import { fileOf } from "../../test-support/tables.ts";
import { example } from "./index.ts";
import { handouts, nextPeriod, summary } from "./reports.ts";

const planner = hosted(example);
const { model } = planner;
const SHIFTS = [
  { name: "Early", start: "07:00", end: "15:00", needed: 1 },
  { name: "Late", start: "14:00", end: "22:00", needed: 1 },
  { name: "Night", start: "21:30", end: "07:30", needed: 1 },
];
const staff = (count, more = {}) => Array.from({ length: count }, (_, at) => ({ name: `P${at}`, ...more }));
const rota = (data) => planner.fromJson({ month: "2027-03", people: staff(1), shifts: SHIFTS, ...data });
const solved = async (problem, moves = 20_000, terms = {}) =>
  solve(model, problem, { seed: 1, stop: { moves } }, terms);
const sentences = (plan, rule) =>
  explainPlan(model, plan)
    .rules.find(({ name }) => name === rule)
    .matches.map(({ sentence }) => sentence);
const peopleIn = (plan) => summary(plan).tables[0].rows;

/** Gives each person's first days these shifts, by their first letters, and the rest off. */
function working(problem, ...rows) {
  for (const [at, duty] of problem.duties.entries()) {
    const letter = rows[Math.floor(at / problem.days.length)]?.[at % problem.days.length];
    duty.shift = problem.choices.find(({ name }) => name[0] === letter) ?? problem.choices.at(-1);
  }
  return problem;
}

describe("the clock", () => {
  const night = (month, firstDay, more) => rota({ month, firstDay, length: 2, zone: "Europe/London", ...more });

  test.each([
    ["2027-03", 26, 10],
    ["2027-03", 27, 9],
    ["2027-10", 30, 11],
  ])("a night from %s-%i has %i hours", (month, firstDay, hours) => {
    const plan = working(night(month, firstDay), "N");
    expect(peopleIn(plan)[0].Hours).toBe(hours);
    expect(handouts(plan)[0].duties).toEqual([
      { title: "Night", start: `${month}-${firstDay}T21:30`, end: `${month}-${firstDay + 1}T07:30` },
    ]);
  });

  test("rest is what really passes", () => {
    const rest = (month, day, row) => sentences(working(night(month, day, { restHours: 9 }), row), "rest");
    expect(rest("2027-03", 26, "LE")).toEqual([]);
    expect(rest("2027-03", 27, "LE")).toEqual([
      "P0 has 8 hours of rest between Late on Sat 27 Mar and Early on Sun 28 Mar.",
    ]);
    const autumn = (day) => sentences(working(night("2027-10", day, { restHours: 10 }), "LE"), "rest").length;
    expect([29, 30].map(autumn)).toEqual([1, 0]);
    expect(rest("2027-03", 26, "NL")).toEqual([expect.stringContaining("6.5 hours")]);
  });
});

test.each([
  ["overlap", {}, ["NE"], "P0 works Night on Mon 1 Mar and Early on Tue 2 Mar, which overlap."],
  ["weekly-rest", {}, ["EEL-EEE"], "P0 has no long rest from Mon 1 Mar to Sun 7 Mar."],
  ["week-hours", {}, ["NNNNN"], "P0 works 50 hours from Mon 1 Mar to Fri 5 Mar."],
  [
    "most-nights-in-a-row",
    { people: staff(1, { mostNights: 1 }) },
    ["NN"],
    "P0 has 2 nights from Mon 1 Mar to Tue 2 Mar.",
  ],
  ["whole-weekends", {}, ["-----E"], "P0 works half the weekend from Sat 6 Mar to Sun 7 Mar."],
  [
    "rest",
    { previous: [{ person: "P0", date: "2027-02-28", shift: "Late" }] },
    ["E"],
    "P0 has 9 hours of rest between Late on Sun 28 Feb and Early on Mon 1 Mar.",
  ],
  [
    "day-off",
    { absences: [{ person: "P0", from: "2027-03-03" }] },
    ["LN"],
    "P0 works Night on Tue 2 Mar, which falls in an absence.",
  ],
  [
    "availability",
    { wishes: [{ person: "P0", wish: "never", day: "tue", shift: "Late" }] },
    ["LL"],
    "P0 works Late on Tue 2 Mar, but is unavailable.",
  ],
  [
    "closed",
    { cover: [{ shift: "Early", day: "Weekend", least: 0 }] },
    ["E----E"],
    "Early on Sat 6 Mar has 1, and needs 0.",
  ],
  [
    "qualifications",
    {
      length: 1,
      shifts: [{ ...SHIFTS[0], extra: { Keyholders: "1" } }],
      people: [{ name: "A" }, { name: "B", qualifications: ["keyholder"] }],
    },
    ["E"],
    "Early on Mon 1 Mar has 0 Keyholders, and needs 1.",
  ],
  [
    "never-together",
    {
      people: [
        { name: "A", notWith: ["B"] },
        { name: "B", notWith: ["A"] },
      ],
    },
    ["EE", "LE"],
    "A and B share Early on Tue 2 Mar.",
  ],
  [
    "always-together",
    { people: [{ name: "A", onlyWith: "B" }, { name: "B" }] },
    ["EE", "ELL"],
    "A works Early on Tue 2 Mar without B.",
  ],
])("%s says what is wrong", (rule, data, rows, sentence) => {
  expect(sentences(working(rota(data), ...rows), rule)).toEqual([sentence]);
});

const { plan: march } = await solved(planner.generate(16, 1));

describe("a solved ward", () => {
  const plan = march;
  const rowsOf = ({ duties }) => duties.map(({ id, shift }) => `${id} ${shift.name}`);

  test("an illness moves nothing before it, is credited, and concerns few people", async () => {
    const isMissed = ({ day }) => day.date >= "2027-03-09" && day.date <= "2027-03-12";
    const { person } = plan.duties.find((duty) => isMissed(duty) && duty.shift.type && duty.absences.length === 0);
    const edit = planner.edits.find(({ name }) => name === "falls-ill");
    const ill = edit.apply(plan, { thing: person.name, values: { from: "2027-03-09", days: 4 } });
    const disruption = { from: assignmentsOf(model, plan), weight: planner.changeWeight };
    const { plan: after, score } = await solved(ill, 20_000, { disruption });
    const before = rowsOf(plan);
    const changed = after.duties.filter(({ id, shift }, at) => `${id} ${shift.name}` !== before[at]);
    expect(score.feasible).toBe(true);
    expect(changed.filter(({ day }) => day.date < "2027-03-09")).toEqual([]);
    // The one who is ill, a stand-in for each day, and two more, since a rest rule can make it take a trade.
    expect(new Set(changed.map((duty) => duty.person)).size).toBeLessThanOrEqual(7);
    expect(summary(after).unplaced).toEqual([]);
    const [was, is] = [plan, after].map((one) => peopleIn(one).find(({ Person }) => Person === person.name));
    expect(is.Hours).toBeLessThan(was.Hours);
    expect(is.Hours + is.Credited).toBe(was.Hours + (was.Credited ?? 0));
  });

  test("the next month starts from the last days and the balances", async () => {
    const copy = structuredClone(plan);
    nextPeriod(copy);
    const next = planner.withoutPlan(copy);
    expect([next.month, next.days.length]).toEqual(["2027-04", 30]);
    const worked = plan.duties.filter(({ day, shift }) => day.date === "2027-03-31" && shift.type);
    expect(next.previous.filter(({ date }) => date === "2027-03-31")).toHaveLength(worked.length);
    for (const [at, { Balance }] of peopleIn(plan).entries())
      expect(next.people[at].hoursBalance).toBeCloseTo(Balance.value ?? Balance, 0);
    expect(next.people.reduce((sum, { nightsBalance }) => sum + nightsBalance, 0)).toBeCloseTo(0, 0);
    // Of two with one contract, whoever is ahead on nights gets fewer.
    Object.assign(next.people[0], { nightsBalance: 3 });
    Object.assign(next.people[1], { nightsBalance: -1 });
    const { plan: april, score } = await solved(next);
    const [ahead, behind] = peopleIn(april).map(({ Nights }) => Nights.value ?? Nights);
    expect(score.feasible).toBe(true);
    expect(behind - ahead).toBeGreaterThanOrEqual(3);
  });
});

test("with too few people, shifts stay open and are listed, and no must is broken", async () => {
  const { plan, score } = await solved(rota({ length: 14, people: staff(2, { weeklyHours: 37.5 }) }), 3000);
  const { unplaced, figures } = summary(plan);
  expect(score.feasible).toBe(true);
  expect(figures["Shifts filled"]).toBe(`${42 - unplaced.length} of 42`);
  expect(unplaced.length).toBeGreaterThan(20);
});

test("musts that counting shows to clash are named", () => {
  const fixed = [{ person: "P0", date: "2027-03-02", shift: "Early" }];
  const problem = rota({ fixed, absences: [{ person: "P0", from: "2027-03-02" }], must: ["too-few"] });
  expect(JSON.stringify(describeModel(model, problem).shortfalls)).toMatch(
    /P0 has a fixed shift on Tue 2 Mar, but is away then.*Mon 1 Mar needs 3 people, but only 1/,
  );
  expect(scorePlan(model, problem).score.levels).toEqual([0, 0]);
});

test("a bad cell, an unknown name and an end before a start are listed together, each at its place", async () => {
  const files = [
    source("Name,Hours\nAnn,30\nBob,lots\n", "Staff.csv"),
    source("Shift,Start,End,Needed\nEarly,7:00,15:00,1\n", "Shifts.csv"),
    source("Name,From,To\nAnne,2027-03-01,2027-03-02\nBob,2027-03-09,2027-03-08\n", "Leave.csv"),
  ];
  const { faults } = await openFiles(files, undefined, undefined, { month: "2027-03" }).catch((error) => error);
  expect(faults.map(({ message }) => message).sort()).toEqual([
    expect.stringMatching(/^Leave.csv, (line|row) 2.*"Anne"/),
    expect.stringMatching(/^Leave.csv, (line|row) 3.*before it starts/),
    expect.stringMatching(/^Staff.csv, (line|row) 3.*"lots"/),
  ]);
  expect(refusal(() => rota({ shifts: [{ ...SHIFTS[0], needed: undefined }] }))).toContain("how many people Early");
});

test("the ward's own workbook meets every must, and shares nights and weekends out", async (context) => {
  if (!hasReference("staff-rota")) return skipWithoutReference(context);
  const file = await fileOf("ward.xlsx", readFileSync(`${referenceDatasets}/../workbooks/ward.xlsx`));
  const { problem } = await openFiles([file], undefined, undefined, { month: "2027-03" });
  const { plan, score } = await solved(problem, 40_000);
  expect([score.feasible, summary(plan).unplaced]).toEqual([true, []]);
  for (const [at, row] of peopleIn(plan).entries()) {
    const share = plan.people[at].weeklyHours / 585;
    expect(Math.abs(row.Nights - 62 * share)).toBeLessThanOrEqual(1);
    expect(Math.abs(row["Weekend days"] - 64 * share)).toBeLessThanOrEqual(2);
  }
});
