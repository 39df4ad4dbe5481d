import { definePlanner } from "../../planner/index.ts";
import { drools } from "./formats/drools.ts";
import { readPlan, readProblem } from "./formats/read.ts";
import { writePlan } from "./formats/write.ts";
import { generate } from "./generate.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";
import { settings, tables } from "./tables.ts";
import { presentation } from "./views.ts";

export const example = definePlanner({
  ...listing,
  ...presentation,
  tables,
  settings,
  model: model.describe,
  formats: { readProblem, readPlan, writePlan, planExtension: "txt", drools },
  generate,
  whatIfs: () => ({
    "computer-fails": { title: "A computer fails", removes: "computers" },
    "process-arrives": { title: "A process arrives", adds: "processes" },
    "process-ends": { title: "A process ends", removes: "processes" },
    "process-changes": { title: "A process's needs change", changes: "processes" },
    "computer-arrives": { title: "A computer is bought", adds: "computers" },
    "computer-changes": { title: "A computer is refitted", changes: "computers" },
  }),
});
