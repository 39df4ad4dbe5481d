import { plural, quote } from "../../formats/message-text.ts";
import type { Fault } from "../../planner/index.ts";
import { BUILDING_MEASURES, type Constraint, type Given, MEASURES, type Measure, WEEK_MEASURES } from "./tables.ts";
import { periodsCalled, weekOf } from "./week.ts";

const MOST_PERIODS = 500;
const WITH_LIMIT: readonly string[] = [
  "daysApart",
  "mostDaysApart",
  "gapsApart",
  "mostTimes",
  "mostAtOnce",
  "mostRooms",
];
const WITH_ROOMS: readonly string[] = ["rooms", "homeRooms"];

export const isPersonal = (measure: Measure): boolean => measure in WEEK_MEASURES || measure in BUILDING_MEASURES;

/** A lesson may do without a teacher or a class. When all do, a column has probably been lost. */
export function emptyColumns({ courses }: Pick<Given, "courses">): string[] {
  if (courses.length === 0) return ["The table Lessons is empty, so there is nothing to plan."];
  const titles = { teachers: "Teacher", classes: "Class" };
  return (["teachers", "classes"] as const)
    .filter((column) => courses.every((course) => course[column].length === 0))
    .map(
      (column) => `No lesson names any ${column}, so they cannot clash. Check the column ${titles[column]} of Lessons.`,
    );
}

/** What no single cell shows. */
export function check(data: Given, fault: Fault): void {
  const week = weekOf(data.days, data.bells.length);
  const { dayNames, slots, periods } = week;
  if (periods.length > MOST_PERIODS) {
    fault(data, "bells", `A week can have ${MOST_PERIODS} periods at most.`);
    return;
  }
  if (new Set(dayNames).size < dayNames.length) fault(data, "days", "Two days have one name. Rename one.");
  const unknownTime = (times: readonly string[]): string | undefined => {
    const time = times.find((one) => !periodsCalled(week, one));
    const known = `Write a day (${dayNames.join(", ")}), or a day and periods from 1 to ${slots}, as in ${dayNames[0]} 1-2.`;
    return time && `${quote(time)} is no time of the week. ${known}`;
  };
  const names = {
    class: new Set(
      data.classes.length > 0 ? data.classes.map(({ name }) => name) : data.courses.flatMap((one) => one.classes),
    ),
    teacher: new Set(data.teachers.map(({ name }) => name)),
  };
  const types = new Set(data.rooms.flatMap(({ type }) => type?.toLowerCase() ?? []));
  const codes = new Set(data.courses.map(({ code }) => code));
  for (const teacher of data.teachers) {
    const wrong = unknownTime(teacher.daysOff);
    if (wrong) fault(teacher, "daysOff", wrong);
  }
  for (const course of data.courses) {
    const { classes, roomType, doubles, inOnePiece } = course;
    const stranger = classes.find((name) => !names.class.has(name));
    if (stranger) fault(course, "classes", `There is no class called ${quote(stranger)}. Add it to Classes.`);
    if (roomType && !types.has(roomType.toLowerCase()))
      fault(
        course,
        "roomType",
        `No room has the type ${quote(roomType)}. The types are ${[...types].join(", ") || "none"}.`,
      );
    if (2 * doubles > course.periods)
      fault(
        course,
        "doubles",
        `${plural(doubles, "double")} need more than its ${plural(course.periods, "period")} a week.`,
      );
    if ((inOnePiece ? course.periods : doubles > 0 ? 2 : 1) > slots)
      fault(course, "periods", `This lesson is longer than a day of ${plural(slots, "period")}. Split it.`);
  }
  for (const constraint of data.constraints) {
    const wrong = unknownTime(constraint.times);
    if (wrong) fault(constraint, "times", wrong);
    for (const column of ["teacher", "class"] as const) {
      const name = constraint[column];
      if (name && !names[column].has(name)) fault(constraint, column, `There is no ${column} called ${quote(name)}.`);
    }
    const code = constraint.lessons.find((one) => !codes.has(one));
    if (code) fault(constraint, "lessons", `No lesson has the code ${quote(code)}.`);
    const lacking = lackingIn(constraint);
    if (lacking)
      fault(constraint, lacking[0], `The constraint ${quote(MEASURES[constraint.measure])} needs ${lacking[1]}.`);
  }
}

function lackingIn(constraint: Constraint): [keyof Constraint, string] | undefined {
  const { measure, weight, limit, rooms } = constraint;
  const isOfPeople = Boolean(constraint.everyone ?? constraint.teacher ?? constraint.class);
  if (limit === undefined && (isPersonal(measure) || WITH_LIMIT.includes(measure))) return ["limit", "a limit"];
  if (rooms.length === 0 && WITH_ROOMS.includes(measure)) return ["rooms", "rooms"];
  if (weight < 100 && (measure === "break" || (measure === "unavailable" && isOfPeople)))
    return ["weight", `the weight 100. For a wish, use ${quote(MEASURES.within)}`];
  const needsPeople = isPersonal(measure) || (measure === "unavailable" && rooms.length === 0);
  return needsPeople && !isOfPeople ? ["teacher", "a teacher or a class"] : undefined;
}
