import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readAnySource } from "../../cli/disk.ts";
import { describeModel, explainPlan, scorePlan, solve } from "../../engine/index.ts";
import { openAnyProblem, openProblem } from "../../files/open.ts";
import { checkModel } from "../../library/testing.ts";
import { refusal, source } from "../../test-support/reading.ts";
import { hasReference, referenceDatasets, skipWithoutReference } from "../../test-support/reference.ts";
import { writeFet } from "./formats/write-fet.ts";
import { example } from "./index.ts";
import { sentences } from "./rules.ts";

const VILLAGE = readFileSync(new URL("sample/village.fet", import.meta.url), "utf8");
const readFet = (text) => example.readProblem([source(text)]);
const withConstraint = (xml) => VILLAGE.replace("</Time_Constraints_List>", `${xml}$&`);

/** One class and one teacher, with a lesson for each of the `times`, which count from 1. */
function school(constraints, times, more = {}) {
  const lessons = times.map((time, at) => ({ code: `${at + 1}`, classes: ["1"], subject: "S", teachers: ["T"], time }));
  return example.fromJson({
    days: ["Mon-Wed"],
    bells: ["a", "b", "c", "d", "e"],
    roomsByRule: true,
    off: Object.keys(sentences),
    teachers: [{ name: "T" }],
    rooms: [
      { name: "X", building: "North" },
      { name: "Y", building: "South" },
    ],
    courses: lessons.map(({ time, ...lesson }) => ({ ...lesson, periods: 1 })),
    constraints,
    plan: lessons.map(({ time, ...lesson }) => {
      const [day, period, room] = time.split(" ");
      return { ...lesson, length: 1, day, period: period - 1, room };
    }),
    ...more,
  });
}

test("a free period is blamed on the lessons of its day alone", () => {
  const off = Object.keys(sentences).filter((name) => name !== "class-gaps");
  const { rules } = explainPlan(example.model, school([], ["Tue 1", "Mon 1", "Tue 3", "Wed 2"], { off }));
  const [{ things }] = rules.find(({ name }) => name === "class-gaps").matches;
  expect(things).toMatchObject([0, 2].map((index) => ({ list: "lessons", index })));
});

const anyRoom = { measure: "rooms", rooms: ["X", "Y"] };

