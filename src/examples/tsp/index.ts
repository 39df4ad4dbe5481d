import { legLength } from "../../formats/distances.ts";
import { zeroLegNotice } from "../../formats/zero-legs.ts";
import type { Example } from "../example.ts";
import { withoutPlan } from "./build.ts";
import { drools } from "./drools.ts";
import { generate } from "./generate.ts";
import { fromJson, toJson } from "./json.ts";
import { model } from "./model.ts";
import type { Trip } from "./problem.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

export const example: Example<Trip> = {
  id: "tsp",
  model,
  readProblem,
  readPlan,
  writePlan,
  planExtension: "tour",
  drools,
  toJson,
  fromJson,
  generate,
  withoutPlan,
  notices: ({ distances, home, cities }) =>
    zeroLegNotice(distances, legLength(distances), (place) => (cities[place - 1] ?? home).name),
  measure: ({ distances }) => ({ cities: distances.size }),
};
