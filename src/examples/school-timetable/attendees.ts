import type { Pupils } from "./pupils.ts";
import type { Attendee, Lesson, Limit, PersonalMeasure } from "./school.ts";
import type { Constraint, Given } from "./tables.ts";
import { maskOf, type Week } from "./week.ts";

interface Limited {
  readonly constraint: Constraint;
  readonly limit: Limit;
}

/** Gives each lesson its attendees, and marks the starts at which one of them cannot come. */
export function attend(
  data: Given,
  week: Week,
  pupils: Pupils,
  lessons: readonly Lesson[],
  breaks: readonly boolean[],
  limited: readonly Limited[],
): void {
  const absences = data.constraints.filter(({ measure }) => measure === "unavailable");
  const byPerson = new Map<Given["teachers"][number] | string, number[]>();
  for (const [at, { teachers, course }] of lessons.entries()) {
    for (const person of new Set([...teachers, ...course.classes.flatMap((name) => pupils.unitsOf(name))]))
      if (!byPerson.get(person)?.push(at)) byPerson.set(person, [at]);
  }
  const alike = new Map<string, Attendee[]>();
  for (const [person, positions] of byPerson) {
    const isTeacher = typeof person !== "string";
    const name = isTeacher ? person.name : person;
    const applies = ({ everyone, teacher, class: group }: Constraint): boolean =>
      isTeacher
        ? everyone === "teachers" || teacher === name
        : everyone === "classes" || (group !== undefined && pupils.unitsOf(group).includes(name));
    const away = maskOf(week, [
      ...(isTeacher ? person.daysOff : []),
      ...absences.filter(applies).flatMap(({ times }) => times),
    ]);
    const closed = away.map((isAway, at) => isAway || breaks[at]);
    const own = limited.filter(({ constraint }) => applies(constraint));
    const tags = [...new Set([undefined, ...own.map(({ constraint }) => constraint.tag)])];
    // Units that nothing tells apart are one attendee, on whom each wish counts again.
    const key = isTeacher ? `teacher ${person.id}` : `${positions} ${closed} ${own.map((one) => limited.indexOf(one))}`;
    const isNew = !alike.has(key);
    const attendees = alike.get(key) ?? tags.map((tag): Attendee => ({ name, isTeacher, tag, closed, limits: {} }));
    alike.set(key, attendees);
    for (const { constraint, limit } of own.filter((one) => isNew || one.limit.weight > 0)) {
      const { limits } = attendees[tags.indexOf(constraint.tag)];
      const measure = constraint.measure as PersonalMeasure;
      limits[measure] = [...(limits[measure] ?? []), limit];
    }
    for (const lesson of isNew ? positions.map((at) => lessons[at]) : [])
      lesson.attendees.push(...attendees.filter(({ tag }) => tag === undefined || lesson.course.tags.includes(tag)));
  }
  for (const { attendees, length, breaches } of lessons) {
    const closed = breaks.map((isBreak, at) => isBreak || attendees.some((attendee) => attendee.closed[at]));
    for (const { index } of week.periods) breaches[index] += closed.slice(index, index + length).filter(Boolean).length;
  }
}