test.each([
  [{ measure: "mostGapsAWeek", teacher: "T", limit: 1 }, ["Mon 1", "Mon 3", "Tue 1", "Tue 4"], 2],
  [{ measure: "mostGapsADay", class: "1", limit: 1 }, ["Mon 1", "Mon 3", "Tue 1", "Tue 4"], 1],
  [{ measure: "mostPeriodsADay", everyone: "teachers", limit: 1 }, ["Mon 1", "Mon 2", "Mon 3"], 1],
  [{ measure: "leastPeriodsADay", teacher: "T", limit: 2 }, ["Mon 1", "Tue 1", "Tue 2"], 1],
  [{ measure: "mostInARow", teacher: "T", limit: 1 }, ["Mon 1", "Mon 2", "Mon 4", "Mon 5"], 2],
  [{ measure: "mostSpan", teacher: "T", limit: 3 }, ["Mon 1", "Mon 4", "Tue 1", "Tue 3"], 1],
  [{ measure: "mostDays", teacher: "T", limit: 1, times: ["4-5"] }, ["Mon 4", "Tue 5", "Wed 1"], 1],
  [{ measure: "leastDays", teacher: "T", limit: 3 }, ["Mon 1", "Mon 2"], 2],
  [{ measure: "mostLateStarts", class: "1", limit: 1 }, ["Mon 2", "Tue 2", "Wed 1"], 1],
  [{ measure: "leastRest", teacher: "T", limit: 2 }, ["Mon 5", "Tue 2", "Wed 1"], 1],
  [{ measure: "mostMovesADay", teacher: "T", limit: 1 }, ["Mon 1 X", "Mon 2 Y", "Mon 3 X", "Tue 1 Y"], 1],
  [{ measure: "mostMovesAWeek", teacher: "T", limit: 0 }, ["Mon 1 X", "Mon 2 Y", "Tue 1 X", "Tue 2 Y"], 2],
  [{ measure: "leastGapsToMove", teacher: "T", limit: 1 }, ["Mon 1 X", "Mon 2 Y", "Mon 4 X"], 1],
  [{ measure: "daysApart", limit: 2 }, ["Mon 1", "Mon 2", "Tue 1"], 4],
  [{ measure: "backToBack" }, ["Mon 1", "Mon 3", "Tue 1", "Tue 2"], 1],
  [{ measure: "mostDaysApart", limit: 1 }, ["Mon 1", "Wed 1"], 1],
  [{ measure: "gapsApart", limit: 2 }, ["Mon 1", "Mon 3", "Tue 1"], 1],
  [{ measure: "sameStart" }, ["Mon 1", "Tue 1"], 1],
  [{ measure: "sameDay" }, ["Mon 1", "Mon 2", "Tue 1"], 2],
  [{ measure: "samePeriod" }, ["Mon 1", "Tue 1", "Wed 2"], 2],
  [{ measure: "consecutive" }, ["Mon 2", "Mon 1"], 1],
  [{ measure: "adjacent" }, ["Mon 2", "Mon 1"], 0],
  [{ measure: "inOrder" }, ["Tue 1", "Mon 5"], 1],
  [{ measure: "inOrderOnADay" }, ["Tue 2", "Mon 5", "Tue 1"], 1],
  [{ measure: "sameRoomIfAdjacent" }, ["Mon 1 X", "Mon 2 Y", "Mon 4 X"], 1],
  [{ measure: "inOneBlock" }, ["Mon 1", "Mon 2", "Mon 4"], 1],
  [{ measure: "mostTimes", limit: 1, times: ["Mon"] }, ["Mon 1", "Mon 2", "Tue 1"], 1],
  [{ measure: "mostAtOnce", limit: 0, times: ["Mon 1"] }, ["Mon 1", "Mon 2"], 1],
  [{ measure: "mostRooms", limit: 1 }, ["Mon 1 X", "Tue 1 Y"], 1],
  [{ measure: "endsTheDay", lessons: ["1"] }, ["Mon 1", "Mon 2", "Tue 3"], 1],
  [{ measure: "starts", times: ["Mon 1-2"] }, ["Mon 2", "Mon 3"], 1],
  [{ measure: "within", lessons: ["2"], times: ["Tue"] }, ["Mon 2", "Mon 3"], 1],
  [{ measure: "unavailable", rooms: ["X"], times: ["1"] }, ["Mon 1 X", "Tue 1 Y", "Wed 2 X"], 1],
])("%j is broken as often as it should be by %j", (constraint, times, count) => {
  const rooms = times[0].split(" ").length > 2 ? [anyRoom] : [];
  const [wish, must] = [7, 100].map((weight) =>
    explainPlan(example.model, school([{ ...constraint, weight }, ...rooms], times)),
  );
  expect(wish.score.levels.map(Math.abs)).toEqual([0, 7 * count]);
  expect(must.score.feasible).toBe(count === 0);
});

test("a break and a time off are no gap, and hold no lesson", () => {
  const constraints = [
    { measure: "break", times: ["2"] },
    { measure: "unavailable", class: "1", times: ["Mon 3"] },
    { measure: "mostGapsAWeek", class: "1", limit: 0 },
  ];
  expect(scorePlan(example.model, school(constraints, ["Mon 1", "Mon 4"])).score.feasible).toBe(true);
  expect(scorePlan(example.model, school(constraints, ["Tue 2"])).score.feasible).toBe(false);
});

test("the engine finds the timetable in the rules, and prices its chains as a recount does", async () => {
  const problem = readFet(VILLAGE);
  expect(describeModel(example.model, problem).findings.join()).toContain("shifts chains");
  await checkModel(example.model, problem, { moves: 200 });
  const { score } = await solve(example.model, example.generate(50, 1), { mode: "fast-assert", stop: { moves: 1500 } });
  expect(score.feasible).toBe(true);
});

test("too many lessons for a teacher or for the labs are named before solving", () => {
  const data = example.toJson(example.generate(100, 1));
  data.teachers[0].daysOff = ["Mon", "Tue", "Wed", "Thu"];
  data.courses.find(({ roomType }) => roomType === "Lab").periods = 30;
  const notices = example.notices(example.fromJson(data)).join("\n");
  expect(notices).toMatch(new RegExp(`${data.teachers[0].name} has \\d+ periods of lessons, and is free in only 7`));
  expect(notices).toContain("periods of lessons need Lab 1, which can hold 35");
});

