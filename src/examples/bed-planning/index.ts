import type { Example } from "../example.ts";
import { withoutPlan } from "./build.ts";
import { drools } from "./drools.ts";
import { generate } from "./generate.ts";
import { fromJson, toJson } from "./json.ts";
import { model } from "./model.ts";
import type { Hospital } from "./problem.ts";
import { readPlan, readProblem } from "./read.ts";
import { plannedNights } from "./stays.ts";
import { writePlan } from "./write.ts";

export const example: Example<Hospital> = {
  id: "bed-planning",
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
  measure: ({ patients, beds, rooms, horizon }) => ({
    patients: patients.filter((patient) => plannedNights(patient, horizon) > 0).length,
    beds: beds.length,
    rooms: rooms.length,
    nights: horizon,
  }),
};
