import type { Example } from "../example.ts";
import { withoutPlan } from "./build.ts";
import { drools } from "./drools.ts";
import { generate } from "./generate.ts";
import { fromJson, toJson } from "./json.ts";
import { model } from "./model.ts";
import type { Session } from "./problem.ts";
import { readPlan, readProblem } from "./read.ts";
import { examsByStudent } from "./relations.ts";
import { writePlan } from "./write.ts";

export const example: Example<Session> = {
  id: "exam-timetabling",
  model,
  readProblem,
  readPlan,
  writePlan,
  planExtension: "sln",
  drools,
  toJson,
  fromJson,
  generate,
  withoutPlan,
  measure: ({ exams, periods, rooms }) => ({
    exams: exams.length,
    students: examsByStudent(exams).size,
    periods: periods.length,
    rooms: rooms.length,
  }),
};
