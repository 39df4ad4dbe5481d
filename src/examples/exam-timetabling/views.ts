import { figure, plural } from "../../formats/message-text.ts";
import { grid, type Presentation } from "../../planner/index.ts";
import type { Exam, Period, Session } from "./problem.ts";

const periods = {
  by: "period",
  date: ({ date, time }: Period) => `${date}T${time}`,
  tip: ({ minutes, penalty }: Period) => [`${minutes} min`, penalty > 0 && `Costs ${figure(penalty)} for each exam`],
} as const;

const exams = {
  of: "exams",
  tip: ({ students, minutes }: Exam) => `${plural(students.length, "student")} · ${minutes} min`,
  load: { need: ({ students }: Exam) => students.length, capacity: "room.seats" },
  shared: true,
} as const;

export const presentation: Presentation<Session> = {
  about: [
    "A university has a few weeks for its exams, and each student takes a different handful of them.",
    "The solver gives every exam a period and a room, which it may share with other exams.",
    "No student may have two exams at once, every exam must fit its period, and everyone needs a seat.",
    "Some exams must be held together, apart or in order, and some need a room to themselves.",
    "A good timetable spreads each student's exams, holds the large ones early and keeps unequal durations apart.",
  ],
  credits:
    "Track 1 of the International Timetabling Competition 2007, by Barry McCollum, Paul McMullan, Edmund Burke, Andrew Parkes and Rong Qu.",
  costName: "Penalty",
  views: [
    grid({
      ...exams,
      title: "Rooms",
      rows: periods,
      columns: { by: "room", note: ({ seats }) => plural(seats, "seat") },
      color: "period.day",
    }),
    grid({
      ...exams,
      title: "Students",
      rows: { by: "students", label: (student) => `Student ${student}` },
      columns: periods,
    }),
  ],
};
