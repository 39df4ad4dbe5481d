import { checkCount, LIMITS } from "../../formats/limits.ts";
import { Names } from "../../formats/names.ts";
import type { Value } from "../../formats/value.ts";
import type { Course, Curriculum, Lecture, Period, Room, Timetable } from "./problem.ts";

export const periodsOf = (days: number, slotsPerDay: number): Period[] =>
  Array.from({ length: days * slotsPerDay }, (_, index) => ({
    index,
    day: Math.floor(index / slotsPerDay),
    slot: index % slotsPerDay,
  }));

type Week = Pick<Timetable, "days" | "slotsPerDay" | "periods">;

const findPeriod = ({ days, slotsPerDay, periods }: Week, day: Value, slot: Value): Period =>
  periods[day.integer(0, days - 1) * slotsPerDay + slot.integer(0, slotsPerDay - 1)];

/** Checks and links a timetable's parts as a reader finds them, whatever the format. */
export class TimetableBuilder {
  readonly rooms = new Names<Room>("room");
  readonly courses = new Names<Course & { curricula: Curriculum[]; available: boolean[] }>("course");
  readonly week: Week;
  private readonly curricula = new Names<Curriculum>("curriculum");
  private readonly lectures: Lecture[] = [];

  constructor(dayCount: Value, slotCount: Value) {
    const days = dayCount.integer(1, LIMITS.weekDays);
    const slotsPerDay = slotCount.integer(1, LIMITS.slotsPerDay);
    this.week = { days, slotsPerDay, periods: periodsOf(days, slotsPerDay) };
  }

  addRoom({ name, seats }: Record<"name" | "seats", Value>): void {
    checkCount(this.rooms.size + 1, LIMITS.courseRooms, "rooms", name);
    this.rooms.add(name, { name: name.name(), seats: seats.integer() });
  }

  addCourse(fields: Record<"name" | "teacher" | "lectures" | "minimumDays" | "students", Value>): Course {
    const count = fields.lectures.count(1);
    const most = Math.min(LIMITS.items, Math.floor(LIMITS.cells / this.week.periods.length));
    if (this.lectures.length + count > most)
      throw fields.lectures.error(`This makes more than ${most} lectures in all.`);
    checkCount(this.courses.size + 1, LIMITS.courses, "courses", fields.name);
    const course = this.courses.add(fields.name, {
      name: fields.name.name(),
      teacher: fields.teacher.name(),
      students: fields.students.integer(),
      minimumDays: fields.minimumDays.count(),
      curricula: [],
      available: this.week.periods.map(() => true),
    });
    for (let lecture = 0; lecture < count; lecture++) this.lectures.push({ course });
    return course;
  }

  addCurriculum(name: Value, members: readonly Value[]): void {
    checkCount(this.curricula.size + 1, LIMITS.curricula, "curricula", name);
    const curriculum = this.curricula.add(name, { name: name.name() });
    for (const course of new Set(members.map((member) => this.courses.find(member)))) course.curricula.push(curriculum);
  }

  forbid(course: Value, day: Value, slot: Value): void {
    this.courses.find(course).available[findPeriod(this.week, day, slot).index] = false;
  }

  build(name: string): Timetable {
    const { week, rooms, curricula, courses, lectures } = this;
    return { name, ...week, rooms: rooms.items, curricula: curricula.items, courses: courses.items, lectures };
  }
}

/** One line of a plan. In JSON, a lecture may have only a room or only a period. */
export interface Booking {
  readonly course: Value;
  readonly room?: Value;
  readonly time?: { readonly day: Value; readonly slot: Value };
}

/** Gives each course's lectures its bookings in the order listed, which decides the one that counts in a repeat. */
export function withBookings(timetable: Timetable, bookings: readonly Booking[]): Timetable {
  const courses = Names.of("course", timetable.courses);
  const rooms = Names.of("room", timetable.rooms);
  const lectures: Lecture[] = timetable.lectures.map(({ course }) => ({ course }));
  const nextOf = new Map<Course, number>();
  for (let position = lectures.length - 1; position >= 0; position--) nextOf.set(lectures[position].course, position);
  for (const { course: name, room, time } of bookings) {
    const course = courses.find(name);
    const position = nextOf.get(course) ?? lectures.length;
    if (lectures[position]?.course !== course) throw name.error(`This is one lecture more than ${course.name} has.`);
    nextOf.set(course, position + 1);
    lectures[position] = {
      course,
      ...(time && { period: findPeriod(timetable, time.day, time.slot) }),
      ...(room && { room: rooms.find(room) }),
    };
  }
  return { ...timetable, lectures };
}

export const withoutPlan = (timetable: Timetable): Timetable => withBookings(timetable, []);
