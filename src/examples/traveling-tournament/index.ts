import type { Example } from "../example.ts";
import { withoutPlan } from "./build.ts";
import { drools } from "./drools.ts";
import { generate } from "./generate.ts";
import { fromJson, toJson } from "./json.ts";
import { model } from "./model.ts";
import type { League } from "./problem.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

export const example: Example<League> = {
  id: "traveling-tournament",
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
  measure: ({ teams, rounds, slots }) => ({ teams: teams.length, rounds, matches: slots.length / 2 }),
};
