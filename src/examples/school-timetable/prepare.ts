import { InputError } from "../../formats/input-error.ts";
import { attend } from "./attendees.ts";
import { isPersonal } from "./check.ts";
import { Pupils } from "./pupils.ts";
import { chooseRooms } from "./rooms.ts";
import type { Attendee, Hour, Hours, Lesson, LessonSet, Limit, Link, Prepared, Room } from "./school.ts";
import {
  BUILDING_MEASURES,
  type Constraint,
  type Course,
  type Given,
  PAIR_MEASURES,
  SET_MEASURES,
  WEEK_MEASURES,
} from "./tables.ts";
import { maskOf, type Week, weekOf } from "./week.ts";

const MOST_LESSONS = 20_000;
const MOST_LINKS = 1_000_000;

/** Splits the courses into lessons, and hands each constraint to the lessons and people that it is about. */
export function prepare(data: Given): Prepared {
  const week = weekOf(data.days, data.bells.length);
  const pupils = new Pupils(data);
  if (data.courses.reduce((sum, course) => sum + lengthsOf(course).length, 0) > MOST_LESSONS)
    throw new InputError("A school can have 20,000 lessons at most. Split it.");
  const lessons = data.courses.flatMap((course) => lessonsOf(course, week, pupils));
  const of = (...measures: string[]): Constraint[] =>
    data.constraints.filter(({ measure }) => measures.includes(measure));
  const breaks = maskOf(
    week,
    of("break").flatMap(({ times }) => times),
  );
  const limitOf = ({ limit = 0, weight, times }: Constraint): Limit => ({
    limit,
    weight: weight === 100 ? 0 : Math.min(99, Math.ceil(weight)),
    ...(times.length > 0 && { times: maskOf(week, times) }),
  });
  const chosenBy = chooser(lessons, pupils);
  const personal = data.constraints.filter(({ measure, weight }) => weight > 0 && isPersonal(measure));
  attend(
    data,
    week,
    pupils,
    lessons,
    breaks,
    personal.map((constraint) => ({ constraint, limit: limitOf(constraint) })),
  );

  const links: Link[] = [];
  for (const constraint of data.constraints) {
    const { measure, weight } = constraint;
    const limit = limitOf(constraint);
    const join = (kind: LessonSet["measure"], given: Limit, chosen: readonly Lesson[]): void => {
      const size = chosen.reduce((sum, { length }) => sum + length, 0);
      const set = { ...given, measure: kind, size, name: chosen[0]?.name };
      for (const lesson of chosen)
        lesson.sets[kind === "twoADay" ? "days" : kind === "mostRooms" ? "rooms" : "times"].push(set);
    };
    // As in FET, lessons that should be days apart are never three to a day, however light the wish.
    if (measure === "daysApart" && weight < 100 && chosenBy(constraint).length > 2)
      join("twoADay", { limit: 2, weight: 0 }, chosenBy(constraint));
    if (weight === 0) continue;
    if (measure === "starts" || measure === "within") restrict(chosenBy(constraint), week, constraint, limit);
    if (measure in SET_MEASURES || measure === "mostRooms") join(measure as "mostRooms", limit, chosenBy(constraint));
    if (measure in PAIR_MEASURES || measure === "endsTheDay") {
      for (const [first, second] of pairsOf(constraint, chosenBy(constraint), lessons))
        if (links.push({ ...limit, measure: measure as Link["measure"], first, second }) > MOST_LINKS)
          throw new InputError("The constraints are about over a million pairs of lessons. Narrow them.");
    }
  }
  const rooms = chooseRooms(data, week, pupils, lessons, chosenBy);
  for (const lesson of lessons) lesson.hours = hoursOf(lesson, rooms.nowhere);
  return { ...week, ...rooms, lessons, groups: pupils.groups, links, breaks };
}

