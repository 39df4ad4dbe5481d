import { plural } from "../../formats/message-text.ts";
import { choice, definePlanner } from "../../planner/index.ts";
import { check, emptyColumns } from "./check.ts";
import { readFet } from "./formats/read-fet.ts";
import { readPlan, writePlan } from "./formats/solution.ts";
import { writeFet } from "./formats/write-fet.ts";
import { generate } from "./generate.ts";
import { handouts, summary } from "./handouts.ts";
import { listing } from "./listing.ts";
import { describe } from "./model.ts";
import { book, bookingsOf } from "./plan.ts";
import { prepare } from "./prepare.ts";
import { sentences } from "./rules.ts";
import { crowded, homeless, overloaded } from "./shortfalls.ts";
import { planColumns, settings, tables } from "./tables.ts";
import { views } from "./views.ts";

export const example = definePlanner({
  ...listing,
  tables,
  settings,
  check,
  prepare,
  plan: { columns: planColumns, write: bookingsOf, read: book },
  model: describe,
  rules: sentences,
  unhonoured: ({ unknown }) => unknown.map(({ kind, count }) => `${kind}, ${plural(count, "time")}`),
  notices: (school) => [
    ...emptyColumns(school),
    ...[overloaded(school, true), overloaded(school, false), crowded(school), homeless(school)].flatMap((some) =>
      some.slice(0, 10),
    ),
  ],
  measure: ({ lessons, groups, teachers, rooms, periods }) => ({
    lessons: lessons.length,
    classes: groups.length,
    teachers: teachers.length,
    rooms: rooms.length,
    periods: periods.length,
  }),
  views,
  about: [
    "A school's classes each have so many lessons of each subject a week, some of them doubles, each with its teacher.",
    "The solver gives every lesson a period and, where it needs one, a room.",
    "No teacher, class or room has two lessons at once, days off are kept, and labs and gyms go to those who need them.",
    "A good week leaves pupils no gaps, spreads each subject over the days, and keeps teachers' days compact.",
    "Bring your own workbook of lessons, teachers and rooms, or a file of the timetabling program FET.",
  ],
  credits: "The constraints follow those of FET, the free timetabling program by Liviu Lalescu and Volker Dirr.",
  costName: "Penalty",
  summary,
  handouts,
  generate,
  formats: {
    readProblem: readFet,
    readPlan,
    writePlan,
    planExtension: "xml",
    exports: [
      { title: "FET file", help: "The school with each lesson locked in place", ending: "fet", write: writeFet },
    ],
  },
  whatIfs: (define) => ({
    "day-off": define({
      title: "A teacher gets a day off",
      of: "teachers",
      form: ({ dayNames }) => ({ day: choice(dayNames) }),
      apply: (_, { day }, teacher) => void teacher.daysOff.push(day),
    }),
    "teacher-joins": { title: "A teacher joins", adds: "teachers" },
    "room-opens": { title: "A room opens", adds: "rooms" },
    "room-closes": { title: "A room closes", removes: "rooms" },
    "lesson-added": { title: "A class gets another subject", adds: "courses" },
  }),
});
