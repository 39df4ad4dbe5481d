import { expect, test } from "vitest";
import { gridsToEdit, readGrids } from "../../files/tables/edit.ts";
import { date, dateTime, definePlanner, many, one, text, time } from "../../planner/index.ts";
import { withBlock, withoutRows } from "./grids.ts";

const planner = definePlanner({
  title: "Clinic",
  tables: {
    doctors: { name: text().key() },
    days: { start: dateTime().key(), opens: time().optional(), booked: date().optional() },
    visits: { name: text().key(), with: one("doctors"), seen: many(one("doctors")), day: one("days").planned() },
    notes: { visit: one("visits"), text: text().mentions("doctors") },
  },
  model() {},
});
const clinic = planner.fromJson({
  doctors: [{ name: "Ann" }, { name: "Ann" }, { name: "Bo" }],
  days: [{ start: "2027-03-01T00:00" }, { start: "2027-03-02T09:00" }],
  visits: [
    { name: "X", with: "Ann", seen: ["Bo"], day: "2027-03-01" },
    { name: "Y", with: "Ann (2)", seen: ["Ann", "Bo"], day: "2027-03-02 09:00" },
  ],
  notes: [{ visit: "X", text: "Fasting" }],
});
const grids = gridsToEdit(planner, clinic);
const rows = (all, key) => all.find((grid) => grid.key === key).rows;
const type = (all, key, row, column, ...block) => withBlock(all, key, { row, column }, block);

test("ids stay out of sight, and what refers to a row follows its name, even through an empty cell", () => {
  expect(rows(grids, "doctors")).toEqual([["Ann"], ["Ann"], ["Bo"]]);
  const renamed = type(type(grids, "doctors", 0, 0, [""]), "doctors", 0, 0, ["Cy, MD"]);
  expect(rows(renamed, "visits")).toEqual([
    ["X", "Cy, MD", "Bo"],
    ["Y", "Ann", '"Cy, MD", Bo'],
  ]);
});

test("so does a name with an amount, in a column that says whose names it mentions", () => {
  const noted = type(grids, "notes", 0, 1, ["2 x Bo[0,5]; Old Bo, Ann (2)[50%]"]);
  expect(rows(type(noted, "doctors", 2, 0, ["Cy"]), "notes")[0][1]).toBe("2 x Cy[0,5], Old Bo, Ann (2)[50%]");
  expect(rows(withoutRows(noted, "doctors", [2]).grids, "notes")[0][1]).toBe("Old Bo, Ann (2)[50%]");
});

test("names that are pasted in another order are the same rows", () => {
  const pasted = type(grids, "visits", 0, 0, ["Y", "Ann (2)"], ["X", "Ann"]);
  expect(rows(pasted, "notes")).toEqual([["X", "Fasting"]]);
  const { visits } = readGrids(planner, pasted, clinic).problem;
  expect(visits.map(({ name, day }) => [name, day.start])).toEqual([
    ["Y", "2027-03-02T09:00"],
    ["X", "2027-03-01T00:00"],
  ]);
});

test("removing a row takes those that need it, and leaves its namesake alone", () => {
  const { grids: left, removed, changed } = withoutRows(grids, "doctors", [0]);
  expect([[...removed], [...changed]].map(Object.fromEntries)).toEqual([{ Visits: 1, Notes: 1 }, { Visits: 1 }]);
  expect(rows(left, "visits")).toEqual([["Y", "Ann", "Bo"]]);
});

test("dates and times are taken as people write them, and a row that they name keeps its plan", () => {
  const typed = type(grids, "days", 0, 0, ["3 March 2027 2:30 pm", "9am", "1.2.2027"]);
  expect(rows(typed, "days")[0]).toEqual(["2027-03-03 14:30", "09:00", "2027-02-01"]);
  expect(readGrids(planner, typed, clinic).problem.visits[0].day.start).toBe("2027-03-03T14:30");
});

test("all faults are found at once", () => {
  const wrong = type(type(grids, "days", 1, 1, ["noonish"]), "visits", 0, 1, ["Nobody"]);
  expect(readGrids(planner, wrong, clinic).faults).toMatchObject([
    { table: "Days", row: 1, column: 1 },
    { table: "Visits", row: 0, column: 1 },
  ]);
});
