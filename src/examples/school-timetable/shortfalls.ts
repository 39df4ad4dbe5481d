import { plural } from "../../formats/message-text.ts";
import type { Attendee, Lesson, School } from "./school.ts";

const periodsOf = (lessons: readonly Lesson[]): number => lessons.reduce((sum, { length }) => sum + length, 0);

/** Each teacher, or each class, with more lessons than periods. */
export function overloaded({ lessons }: School, teachers: boolean): string[] {
  const loads = new Map<Attendee, number>();
  for (const { attendees, length } of lessons)
    for (const who of attendees)
      if (who.isTeacher === teachers && !who.tag) loads.set(who, (loads.get(who) ?? 0) + length);
  return [...loads].flatMap(([{ name, closed }, load]) => {
    const free = closed.filter((isClosed) => !isClosed).length;
    return load > free ? `${name} has ${plural(load, "period")} of lessons, and is free in only ${free}.` : [];
  });
}

/** Each choice of rooms that cannot hold the lessons which need one of them. */
export function crowded({ lessons, nowhere, breaks, roomTimes }: School): string[] {
  const bound = lessons.filter(({ rooms }) => rooms.length > 0 && !rooms.includes(nowhere));
  const choices = new Map(bound.map(({ rooms }) => [JSON.stringify(rooms.map(({ id }) => id).sort()), rooms]));
  return [...choices.values()].flatMap((choice) => {
    const among = new Set(choice);
    const needed = periodsOf(bound.filter(({ rooms }) => rooms.every((room) => among.has(room))));
    const open = choice.flatMap(({ id }) =>
      breaks.filter((isBreak, at) => !isBreak && roomTimes.get(id)?.[at] !== Number.POSITIVE_INFINITY),
    );
    const names =
      choice
        .slice(0, 6)
        .map(({ name }) => name)
        .join(", ") + (choice.length > 6 ? " and more" : "");
    return needed > open.length
      ? `${plural(needed, "period")} of lessons need ${names}, which can hold ${open.length}.`
      : [];
  });
}

export const homeless = ({ lessons }: School): string[] => [
  ...new Set(
    lessons.flatMap(({ rooms, course }) =>
      rooms.length > 0 ? [] : `No room suits ${course.subject} of ${course.classes.join(", ")} and has the seats.`,
    ),
  ),
];
