import { group, range } from "d3-array";
import type { Snapshot } from "../../../engine/index.ts";
import { plural } from "../../../formats/words.ts";
import type { Course, Period, Room, Timetable } from "../problem.ts";

/** A lecture with a place, and what is wrong with that place, in words for the view. */
export interface Placed {
  /** Its position among all lectures. */
  readonly index: number;
  readonly course: Course;
  readonly period: Period;
  readonly room: Room;
  readonly hard: string[];
  readonly soft: string[];
}

export function placeLectures(timetable: Timetable, snapshot: Snapshot): { placed: Placed[]; waiting: number[] } {
  const { lectures, periods, rooms } = timetable;
  const periodOf = snapshot.values["lectures.period"];
  const roomOf = snapshot.values["lectures.room"];
  const hasPlace = (at: number): boolean => periodOf[at] >= 0 && roomOf[at] >= 0;
  const placed = range(lectures.length)
    .filter(hasPlace)
    .map(
      (at): Placed => ({
        index: at,
        course: lectures[at].course,
        period: periods[periodOf[at]],
        room: rooms[roomOf[at]],
        hard: [],
        soft: [],
      }),
    );

  const byPeriod = group(placed, ({ period }) => period.index);
  for (const lecture of placed) {
    const { course, period, room, hard, soft } = lecture;
    if (!course.available[period.index]) hard.push("The course cannot be held at this time");
    for (const other of byPeriod.get(period.index) ?? []) {
      const clash = other !== lecture && clashBetween(lecture, other);
      if (clash) hard.push(clash);
    }
    if (course.students > room.seats) soft.push(`${plural(course.students - room.seats, "student")} without a seat`);
    const beside = [-1, 1]
      .flatMap((step) => byPeriod.get(period.index + step) ?? [])
      .filter((other) => other.period.day === period.day);
    for (const curriculum of course.curricula) {
      if (!beside.some((other) => other.course.curricula.includes(curriculum))) {
        soft.push(`No lecture before or after it for ${curriculum.name}`);
      }
    }
  }
  for (const [course, held] of group(placed, (lecture) => lecture.course)) {
    const days = new Set(held.map(({ period }) => period.day)).size;
    const [usual] = [...group(held, ({ room }) => room)].sort((a, b) => b[1].length - a[1].length)[0];
    for (const { room, soft } of held) {
      if (days < course.minimumDays) soft.push(`The course meets on ${plural(days, "day")}, not ${course.minimumDays}`);
      if (room !== usual) soft.push(`Away from the course's usual room, ${usual.name}`);
    }
  }
  return { placed, waiting: range(lectures.length).filter((at) => !hasPlace(at)) };
}

function clashBetween({ course, room }: Placed, other: Placed): string | undefined {
  if (course === other.course) return "The course has another lecture at this time";
  if (room === other.room) return `Shares its room with ${other.course.name}`;
  if (course.teacher === other.course.teacher) return `Its teacher also gives ${other.course.name} at this time`;
  const shared = course.curricula.find((curriculum) => other.course.curricula.includes(curriculum));
  return shared && `${shared.name} also has ${other.course.name} at this time`;
}
