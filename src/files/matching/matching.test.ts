import { expect, test } from "vitest";
import { type Entry, lineOf } from "../../formats/sheets/sheet.ts";
import { hosted } from "../../planner/define.ts";
import type { Planner } from "../../planner/planner.ts";
import onCall from "../../test-support/on-call.ts";
import type { Section } from "../tables/find.ts";
import { layoutOf } from "../tables/marks.ts";
import { guessSheets } from "./guess.ts";
import { toRemember } from "./memory.ts";
import { monthIn, questionsFor } from "./questions.ts";
import { readMatched } from "./read.ts";

const planner = hosted(onCall) as Planner<unknown>;
const layout = layoutOf(planner);
const settings = { month: "2027-03" };

const sheet = (name: string, ...rows: Entry[][]): Section => ({
  file: "own.xlsx",
  sheet: name,
  name,
  lines: rows.flatMap((row, at) => lineOf(at + 1, row) ?? []),
});

const OWN = [
  sheet("Notes", ["Ask about the lift"]),
  sheet(
    "Staff",
    ["Doctors, March 2027"],
    [],
    ["Phone", "Employee", "Hrs/wk"],
    ["0113 1", "Doctor A", "37,5"],
    ["0113 2", "Doctor B", 20],
  ),
  sheet("Holidays", ["Who", "First day", "Until"], ["Doctor B", "27/03/2027", "28/03/2027"]),
];

test("sheets and columns under other names are guessed, and the rest is carried along", () => {
  const { sheets, isSure } = guessSheets(OWN, layout);
  expect([sheets.map(({ table }) => table), isSure]).toEqual([[undefined, "people", "leave"], false]);
  const questions = questionsFor(planner, OWN, sheets);
  expect(questions.map(({ key }) => key)).toEqual(["month", "zone"]);
  expect(monthIn(planner, questions[0], OWN, sheets)).toBe("2027-03");
  expect(readMatched(planner, OWN, { sheets, settings })).toMatchObject({
    problem: {
      people: [{ name: "Doctor A", hours: 37.5, extra: { Phone: "0113 1" } }, { hours: 20 }],
      leave: [{ person: { name: "Doctor B" }, from: "2027-03-27", to: "2027-03-28" }],
    },
  });
});

test("headings in another language are guessed by what their columns hold", () => {
  const { sheets } = guessSheets(
    [sheet("Tabelle1", ["Wochenstunden", "Mitarbeiter"], [40, "Arzt A"], [20, "Arzt B"])],
    layout,
  );
  expect(sheets[0]).toMatchObject({ table: "people", columns: { name: 1, hours: 0 }, guessed: ["hours", "name"] });
});

test("a correction overrules a known heading, and is remembered without the month", () => {
  const sections = [sheet("People", ["Name", "Hours per week", "Actual"], ["Doctor A", 40, 32])];
  const guess = guessSheets(sections, layout);
  expect([guess.isSure, guess.isPlain]).toEqual([true, true]);
  const matching = {
    sheets: [{ ...guess.sheets[0], columns: { name: 0, hours: 2 } }],
    settings: { ...settings, zone: "Europe/Oslo" },
  };
  expect(readMatched(planner, sections, matching)).toMatchObject({
    problem: { people: [{ hours: 32, extra: { "Other Hours per week": "40" } }] },
  });

  const memory = toRemember("on-call", sections, matching, questionsFor(planner, sections, matching.sheets));
  expect(memory.settings).toEqual({ zone: "Europe/Oslo" });
  const later = [sheet("People", ["A title that is new"], ["Name", "Hours per week", "Actual"], ["Doctor C", 1, 2])];
  expect(guessSheets(later, layout, memory)).toMatchObject({
    isSure: true,
    isPlain: false,
    sheets: [{ header: 2, columns: { hours: 2 } }],
  });
});

test("all faults are listed together, each at its cell or setting", () => {
  const sections = [
    sheet("Staff", ["Employee", "Hrs/wk"], ["Doctor A", "lots"], ["Doctor B", 20], ["Doctor C", 20]),
    sheet(
      "Holidays",
      ["Who", "From", "To"],
      ["Doctor X", "2027-03-01", "2027-03-02"],
      ["Doctor B", "soon", "2027-03-02"],
    ),
  ];
  const { sheets } = guessSheets(sections, layout);
  const { faults = [] } = readMatched(planner, sections, { sheets, settings: {} });
  expect(faults.map(({ sheet: at, row, column, setting }) => setting ?? `${at} ${row} ${column}`).sort()).toEqual([
    "0 1 1",
    "1 1 0",
    "1 2 1",
    "month",
  ]);
  const lacking = [{ ...sheets[0], columns: { name: 0 } }, sheets[1]];
  expect(readMatched(planner, sections, { sheets: lacking, settings }).faults).toEqual([
    { sheet: 0, message: 'Choose the column that holds "Hours per week", or add one.' },
  ]);
});
