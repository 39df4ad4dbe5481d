import { zeroLegNotice } from "../../formats/zero-legs.ts";
import { defineStoredPlanner } from "../../planner/index.ts";
import { withoutPlan } from "./build.ts";
import { edits } from "./edits.ts";
import { drools } from "./formats/drools.ts";
import { fromJson, toJson } from "./formats/json.ts";
import { readPlan, readProblem } from "./formats/read.ts";
import { writePlan } from "./formats/write.ts";
import { generate } from "./generate.ts";
import { legsOf, scaleOf } from "./legs.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";
import type { Deliveries } from "./problem.ts";
import { layout } from "./tables.ts";
import { presentation } from "./views.ts";

export const example = defineStoredPlanner<Deliveries>({
  ...listing,
  ...presentation,
  model: model.describe,
  storage: { layout, toJson, fromJson, withoutPlan },
  formats: { readProblem, readPlan, writePlan, planExtension: "sol", drools },
  generate,
  edits,
  notices: (problem) =>
    zeroLegNotice(problem.distances, legsOf(problem), (stop) => (problem.customers[stop - 1] ?? problem.depot).name),
  scales: (problem) => ({
    distance: scaleOf(problem),
    "time-window": scaleOf(problem),
    "vehicle-capacity": problem.loadScale ?? 1,
  }),
  measure: ({ customers, fleet }) => ({ customers: customers.length, ...(fleet !== undefined && { vehicles: fleet }) }),
});
