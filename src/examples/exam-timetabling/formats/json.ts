import type { Json } from "../../../formats/json.ts";
import { LIMITS } from "../../../formats/limits.ts";
import { Names } from "../../../formats/names.ts";
import { checkSize, dateOf, numbered, studentsOf, timeOf } from "../build.ts";
import { type Exam, type Room, SETTINGS, type Session, type Settings, TIMINGS, type Timing } from "../problem.ts";

export function toJson({ name, exams, periods, rooms, timings, settings }: Session): Record<string, unknown> {
  return {
    name,
    settings: Object.fromEntries(SETTINGS.map((key) => [key, settings[key]])),
    periods: periods.map(({ date, time, minutes, penalty }) => ({ date, time, minutes, penalty })),
    rooms: rooms.map((room) => ({ name: room.name, seats: room.seats, penalty: room.penalty })),
    exams: exams.map((exam) => ({
      name: exam.name,
      minutes: exam.minutes,
      exclusive: exam.exclusive || undefined,
      period: exam.period?.index,
      room: exam.room?.name,
      students: exam.students,
    })),
    timings: timings.map(({ kind, a, b }) => ({ exam: exams[a].name, rule: kind, other: exams[b].name })),
  };
}

export function fromJson(json: Json): Session {
  const fields = json.fields("name", "settings", "periods", "rooms", "exams", "timings");
  const given = fields.settings.fields(...SETTINGS);
  const settings = Object.fromEntries(SETTINGS.map((key) => [key, given[key].integer()])) as Settings;
  const periods = numbered(
    fields.periods.list(1, LIMITS.examPeriods).map((item) => {
      const { date, time, minutes, penalty } = item.fields("date", "time", "minutes", "penalty");
      return { date: dateOf(date), time: timeOf(time), minutes: minutes.integer(), penalty: penalty.integer() };
    }),
  );
  const rooms = new Names<Room>("room");
  for (const item of fields.rooms.list(1, LIMITS.examRooms)) {
    const { name, seats, penalty } = item.fields("name", "seats", "penalty");
    rooms.add(name, { name: name.name(), seats: seats.integer(), penalty: penalty.integer() });
  }
  const positions = new Names<number>("exam");
  const exams = fields.exams.list(0, LIMITS.exams).map((item, position): Exam => {
    const exam = item.fields("name", "minutes", "exclusive", "period", "room", "students");
    positions.add(exam.name, position);
    return {
      name: exam.name.name(),
      minutes: exam.minutes.integer(),
      students: studentsOf(exam.students.list()),
      exclusive: exam.exclusive.optional?.boolean() ?? false,
      period: exam.period.optional?.positionIn(periods),
      room: exam.room.optional && rooms.find(exam.room),
    };
  });
  const timings = fields.timings.list().map((item): Timing => {
    const { exam, rule, other } = item.fields("exam", "rule", "other");
    return { kind: rule.choice(TIMINGS), a: positions.find(exam), b: positions.find(other) };
  });
  return checkSize({ name: fields.name.text(), exams, periods, rooms: rooms.items, timings, settings }, fields.exams);
}
