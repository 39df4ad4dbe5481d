import { expect, test } from "vitest";
import { expectCutsRefused, expectDamageExplained, refusal, source } from "../../../test-support/reading.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

const read = (file) => readProblem([file]);
const EXAM = `[Exams:3]
120, 7, 8, 9
90,9,4
120
[Periods:3]
04:06:2007, 09:00:00, 120, 0
04:06:2007, 14:00:00, 120, 0

05:06:2007, 09:00:00, 180, 30
[Rooms:1]
5, 0
[PeriodHardConstraints]
1, AFTER, 0
[RoomHardConstraints]
2, ROOM_EXCLUSIVE
[InstitutionalWeightings]
TWOINAROW, 7
TWOINADAY, 5
PERIODSPREAD, 2
NONMIXEDDURATIONS,10
FRONTLOAD,1,1,5
`;
const PLAN = "0, 0\n1, 0\n2, 0\n";

test("reads an .exam file", () => {
  const { exams, periods, rooms, timings, settings } = read(source(EXAM));
  expect(exams.slice(1)).toEqual([
    { name: "Exam 1", minutes: 90, students: [9, 4], exclusive: false },
    { name: "Exam 2", minutes: 120, students: [], exclusive: true },
  ]);
  expect(periods[2]).toEqual({ index: 2, day: 1, date: "2007-06-05", time: "09:00", minutes: 180, penalty: 30 });
  expect(rooms).toEqual([{ name: "Room 0", seats: 5, penalty: 0 }]);
  expect(timings).toEqual([{ kind: "after", a: 1, b: 0 }]);
  expect(settings).toMatchObject({ twoInADay: 5, mixedDurations: 10, largeExams: 1, latePeriods: 1, frontLoad: 5 });
});

test.each([
  ["Exams:3", "Exams:4", "line 1: The heading promises 4 exams, but 3 follow"],
  ["7, 8, 9", "7, 8, 7", "line 2: Student 7 is listed twice"],
  ["90,9,4", ",9,,4", "line 3: A value is missing"],
  ["05:06", "31:06", "line 9: The period's date should be a date such as"],
  ["14:00:00", "2pm", "line 7: The period's time should be a time"],
  ["[Rooms:1]", "[Halls:1]", "line 10: The heading [Rooms:number] should come here"],
  ["1, AFTER", "3, AFTER", "line 13: The exam's number should be at most 2"],
  ["AFTER", "BEFORE", 'line 13: The rule should be one of "EXAM_COINCIDENCE"'],
  ["TWOINADAY, 5\n", "", "The weightings lack TWOINADAY"],
  ["TWOINADAY", "TWOINAROW", "line 18: TWOINAROW is given twice"],
])("%j changed to %j is explained", (good, bad, message) => {
  expect(refusal(() => read(source(EXAM.replace(good, bad))))).toContain(message);
});

test("a plan may have commas or spaces", () => {
  expect(writePlan(readPlan(read(source(EXAM)), source("0 0\n\n1,0\n2, 0")))).toBe(PLAN);
});

test("a plan with a room that does not exist is explained", () => {
  const message = refusal(() => readPlan(read(source(EXAM)), source("0, 0\n1, 1\n2, 0")));
  expect(message).toContain("line 2: The room of Exam 1 should be at most 0");
});

test.each([
  [".exam", EXAM, "1,1,5", read],
  [".sln", PLAN, "2, 0", (file) => readPlan(read(source(EXAM)), file)],
])("a cut or damaged %s file is explained", (_, text, needed, reader) => {
  expectCutsRefused(text, needed, reader);
  expectDamageExplained(text, reader);
});
