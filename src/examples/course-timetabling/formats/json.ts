import type { Json } from "../../../formats/json.ts";
import { type Booking, TimetableBuilder, withBookings } from "../build.ts";
import type { Timetable } from "../problem.ts";

export function toJson(timetable: Timetable): Record<string, unknown> {
  const { name, days, slotsPerDay, periods, rooms, curricula, courses, lectures } = timetable;
  const counts = new Map(courses.map((course) => [course, 0]));
  for (const { course } of lectures) counts.set(course, (counts.get(course) ?? 0) + 1);
  const members = new Map(curricula.map((curriculum) => [curriculum, [] as string[]]));
  for (const course of courses) for (const curriculum of course.curricula) members.get(curriculum)?.push(course.name);
  return {
    name,
    days,
    slotsPerDay,
    rooms: rooms.map((room) => ({ name: room.name, seats: room.seats })),
    courses: courses.map((course) => ({
      name: course.name,
      teacher: course.teacher,
      lectures: counts.get(course),
      minimumDays: course.minimumDays,
      students: course.students,
      unavailable: periods.filter(({ index }) => !course.available[index]).map(({ day, slot }) => [day, slot]),
    })),
    curricula: curricula.map((curriculum) => ({ name: curriculum.name, courses: members.get(curriculum) })),
    lectures: lectures.some(({ period, room }) => period ?? room)
      ? lectures.map(({ course, period, room }) => ({
          course: course.name,
          room: room?.name,
          day: period?.day,
          slot: period?.slot,
        }))
      : undefined,
  };
}

export function fromJson(json: Json): Timetable {
  const fields = json.fields("name", "days", "slotsPerDay", "rooms", "courses", "curricula", "lectures");
  const builder = new TimetableBuilder(fields.days, fields.slotsPerDay);
  for (const room of fields.rooms.list(1)) builder.addRoom(room.fields("name", "seats"));
  for (const item of fields.courses.list()) {
    const course = item.fields("name", "teacher", "lectures", "minimumDays", "students", "unavailable");
    builder.addCourse(course);
    for (const period of course.unavailable.optional?.list() ?? []) {
      const [day, slot] = period.list(2, 2);
      builder.forbid(course.name, day, slot);
    }
  }
  for (const item of fields.curricula.list()) {
    const { name, courses } = item.fields("name", "courses");
    builder.addCurriculum(name, courses.list());
  }
  return withBookings(builder.build(fields.name.text()), fields.lectures.optional?.list().map(readBooking) ?? []);
}

function readBooking(json: Json): Booking {
  const { course, room, day, slot } = json.fields("course", "room", "day", "slot");
  return { course, room: room.optional, time: (day.optional ?? slot.optional) && { day, slot } };
}
