import type { Example } from "../example.ts";
import { withoutPlan } from "./build.ts";
import { drools } from "./drools.ts";
import { generate } from "./generate.ts";
import { fromJson, toJson } from "./json.ts";
import { model } from "./model.ts";
import type { Party } from "./problem.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

export const example: Example<Party> = {
  id: "dinner-party",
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
  measure: ({ guests, tables }) => ({ guests: guests.length, tables }),
};
