import { definePlanner } from "../../planner/index.ts";
import { check } from "./check.ts";
import { events } from "./events.ts";
import { readPlan, readProblem } from "./formats/read.ts";
import { writeSolution } from "./formats/solution.ts";
import { generate } from "./generate.ts";
import { handouts } from "./handouts.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";
import { notices, prepare } from "./prepare.ts";
import { rules } from "./rules.ts";
import { summary } from "./summary.ts";
import { settings, tables } from "./tables.ts";
import { presentation } from "./views.ts";

export const example = definePlanner({
  ...listing,
  ...presentation,
  tables,
  settings,
  check,
  prepare,
  notices,
  model,
  rules,
  summary,
  handouts,
  toleratedMinutes: 10,
  whatIfs: events,
  generate,
  measure: ({ orders, vehicles }) => ({ orders: orders.length, vehicles: vehicles.length }),
  formats: { readProblem, readPlan, writePlan: writeSolution, planExtension: "sol" },
});