function hoursOf({ length, attendees, rooms, sets }: Lesson, nowhere: Room): Hours {
  const hours = <Thing>(things: readonly Thing[]): Hour<Thing>[] =>
    things.flatMap((of) => Array.from({ length }, (_, offset) => ({ of, offset })));
  const limitedBy = (measures: object): Attendee[] =>
    attendees.filter(({ limits }) => Object.keys(limits).some((measure) => measure in measures));
  return {
    teachers: hours(attendees.filter(({ isTeacher, tag }) => isTeacher && !tag)),
    classes: hours(attendees.filter(({ isTeacher, tag }) => !isTeacher && !tag)),
    room: hours(rooms.some((room) => room !== nowhere) ? [null] : []),
    limited: hours(limitedBy(WEEK_MEASURES)),
    moving: hours(limitedBy(BUILDING_MEASURES)),
    sets: hours(sets.times),
  };
}

function lengthsOf({ periods, doubles, inOnePiece }: Course): number[] {
  return inOnePiece ? [periods] : Array.from({ length: periods - doubles }, (_, at) => (at < doubles ? 2 : 1));
}

function lessonsOf(course: Course, { periods }: Week, pupils: Pupils): Lesson[] {
  const { subject, teachers, classes } = course;
  const whose = (classes.length > 0 ? classes : teachers.map(({ name }) => name)).map((name) => name.trim());
  const title = [whose.length > 3 ? `${whose[0]} and ${whose.length - 1} more` : whose.join("+"), subject.trim()];
  return lengthsOf(course).map((length, at, all) => ({
    name: [...title, all.length > 1 && at + 1].filter(Boolean).join(" "),
    course,
    subject,
    teachers,
    groups: pupils.sharing(classes),
    length,
    attendees: [],
    sets: { times: [], rooms: [], days: [] },
    hours: { teachers: [], classes: [], room: [], limited: [], moving: [], sets: [] },
    breaches: new Int32Array(periods.length),
    prices: new Int32Array(periods.length),
    rooms: [],
    roomPrices: new Map(),
  }));
}

/** Finds the lessons that a constraint is about: by their codes, or else by teacher, class, subject and tag. */
export function chooser(lessons: readonly Lesson[], pupils: Pupils): (constraint: Constraint) => readonly Lesson[] {
  const byCode = new Map<string | undefined, Lesson[]>();
  for (const lesson of lessons)
    byCode.set(lesson.course.code, [...(lesson.course.code ? (byCode.get(lesson.course.code) ?? []) : []), lesson]);
  return ({ lessons: codes, teacher, class: name, subject, tag }) => {
    const units = new Set(name === undefined ? [] : pupils.unitsOf(name));
    return (codes.length > 0 ? [...new Set(codes)].flatMap((code) => byCode.get(code) ?? []) : lessons).filter(
      ({ course }) =>
        (subject === undefined || course.subject === subject) &&
        (tag === undefined || course.tags.includes(tag)) &&
        (teacher === undefined || course.teachers.some((one) => one.name === teacher)) &&
        (name === undefined || course.classes.some((one) => pupils.unitsOf(one).some((unit) => units.has(unit)))),
    );
  };
}

function restrict(
  lessons: readonly Lesson[],
  { periods }: Week,
  { measure }: Constraint,
  { times = [], weight }: Limit,
): void {
  for (const { length, breaches, prices } of lessons) {
    for (const { index } of periods) {
      let outside = 0;
      for (let at = 0; at < (measure === "starts" ? 1 : length); at++) if (!times[index + at]) outside++;
      if (weight === 0) breaches[index] += outside;
      prices[index] += weight * outside;
    }
  }
}

function pairsOf(
  { measure }: Constraint,
  chosen: readonly Lesson[],
  all: readonly Lesson[],
): (readonly [Lesson, Lesson])[] {
  if (measure === "consecutive") return chosen.slice(1).map((second, at) => [chosen[at], second]);
  if (measure !== "endsTheDay")
    return chosen.flatMap((first, at) => chosen.slice(at + 1).map((second) => [first, second] as const));
  return chosen.flatMap((last) => {
    const units = last.attendees.filter(({ isTeacher }) => !isTeacher);
    const others = all.filter((other) => other !== last && other.attendees.some((unit) => units.includes(unit)));
    return others.map((other) => [last, other] as const);
  });
}
