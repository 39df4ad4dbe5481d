import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { refusal, source } from "../../../test-support/reading.ts";
import { readPlan, readProblem } from "./read.ts";

const CLINIC = readFileSync(new URL("../sample/clinic.xml", import.meta.url), "utf8");
const read = (text) => readProblem([source(text)]);
function edited(from, to) {
  expect(CLINIC).toContain(from);
  return read(CLINIC.replace(from, to));
}

test("weekday cover is spread over the calendar, and rules that are off weigh nothing", () => {
  const { name, days, shifts, contracts, nurses, assignments } = read(CLINIC);
  expect([name, days.length, days[0].weekday, assignments.length]).toEqual(["clinic", 14, "Monday", 22]);
  expect(shifts.slice(0, 6).map(({ cover }) => cover)).toEqual([1, 1, 1, 1, 1, 0]);
  expect(contracts[0]).toMatchObject({
    maximumAssignments: { value: 5, weight: 3 },
    maximumFreeDays: { weight: 0 },
    identicalWeekendShifts: 0,
    weekends: [
      { first: 5, length: 2 },
      { first: 12, length: 2 },
    ],
  });
  expect(nurses[2].qualified).toEqual([true, false]);
});

test("a weekend that the period cuts keeps its visible days", () => {
  expect(edited("2027-02-14", "2027-02-13").contracts[0].weekends[1]).toEqual({ first: 12, length: 1 });
});

test("cover for a date replaces its weekday's", () => {
  const cover = "<Date>2027-02-08</Date><Cover><Shift>E</Shift><Preferred>3</Preferred></Cover>";
  const { shifts } = edited("<CoverRequirements>", `$&<DateSpecificCover>${cover}</DateSpecificCover>`);
  expect([0, 14, 15].map((shift) => shifts[shift].cover)).toEqual([1, 3, 1]);
});

test("a nurse's requests count once each, at the weight of the first", () => {
  const request = (date) => `<DayOff weight="9"><EmployeeID>0</EmployeeID><Date>${date}</Date></DayOff>`;
  const { nurses } = edited("</DayOffRequests>", `${request("2027-02-05")}${request("2027-02-06")}$&`);
  expect(Object.fromEntries(nurses[0].daysOff)).toEqual({ 4: 2, 5: 2 });
});

test.each([
  ["2027-02-14", "14/02/2027", "line 4: <EndDate> should be a date written like"],
  ["2027-02-14", "2027-02-30", "line 4: <EndDate> should be a date"],
  ["2027-02-14", "2027-01-14", "line 4: <EndDate> should be within two years from 2027-02-01"],
  ["2027-02-05", "2027-03-05", "<Date> should be from 2027-02-01 to 2027-02-14"],
  ["<ShiftType>L", "<ShiftType>Any", "line 13: A pattern is either"],
  ["E</ShiftType><Day>Any", "E</ShiftType><Day>Friday", 'line 14: <Day> should be "Any"'],
  ["<ContractID>half", "<ContractID>full", 'line 32: There is no contract called "full"'],
  ['<Employee ID="1"', '<Employee ID="0"', 'line 33: There is a second nurse called "0"'],
  ["<WeekendDefinition>", "<MaxShifts>3</MaxShifts>$&", 'line 24: <Contract> cannot hold "MaxShifts"'],
  ["<WeekendDefinition>", "<TwoFreeDaysAfterNightShifts>true</TwoFreeDaysAfterNightShifts>$&", "is not scored"],
  ["<Day>Tuesday", "<Day>Monday", 'Monday has a second cover for "E"'],
])("%s written as %s is refused", (from, to, message) => {
  expect(refusal(() => edited(from, to))).toContain(message);
});

test.each([
  ["other", [], 'This plan is for "other", but the problem is "clinic"'],
  ["clinic", ["0"], 'has 1 of the 22 assignments, and too few for shift "L" on 2027-02-01'],
  ["clinic", ["0", "1"], 'line 3: Shift "E" on 2027-02-01 needs 1 nurse, and this is one more'],
  ["clinic", ["9"], 'line 2: There is no nurse called "9"'],
])("a plan for %s with nurses %j is refused", (id, nurses, message) => {
  const lines = nurses.map(
    (nurse) =>
      `\n<Assignment><Date>2027-02-01</Date><Employee>${nurse}</Employee><ShiftType>E</ShiftType></Assignment>`,
  );
  const plan = `<Solution><SchedulingPeriodID>${id}</SchedulingPeriodID>${lines.join("")}</Solution>`;
  expect(refusal(() => readPlan(read(CLINIC), source(plan)))).toContain(message);
});

test("a cover that names a skill is read without it, with a notice", () => {
  const notices = [];
  const roster = readProblem([source(CLINIC.replace("<Cover>", "$&<Skill>Nurse</Skill>"))], (one) => notices.push(one));
  expect(roster.shifts).toEqual(read(CLINIC).shifts);
  expect(notices.join("\n")).toMatch(/line \d+: A cover's <Skill> is not scored/);
});
