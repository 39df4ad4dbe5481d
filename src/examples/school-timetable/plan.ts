import { quote } from "../../formats/message-text.ts";
import type { Fault } from "../../planner/index.ts";
import type { Lesson, Placed, Room, School } from "./school.ts";
import type { Course } from "./tables.ts";
import { dayCalled } from "./week.ts";

/** A lesson's row in the plan. */
interface Booking extends Pick<Course, "classes" | "subject" | "teachers" | "code"> {
  length: number;
  day: string;
  period: number;
  time?: string;
  room?: Room;
}

export const placedIn = ({ lessons }: School): Placed[] =>
  lessons.filter((lesson): lesson is Placed => Boolean(lesson.start && lesson.room));

export const bookingsOf = (school: School): Booking[] =>
  placedIn(school).map(({ course: { classes, subject, teachers, code }, length, start, room }) => ({
    classes,
    subject,
    teachers,
    code,
    length,
    day: school.dayNames[start.day],
    period: start.slot,
    time: school.bells[start.slot],
    room: room === school.nowhere ? undefined : room,
  }));

/** Gives a lesson its time and room, or says why it cannot have them. */
export function place(school: School, lesson: Lesson, day: number, slot: number, given?: Room): string | undefined {
  const room = given ?? school.nowhere;
  if (slot + lesson.length > school.slots) return `${lesson.name} would run past the end of the day.`;
  if (!lesson.rooms.includes(room) && (given || lesson.rooms.length > 0))
    return given
      ? `${room.name} is not one of the rooms that ${lesson.name} can have.`
      : `${lesson.name} needs a room.`;
  Object.assign(lesson, { start: school.periods[day * school.slots + slot], room });
  return undefined;
}

// A lesson with a code is known by that, so that its subject may be renamed.
const keyOf = ({ classes, subject, code }: Booking | Course, length: number): string =>
  JSON.stringify([length, code ?? [classes, subject].flat().map((name) => name.trim())]);

/** Each row goes to the first lesson of its kind that has no time yet. */
export function book(school: School, bookings: readonly Booking[], fault: Fault): void {
  const waiting = new Map<string, Lesson[]>();
  for (const lesson of school.lessons) {
    const key = keyOf(lesson.course, lesson.length);
    if (!waiting.get(key)?.push(lesson)) waiting.set(key, [lesson]);
  }
  for (const booking of bookings) {
    const alike = waiting.get(keyOf(booking, booking.length)) ?? [];
    const taught = alike.findIndex(({ teachers }) => teachers.every((teacher, at) => teacher === booking.teachers[at]));
    const [lesson] = alike.splice(Math.max(0, taught), 1);
    const day = dayCalled(school, booking.day);
    if (!lesson) fault(booking, "subject", `Lessons has no further ${booking.subject} of this class and length.`);
    else if (day < 0)
      fault(booking, "day", `There is no day ${quote(booking.day)}. The days are ${school.dayNames.join(", ")}.`);
    else {
      const refusal = place(school, lesson, day, booking.period, booking.room);
      if (refusal) fault(booking, booking.period + lesson.length > school.slots ? "period" : "room", refusal);
    }
  }
}
