import { plural } from "../../formats/words.ts";
import { definePlanner } from "../../planner/index.ts";
import { check } from "./check.ts";
import { readFet } from "./formats/read-fet.ts";
import { readPlan, writePlan } from "./formats/solution.ts";
import { generate } from "./generate.ts";
import { handouts, summary } from "./handouts.ts";
import { listing } from "./listing.ts";
import { describe } from "./model.ts";
import { book, bookingsOf } from "./plan.ts";
import { prepare } from "./prepare.ts";
import { sentences } from "./rules.ts";
import { crowded, homeless, overloaded } from "./shortfalls.ts";
import { planColumns, settings, tables } from "./tables.ts";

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
  summary,
  handouts,
  generate,
  formats: { readProblem: readFet, readPlan, writePlan, planExtension: "xml" },
  whatIfs: () => ({
    "days-off-change": { title: "A teacher's days off change", changes: "teachers", columns: ["daysOff"] },
    "teacher-joins": { title: "A teacher joins", adds: "teachers" },
    "room-opens": { title: "A room opens", adds: "rooms" },
    "room-closes": { title: "A room closes", removes: "rooms" },
    "lesson-added": { title: "A class gets another subject", adds: "courses" },
  }),
});
