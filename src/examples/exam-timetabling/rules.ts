import { type Entities, hard, type ModelBuilder, type Stream, soft } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import { dateInWords } from "../shared/text.ts";
import { held, periodName, sharing } from "./labels.ts";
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
const dayOf = ({ a }: Two): string | undefined => a.period && dateInWords(a.period.date);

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
  // Most pairs lie far apart, and one test then settles three rules.
  const near = sharingStudents.filter((two) => gap(two) <= settings.periodSpread || sameDay(two));
  const placed = model.each(entities);
  const sittings = placed.groupBy("period", "room");

  model.rule(
    "exam-conflict",
    "No student has two exams at once.",
    sharingStudents
      .filter((two) => gap(two) === 0)
      .penalize(hard())
      .explain((two) => `${sharing(two)} at once, on ${two.a.period && periodName(two.a.period)}.`),
  );

  model.rule(
    "room-capacity",
    "Every student has a seat.",
    sittings
      .sum("students", ({ students }) => students.length)
      .filter(({ room, students }) => students > room.seats)
      .penalize(hard())
      .explain(
        ({ room, period, students }) =>
          `${room.name} holds ${figure(room.seats)}, but has ${plural(students, "student")} on ${periodName(period)}.`,
      ),
  );

  model.rule(
    "period-duration",
    "An exam fits into its period.",
    placed
      .filter(({ minutes, period }) => minutes > period.minutes)
      .penalize(hard())
      .explain(
        ({ name, minutes, period }) =>
          `${name} takes ${plural(minutes, "minute")}, but ${periodName(period)} has ${period.minutes}.`,
      )
      .involving((exam) => [exam, exam.period]),
  );

  model.rule(
    "coincidence",
    "Exams that must coincide share a period.",
    timed("coincidence")
      .filter((two) => gap(two) > 0)
      .penalize(hard())
      .explain(({ a, b }) => `${held(a)} must be held together with ${held(b)}.`),
  );

  model.rule(
    "exclusion",
    "Exams that exclude each other have different periods.",
    timed("exclusion")
      .filter((two) => gap(two) === 0)
      .penalize(hard())
      .explain(({ a, b }) => `${held(a)} must not be held at the same time as ${b.name}.`),
  );

  model.rule(
    "after",
    "An exam that must follow another has a later period.",
    timed("after")
      .filter((two) => lead(two) <= 0)
      .penalize(hard())
      .explain(({ a, b }) => `${held(a)} must come after ${held(b)}.`),
  );

  model.rule(
    "room-exclusive",
    "An exclusive exam has its room to itself.",
    sittings
      .count()
      .sum("exclusive", ({ exclusive }) => (exclusive ? 1 : 0))
      .filter(({ count }) => count > 1)
      .penalize(hard(), "exclusive")
      .explain(
        ({ room, period, count, exclusive }) =>
          `${room.name} has ${count} exams on ${periodName(period)}, though ${exclusive} of them must be alone.`,
      ),
  );

  model.rule(
    "two-in-a-row",
    "No student has two exams back to back.",
    near
      .filter((two) => gap(two) === 1 && sameDay(two))
      .penalize(soft(settings.twoInARow), "students")
      .explain((two) => `${sharing(two)} back to back on ${dayOf(two)}.`),
  );

  model.rule(
    "two-in-a-day",
    "No student has two exams on one day, even with a break between.",
    near
      .filter((two) => sameDay(two) && gap(two) > 1)
      .penalize(soft(settings.twoInADay), "students")
      .explain((two) => `${sharing(two)} on one day, ${dayOf(two)}.`),
  );

  model.rule(
    "period-spread",
    "A student's exams lie enough periods apart.",
    near
      .filter((two) => gap(two) <= settings.periodSpread && gap(two) > 0)
      .penalize(soft(), "students")
      .explain(
        (two) =>
          `${sharing(two)} only ${plural(gap(two), "period")} apart, where ${settings.periodSpread + 1} would be enough.`,
      ),
  );

  model.rule(
    "mixed-durations",
    "Exams that share a room end at the same time.",
    sittings
      .countDistinct("durations", "minutes")
      .penalize(soft(settings.mixedDurations), ({ durations }) => durations - 1)
      .explain(
        ({ room, period, durations }) =>
          `${room.name} has exams of ${durations} different lengths on ${periodName(period)}.`,
      ),
  );

  model.rule(
    "front-load",
    "The largest exams come early, to leave time for marking.",
    model
      .each(exams.filter((_, at) => large[at]).map((exam) => ({ exam })))
      .filter(({ exam }) => exam.period !== undefined && exam.period.index >= firstLatePeriod)
      .penalize(soft(settings.frontLoad))
      .explain(
        ({ exam }) =>
          `${held(exam)} has ${plural(exam.students.length, "student")}, and is in the last ${plural(settings.latePeriods, "period")}.`,
      ),
  );

  model.rule(
    "period-penalty",
    "Unpopular periods are avoided.",
    placed
      .penalize(soft(), "period.penalty")
      .explain((exam) => `${held(exam)} is in an unpopular period.`)
      .involving((exam) => [exam, exam.period]),
  );

  model.rule(
    "room-penalty",
    "Unpopular rooms are avoided.",
    placed
      .penalize(soft(), "room.penalty")
      .explain(({ name, room }) => `${name} is in ${room.name}, which is unpopular.`)
      .involving((exam) => [exam, exam.room]),
  );
}