test("a lost column of teachers, or an empty table of lessons, is pointed out", () => {
  const data = example.toJson(example.generate(50, 1));
  const notices = (courses) => example.notices(example.fromJson({ ...data, courses }));
  expect(notices(data.courses)).toEqual([]);
  expect(notices(data.courses.map((course) => ({ ...course, teachers: [] })))).toEqual([
    "No lesson names any teachers, so they cannot clash. Check the column Teacher of Lessons.",
  ]);
  expect(notices([]).join()).toContain("Lessons is empty");
});

test("faults across cells are listed together", () => {
  const data = example.toJson(example.generate(50, 1));
  data.teachers[0].daysOff = ["Caturday"];
  Object.assign(data.courses[0], { roomType: "Pool", doubles: 9 });
  expect(() => example.fromJson(data)).toThrow(/"Caturday" is no time.*\n.*No room has the type "Pool".*\n.*9 doubles/);
});

describe("a FET file", () => {
  test("is solved, and comes back from the file that is written for FET", async () => {
    const { plan, score } = await solve(example.model, readFet(VILLAGE), { stop: { moves: 3000 } });
    expect(String(score)).toBe("0hard/0soft");
    expect(plan.lessons[6].start).toBe(plan.lessons[7].start);
    const locked = await solve(example.model, readFet(writeFet(plan, () => {})), { stop: { moves: 3000 } });
    expect(example.writePlan(locked.plan)).toBe(example.writePlan(plan));
  });

  test.each([
    [
      "<ConstraintOfTheFuture><Weight_Percentage>100</Weight_Percentage></ConstraintOfTheFuture>",
      "ConstraintOfTheFuture",
    ],
    [
      "<ConstraintTeachersMaxGapsPerWeek><Weight_Percentage>100</Weight_Percentage><Max_Gaps>1</Max_Gaps><Except_Fridays>true</Except_Fridays></ConstraintTeachersMaxGapsPerWeek>",
      "ConstraintTeachersMaxGapsPerWeek",
    ],
  ])("with a constraint or an option that is not known is refused by name, unless it is inactive", (xml, kind) => {
    expect(refusal(() => openProblem(example, [source(withConstraint(xml))]))).toContain(
      `cannot be honoured: ${kind}, 1 time`,
    );
    const inactive = xml.replace("</Weight_Percentage>", "$&<Active>false</Active>");
    expect(example.unhonoured(readFet(withConstraint(inactive)))).toEqual([]);
  });

  test("drops a constraint whose activities are all inactive, rather than apply it to every lesson", () => {
    const text = VILLAGE.replace(/(<Id>[78]<\/Id>.*?<Active>)true/g, "$1false");
    expect(readFet(text).links.filter(({ measure }) => measure === "sameStart")).toEqual([]);
  });

  test.each([
    ["<Mode>Official", "<Mode>Terms", 'line 3: This file is in FET\'s mode "Terms"'],
    ["<Room>Lab</Room>", "<Room>Lub</Room>", 'no room called "Lub"'],
    ["<Activity_Id>8<", "<Activity_Id>80<", "no activity with the id 80"],
  ])("with %s changed to %s is explained", (good, bad, message) => {
    expect(refusal(() => readFet(VILLAGE.replace(good, bad)))).toContain(message);
  });
});

test("a school's own workbook gets doubles, labs, days off and days without gaps", async (context) => {
  if (!hasReference("course-timetabling")) return skipWithoutReference(context);
  const file = await readAnySource(join(referenceDatasets, "../workbooks/school.xlsx"));
  const bells = "8:30-9:15, 9:20-10:05, 10:25-11:10, 11:15-12:00, 13:00-13:45, 13:50-14:35";
  const { problem } = await openAnyProblem(example, [file], { days: "Mon-Fri", bells });
  const { plan } = await solve(example.model, problem, { stop: { feasible: true, moves: 300_000 } });
  expect(plan.lessons.filter(({ length }) => length === 2)).toHaveLength(36);
  for (const { course, room, teachers, start } of plan.lessons) {
    expect(room.type).toBe(course.roomType ?? "Class");
    expect(teachers[0].daysOff).not.toContain(plan.dayNames[start.day]);
  }
  expect(example.summary(plan).figures["Gaps of classes"]).toBe(0);
  expect(example.handouts(plan)).toHaveLength(12 + 25);
});
