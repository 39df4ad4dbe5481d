import {
  type ConsecutiveRun,
  type Entities,
  hard,
  type ModelBuilder,
  related,
  same,
  soft,
} from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import type { Places } from "../shared/places.ts";
import { inConflict } from "./conflicts.ts";
import { clash, courseName, loneLectures, periodName, roomName } from "./labels.ts";
import type { Curriculum, Lecture, Timetable } from "./problem.ts";

export function addRules(
  model: ModelBuilder<Timetable>,
  lectures: Entities<Required<Lecture>, Places, Lecture>,
  timetable: Timetable,
): void {
  /** For explanations: a curriculum's lectures that start these runs of slots in the working plan. */
  const lecturesIn = (curriculum: Curriculum, day: number, runs: readonly ConsecutiveRun[]): Lecture[] =>
    timetable.lectures.filter(
      ({ course }, at) =>
        runs.some(({ first }) => lectures.variables.period.values[at] === day * timetable.slotsPerDay + first) &&
        course.curricula.includes(curriculum),
    );
  const placed = model.each(lectures);
  // Of a course's lectures in one period only the first is held, and no other rule sees the rest.
  const held = placed.firstOfEach("course", "period");

  model.rule(
    "lectures",
    "A course has at most one lecture in a period.",
    placed
      .groupBy("course", "period")
      .count()
      .penalize(hard(), ({ count }) => count - 1)
      .explain(({ course, period, count }) => `${courseName(course)} has ${count} lectures on ${periodName(period)}.`),
  );

  model.rule(
    "conflicts",
    "Courses with the same teacher or curriculum are held at different times.",
    held
      .uniquePairs(same("period"), related("course", inConflict))
      .penalize(hard())
      .explain(({ left, right }) => clash(left.course, right.course, left.period))
      .involving(({ left, right }) => [left, right, left.course, right.course, left.period]),
  );

  model.rule(
    "availability",
    "A course is held only when it can be.",
    held
      .reading("period")
      .filter(({ course, period }) => !course.available[period.index])
      .penalize(hard())
      .explain(({ course, period }) => `${courseName(course)} is held on ${periodName(period)}, when it cannot be.`)
      .involving((lecture) => [lecture, lecture.course, lecture.period]),
  );

  model.rule(
    "room-occupancy",
    "A room holds one lecture at a time.",
    held
      .groupBy("room", "period")
      .count()
      .penalize(hard(), ({ count }) => count - 1)
      .explain(({ room, period, count }) => `${roomName(room)} has ${count} lectures on ${periodName(period)}.`),
  );

  model.rule(
    "room-capacity",
    "Every student has a seat.",
    held
      .reading("room")
      .penalize(soft(), ({ course, room }) => Math.max(0, course.students - room.seats))
      .explain(
        ({ course, room, period }) =>
          `${roomName(room)} holds ${figure(room.seats)}, but ${courseName(course)} has ${plural(course.students, "student")} there on ${periodName(period)}.`,
      )
      .involving((lecture) => [lecture, lecture.course, lecture.room]),
  );

  const courses = held.groupBy("course").countDistinct("days", "period.day").countDistinct("rooms", "room");

  model.rule(
    "minimum-working-days",
    "A course is spread over enough days.",
    courses
      .penalize(soft(5), ({ course, days }) => Math.max(0, course.minimumDays - days))
      .explain(
        ({ course, days }) =>
          `${courseName(course)} is held on ${plural(days, "day")}, and should be on ${course.minimumDays}.`,
      ),
  );

  model.rule(
    "curriculum-compactness",
    "A curriculum's lectures follow each other, with none standing alone.",
    held
      .flatten("curriculum", "course.curricula")
      .groupBy("curriculum", "parent.period.day")
      .runs("runs", "parent.period.slot")
      .penalize(soft(2), ({ runs }) => runs.reduce((alone, run) => alone + (run.length === 1 ? run.count : 0), 0))
      .explain(loneLectures)
      .involving(({ curriculum, day, runs }) => [
        curriculum,
        ...lecturesIn(
          curriculum,
          day,
          runs.filter(({ length }) => length === 1),
        ),
      ]),
  );

  model.rule(
    "room-stability",
    "A course stays in one room.",
    courses
      .penalize(soft(), ({ rooms }) => rooms - 1)
      .explain(({ course, rooms }) => `${courseName(course)} is held in ${rooms} different rooms.`),
  );
}
