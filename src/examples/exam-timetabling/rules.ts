import { type Entities, hard, type ModelBuilder, type Stream, soft } from "../../engine/index.ts";
import type { Exam, Session, Timing } from "./problem.ts";
import type { Relations } from "./relations.ts";

interface Two {
  readonly a: Exam;
  readonly b: Exam;
}

/** How many periods `a` comes after `b`. While either has none it is NaN, which fails every test below. */
const lead = ({ a, b }: Two): number => (a.period && b.period ? a.period.index - b.period.index : Number.NaN);
const gap = (two: Two): number => Math.abs(lead(two));
const sameDay = ({ a, b }: Two): boolean => a.period?.day === b.period?.day;

export function addRules(
  model: ModelBuilder<Session>,
  entities: Entities<Required<Exam>, unknown, Exam>,
  { exams, settings }: Session,
  { overlaps, timings, large, firstLatePeriod }: Relations,
): void {
  // A fact that names two exams is scored again whenever either gets another period.
  const sharingStudents = model
    .each(overlaps.map(({ a, b, students }) => ({ a: exams[a], b: exams[b], students })))
    .reading("a.period", "b.period");
  const timed = (kind: Timing["kind"]): Stream<Two> =>
    model
      .each(timings.filter((timing) => timing.kind === kind).map(({ a, b }) => ({ a: exams[a], b: exams[b] })))
      .reading("a.period", "b.period");
  const placed = model.each(entities);
  const sittings = placed.groupBy("period", "room");

  model.rule(
    "exam-conflict",
    "No student has two exams at once.",
    sharingStudents.filter((two) => gap(two) === 0).penalize(hard()),
  );

  model.rule(
    "room-capacity",
    "Every student has a seat.",
    sittings
      .sum("students", ({ students }) => students.length)
      .filter(({ room, students }) => students > room.seats)
      .penalize(hard()),
  );

  model.rule(
    "period-duration",
    "An exam fits into its period.",
    placed.filter(({ minutes, period }) => minutes > period.minutes).penalize(hard()),
  );

  model.rule(
    "coincidence",
    "Exams that must coincide share a period.",
    timed("coincidence")
      .filter((two) => gap(two) > 0)
      .penalize(hard()),
  );

  model.rule(
    "exclusion",
    "Exams that exclude each other have different periods.",
    timed("exclusion")
      .filter((two) => gap(two) === 0)
      .penalize(hard()),
  );

  model.rule(
    "after",
    "An exam that must follow another has a later period.",
    timed("after")
      .filter((two) => lead(two) <= 0)
      .penalize(hard()),
  );

  model.rule(
    "room-exclusive",
    "An exclusive exam has its room to itself.",
    sittings
      .count()
      .sum("exclusive", ({ exclusive }) => (exclusive ? 1 : 0))
      .filter(({ count }) => count > 1)
      .penalize(hard(), "exclusive"),
  );

  model.rule(
    "two-in-a-row",
    "No student has two exams back to back.",
    sharingStudents.filter((two) => gap(two) === 1 && sameDay(two)).penalize(soft(settings.twoInARow), "students"),
  );

  model.rule(
    "two-in-a-day",
    "No student has two exams on one day, even with a break between.",
    sharingStudents.filter((two) => sameDay(two) && gap(two) > 1).penalize(soft(settings.twoInADay), "students"),
  );

  model.rule(
    "period-spread",
    "A student's exams lie enough periods apart.",
    sharingStudents.filter((two) => gap(two) <= settings.periodSpread && gap(two) > 0).penalize(soft(), "students"),
  );

  model.rule(
    "mixed-durations",
    "Exams that share a room end at the same time.",
    sittings
      .countDistinct("durations", "minutes")
      .penalize(soft(settings.mixedDurations), ({ durations }) => durations - 1),
  );

  model.rule(
    "front-load",
    "The largest exams come early, to leave time for marking.",
    model
      .each(exams.filter((_, at) => large[at]).map((exam) => ({ exam })))
      .filter(({ exam }) => exam.period !== undefined && exam.period.index >= firstLatePeriod)
      .penalize(soft(settings.frontLoad)),
  );

  model.rule("period-penalty", "Unpopular periods are avoided.", placed.penalize(soft(), "period.penalty"));

  model.rule("room-penalty", "Unpopular rooms are avoided.", placed.penalize(soft(), "room.penalty"));
}
