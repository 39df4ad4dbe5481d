import { defineStoredPlanner } from "../../planner/index.ts";
import { withoutPlan } from "./build.ts";
import { edits } from "./edits.ts";
import { drools } from "./formats/drools.ts";
import { fromJson, toJson } from "./formats/json.ts";
import { readPlan, readProblem } from "./formats/read.ts";
import { writePlan } from "./formats/write.ts";
import { generate } from "./generate.ts";
import { handouts } from "./handouts.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";
import type { Hospital } from "./problem.ts";
import { plannedNights } from "./stays.ts";
import { layout } from "./tables.ts";
import { presentation } from "./views.ts";

export const example = defineStoredPlanner<Hospital>({
  ...listing,
  ...presentation,
  handouts,
  model: model.describe,
  storage: { layout, toJson, fromJson, withoutPlan },
  formats: { readProblem, readPlan, writePlan, planExtension: "sol", drools },
  generate,
  edits,
  measure: ({ patients, beds, rooms, horizon }) => ({
    patients: patients.filter((patient) => plannedNights(patient, horizon) > 0).length,
    beds: beds.length,
    rooms: rooms.length,
    nights: horizon,
  }),
});
