import type { Example } from "../example.ts";
import { withoutPlan } from "./build.ts";
import { drools } from "./drools.ts";
import { generate } from "./generate.ts";
import { fromJson, toJson } from "./json.ts";
import { model } from "./model.ts";
import type { Cloud } from "./problem.ts";
import { readPlan, readProblem } from "./read.ts";
import { writePlan } from "./write.ts";

export const example: Example<Cloud> = {
  id: "cloud-balancing",
  model,
  readProblem,
  readPlan,
  writePlan,
  planExtension: "txt",
  drools,
  toJson,
  fromJson,
  generate,
  withoutPlan,
  measure: ({ computers, processes }) => ({ computers: computers.length, processes: processes.length }),
};
