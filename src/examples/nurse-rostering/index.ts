import type { Example } from "../example.ts";
import { withoutPlan } from "./build.ts";
import { drools } from "./drools.ts";
import { generate } from "./generate.ts";
import { fromJson, toJson } from "./json.ts";
import { model } from "./model.ts";
import type { Roster } from "./problem.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

export const example: Example<Roster> = {
  id: "nurse-rostering",
  model,
  readProblem,
  readPlan,
  writePlan,
  planExtension: "xml",
  drools,
  toJson,
  fromJson,
  generate,
  withoutPlan,
  measure: ({ nurses, days, shiftTypes, assignments }) => ({
    nurses: nurses.length,
    days: days.length,
    shiftTypes: shiftTypes.length,
    assignments: assignments.length,
  }),
};
