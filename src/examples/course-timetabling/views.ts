import { plural } from "../../formats/message-text.ts";
import { grid, type Presentation } from "../../planner/index.ts";
import { dayName } from "./labels.ts";
import type { Lecture, Period, Timetable } from "./problem.ts";

const week = {
  of: "lectures",
  columns: { by: "period", label: ({ slot }: Period) => slot + 1, group: ({ day }: Period) => dayName(day) },
  text: "course.name",
  color: "course",
  load: { need: "course.students", capacity: "room.seats" },
  tip: ({ course: { teacher, students, curricula } }: Lecture) => [
    `${teacher} · ${plural(students, "student")}`,
    curricula.length > 0 && `For ${curricula.map(({ name }) => name).join(", ")}`,
  ],
} as const;

export const presentation: Presentation<Timetable> = {
  about: [
    "A university's courses each have a teacher, some students and a few lectures a week.",
    "A curriculum is a set of courses that the same students follow.",
    "The solver gives every lecture a period and a room.",
    "No room, teacher or curriculum may have two lectures at once, and some periods are closed to a course.",
    "A good week seats everyone, spreads a course over several days in one room, and leaves students no lone lectures.",
  ],
  credits:
    "Track 3 of the International Timetabling Competition 2007, by Luca Di Gaspero, Barry McCollum and Andrea Schaerf. The public files are timetables of the University of Udine.",
  costName: "Penalty",
  views: [
    grid({
      ...week,
      title: "Rooms",
      rows: { by: "room", note: ({ seats }) => plural(seats, "seat") },
      detail: "course.teacher",
    }),
    grid({ ...week, title: "Teachers", rows: "course.teacher" }),
    grid({ ...week, title: "Curricula", rows: { by: "course.curricula", called: ["curriculum", "curricula"] } }),
  ],
};
