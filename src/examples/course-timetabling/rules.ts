import { type Entities, hard, type ModelBuilder, related, same, soft } from "../../engine/index.ts";
import { inConflict } from "./conflicts.ts";
import type { Lecture, Timetable } from "./problem.ts";

export function addRules(
  model: ModelBuilder<Timetable>,
  lectures: Entities<Required<Lecture>, unknown, Lecture>,
): void {
  const placed = model.each(lectures);
  // Of a course's lectures in one period only the first is held, and no other rule sees the rest.
  const held = placed.firstOfEach("course", "period");

  model.rule(
    "lectures",
    "A course has at most one lecture in a period.",
    placed
      .groupBy("course", "period")
      .count()
      .penalize(hard(), ({ count }) => count - 1),
  );

  model.rule(
    "conflicts",
    "Courses with the same teacher or curriculum are held at different times.",
    held.uniquePairs(same("period"), related("course", inConflict)).penalize(hard()),
  );

  model.rule(
    "availability",
    "A course is held only when it can be.",
    held
      .reading("period")
      .filter(({ course, period }) => !course.available[period.index])
      .penalize(hard()),
  );

  model.rule(
    "room-occupancy",
    "A room holds one lecture at a time.",
    held
      .groupBy("room", "period")
      .count()
      .penalize(hard(), ({ count }) => count - 1),
  );

  model.rule(
    "room-capacity",
    "Every student has a seat.",
    held.reading("room").penalize(soft(), ({ course, room }) => Math.max(0, course.students - room.seats)),
  );

  const courses = held.groupBy("course").countDistinct("days", "period.day").countDistinct("rooms", "room");

  model.rule(
    "minimum-working-days",
    "A course is spread over enough days.",
    courses.penalize(soft(5), ({ course, days }) => Math.max(0, course.minimumDays - days)),
  );

  model.rule(
    "curriculum-compactness",
    "A curriculum's lectures follow each other, with none standing alone.",
    held
      .flatten("curriculum", "course.curricula")
      .groupBy("curriculum", "parent.period.day")
      .runs("runs", "parent.period.slot")
      .penalize(soft(2), ({ runs }) => runs.reduce((alone, run) => alone + (run.length === 1 ? run.count : 0), 0)),
  );

  model.rule(
    "room-stability",
    "A course stays in one room.",
    courses.penalize(soft(), ({ rooms }) => rooms - 1),
  );
}
