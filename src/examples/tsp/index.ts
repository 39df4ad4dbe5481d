import { legLength } from "../../formats/distances.ts";
import { zeroLegNotice } from "../../formats/zero-legs.ts";
import { defineStoredPlanner } from "../../planner/index.ts";
import { withoutPlan } from "./build.ts";
import { edits } from "./edits.ts";
import { drools } from "./formats/drools.ts";
import { fromJson, toJson } from "./formats/json.ts";
import { readPlan, readProblem } from "./formats/read.ts";
import { writePlan } from "./formats/write.ts";
import { generate } from "./generate.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";
import type { Trip } from "./problem.ts";
import { layout } from "./tables.ts";
import { presentation } from "./views.ts";

export const example = defineStoredPlanner<Trip>({
  ...listing,
  ...presentation,
  model: model.describe,
  storage: { layout, toJson, fromJson, withoutPlan },
  formats: { readProblem, readPlan, writePlan, planExtension: "tour", drools },
  generate,
  edits,
  notices: ({ distances, home, cities }) =>
    zeroLegNotice(distances, legLength(distances), (place) => (cities[place - 1] ?? home).name),
  scales: ({ distances }) => ({ "tour-length": distances.scale ?? 1 }),
  measure: ({ distances }) => ({ cities: distances.size }),
});
