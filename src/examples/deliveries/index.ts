import { definePlanner } from "../../planner/index.ts";
import { check } from "./check.ts";
import { events } from "./events.ts";
import { roadTimes } from "./formats/osrm.ts";
import { readPlan, readProblem } from "./formats/read.ts";
import { writeSolution } from "./formats/solution.ts";
import { writeVroom, writeVroomRoutes } from "./formats/vroom-write.ts";
import { generate } from "./generate.ts";
import { handouts } from "./handouts.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";
import { notices, prepare } from "./prepare.ts";
import { rules } from "./rules.ts";
import { summary } from "./summary.ts";
import { settings, tables } from "./tables.ts";
import { SCALES } from "./travel.ts";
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
  // A stop is moved only where that saves some minutes of driving.
  changeWeight: 5000,
  whatIfs: events,
  generate,
  measure: ({ orders, vehicles }) => ({ orders: orders.length, vehicles: vehicles.length }),
  scales({ rounding }) {
    const { unit } = SCALES[rounding];
    return { travel: unit, vehicles: unit, hours: unit, unserved: unit, even: unit };
  },
  lookup: roadTimes,
  formats: {
    readProblem,
    readPlan,
    writePlan: writeSolution,
    planExtension: "sol",
    exports: [
      { title: "VROOM input", help: "The problem, for VROOM to solve", ending: "vroom.json", write: writeVroom },
      {
        title: "VROOM output",
        help: "The routes, as VROOM would give them",
        ending: "routes.json",
        write: writeVroomRoutes,
      },
    ],
  },
});
