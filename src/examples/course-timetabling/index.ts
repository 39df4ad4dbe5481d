import type { Example } from "../example.ts";
import { withoutPlan } from "./build.ts";
import { drools } from "./drools.ts";
import { generate } from "./generate.ts";
import { fromJson, toJson } from "./json.ts";
import { model } from "./model.ts";
import type { Timetable } from "./problem.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

export const example: Example<Timetable> = {
  id: "course-timetabling",
  model,
  readProblem,
  readPlan,
  writePlan,
  planExtension: "sol",
  drools,
  toJson,
  fromJson,
  generate,
  withoutPlan,
  measure: ({ lectures, courses, curricula, rooms, periods }) => ({
    lectures: lectures.length,
    courses: courses.length,
    curricula: curricula.length,
    rooms: rooms.length,
    periods: periods.length,
  }),
};
