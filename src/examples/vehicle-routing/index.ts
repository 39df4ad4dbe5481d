import { zeroLegNotice } from "../../formats/zero-legs.ts";
import type { Example } from "../example.ts";
import { withoutPlan } from "./build.ts";
import { drools } from "./drools.ts";
import { generate } from "./generate.ts";
import { fromJson, toJson } from "./json.ts";
import { legsOf } from "./legs.ts";
import { model } from "./model.ts";
import type { Deliveries } from "./problem.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

export const example: Example<Deliveries> = {
  id: "vehicle-routing",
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
  notices: (problem) =>
    zeroLegNotice(problem.distances, legsOf(problem), (stop) => (problem.customers[stop - 1] ?? problem.depot).name),
  measure: ({ customers, fleet }) => ({ customers: customers.length, ...(fleet !== undefined && { vehicles: fleet }) }),
};
