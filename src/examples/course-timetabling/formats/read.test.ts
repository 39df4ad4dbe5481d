import { expect, test } from "vitest";
import { expectCutsRefused, expectDamageExplained, refusal, source } from "../../../test-support/reading.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

const read = (file) => readProblem([file]);
const CTT = `Name: Evening school
Courses: 2
Rooms: 2
Days: 2
Periods_per_day: 2
Curricula: 1
Constraints: 1

COURSES:
pottery t1 2 2 12
welsh\tt2  1 1 30

ROOMS:
36 20
barn 35

CURRICULA:
crafts 2 pottery welsh

UNAVAILABILITY_CONSTRAINTS:
welsh 1 0

END.
`;
const ECTT = CTT.replace(
  "Constraints: 1",
  "Min_Max_Daily_Lectures: 1 2\nUnavailabilityConstraints: 1\nRoomConstraints: 1",
)
  .replace(/ (12|30|20|35)\n/g, " $1 1\n")
  .replace("END.", "ROOM_CONSTRAINTS:\npottery barn\n\nEND.");
const PLAN = "pottery 36 1 1\npottery barn 0 0\nwelsh barn 0 1\n";

test("reads a .ctt file", () => {
  const { name, rooms, courses, lectures } = read(source(CTT));
  expect(name).toBe("Evening school");
  expect(rooms[0]).toEqual({ name: "36", seats: 20 });
  expect(courses[1]).toEqual({
    name: "welsh",
    teacher: "t2",
    students: 30,
    minimumDays: 1,
    curricula: [{ name: "crafts" }],
    available: [true, true, false, true],
  });
  expect(lectures.map(({ course }) => course.name)).toEqual(["pottery", "pottery", "welsh"]);
});

test("an .ectt file gives the same problem", () => {
  expect(read(source(ECTT))).toEqual(read(source(CTT)));
});

test.each([
  ["Courses: 2", "Courses: 3", "line 11: Courses promises 3 courses, but COURSES ends after 2"],
  ["Days: 2\n", "", 'ends without a "Days:" line'],
  ["t1 2 2 12", "t1 2 2", "line 10: The line ends before the course's number of students"],
  ["barn 35", "36 35", 'line 15: There is a second room called "36"'],
  ["pottery welsh", "pottery Welsh", 'line 18: There is no course called "Welsh"'],
  ["welsh 1 0", "welsh 2 0", 'line 21: The day should be at most 1, but is "2"'],
])("%j changed to %j is explained", (good, bad, message) => {
  expect(refusal(() => read(source(CTT.replace(good, bad))))).toContain(message);
});

test("a plan's lines come in any order, and a course's lectures keep theirs", () => {
  const mixed = "pottery 36 1 1\n\nwelsh barn 0 1\npottery barn 0 0";
  expect(writePlan(readPlan(read(source(CTT)), source(mixed)))).toBe(PLAN);
});

test.each([
  ["welsh barn 0 1\n", "", "line 2: The plan has 2 of the 3 lectures, and too few of welsh"],
  ["welsh", "pottery", "line 3: This is one lecture more than pottery has"],
  ["36", "r36", 'line 1: There is no room called "r36". The problem has "36", "barn"'],
  ["0 1", "0 2", "line 3: The slot should be at most 1"],
])("a plan with %j changed to %j is explained", (good, bad, message) => {
  expect(refusal(() => readPlan(read(source(CTT)), source(PLAN.replace(good, bad))))).toContain(message);
});

test.each([
  [".ctt", CTT, "welsh 1 0", read],
  [".ectt", ECTT, "pottery barn", read],
  [".sol", PLAN, "0 1", (file) => readPlan(read(source(CTT)), file)],
])("a cut or damaged %s file is explained", (_, text, needed, reader) => {
  expectCutsRefused(text, needed, reader);
  expectDamageExplained(text, reader);
});
