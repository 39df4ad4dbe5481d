import { namesOf } from "../../formats/names.ts";
import { derived, list, number, ordinal, required, text } from "../../formats/sheets/table.ts";
import { childrenOf, type Layout, Positions, PROBLEM_NAME } from "../../planner/layout.ts";
import type { Timetable } from "./problem.ts";

interface Saved extends Pick<Timetable, "days" | "slotsPerDay" | "rooms"> {
  readonly courses: readonly { readonly name: string; readonly unavailable: readonly [number, number][] }[];
}

const COURSE = text("course", "Course", { refersTo: "courses" });
const PERIOD = [ordinal("day", "Day", { help: "From 1." }), ordinal("slot", "Slot", { help: "From 1." })];

export const layout: Layout<Timetable, Saved> = {
  settings: [PROBLEM_NAME, number("days", "Days"), number("slotsPerDay", "Slots per day")],
  tables: [
    {
      key: "rooms",
      namedBy: ["name"],
      name: "Rooms",
      help: "A room holds one lecture at a time.",
      required,
      columns: [text("name", "Room", { also: ["Name"] }), number("seats", "Seats", { also: ["Capacity"] })],
    },
    {
      key: "courses",
      namedBy: ["name"],
      name: "Courses",
      help: "Each course's lectures in a week, and the days that they should be spread over.",
      required,
      mayBeEmpty: true,
      columns: [
        text("name", "Course", { also: ["Name"] }),
        text("teacher", "Teacher"),
        number("lectures", "Lectures"),
        number("minimumDays", "Minimum days"),
        number("students", "Students"),
      ],
    },
    {
      key: "curricula",
      namedBy: ["name"],
      name: "Curricula",
      help: "Courses that the same students follow.",
      columns: [text("name", "Curriculum", { also: ["Name"] }), list("courses", "Courses", { refersTo: "courses" })],
    },
    { key: "unavailable", name: "Unavailable", help: "When a course cannot be held.", columns: [COURSE, ...PERIOD] },
  ],
  flatten: ({ courses }) => ({
    unavailable: courses.flatMap(({ name, unavailable }) =>
      unavailable.map(([day, slot]) => ({ course: name, day, slot })),
    ),
  }),
  nest(settings, { courses, unavailable, ...tables }) {
    const closed = childrenOf(
      "course",
      courses.map(({ name }) => name),
      unavailable,
      "course",
    );
    return {
      ...settings,
      ...tables,
      courses: courses.map((course, at) => ({
        ...course,
        unavailable: closed[at].map(({ day, slot }) => [day, slot]),
      })),
    };
  },

  plan: [COURSE, ...PERIOD, text("room", "Room", { refersTo: "rooms" }), text("teacher", "Teacher", { derived })],
  planRows: ({ lectures }) =>
    lectures.map(({ course, period, room }) => ({
      ...period,
      course: course.name,
      room: room?.name,
      teacher: course.teacher,
    })),
  withPlan(saved, each) {
    const courses = new Positions("course", namesOf(saved.courses));
    const rooms = new Positions("room", namesOf(saved.rooms));
    const lectures: object[] = [];
    each(({ course, room, day, slot }) => {
      const lecture = { course: course.standingFor(saved.courses[courses.find(course)].name) };
      // A lecture whose room or period is gone keeps its row, so that those after it keep their numbers.
      lectures.push(lecture);
      day.optional?.integer(0, saved.days - 1);
      slot.optional?.integer(0, saved.slotsPerDay - 1);
      Object.assign(lecture, { day, slot, room: room.optional && saved.rooms[rooms.find(room)].name });
    });
    return { ...saved, lectures };
  },
};
