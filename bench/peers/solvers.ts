import { suitsVroom } from "./deliveries.ts";
import { type Installed, installPlansmith, installPython, installTimefold } from "./install.ts";

export interface Solver {
  /** As in `--peers`. */
  readonly id: string;
  readonly title: string;
  /** What a peer has a model of. Plansmith has none of this, and runs everything. */
  readonly examples?: readonly string[];
  /** Whether its model can hold a problem of those. By default, it can. */
  takes?(problem: never): boolean;
  /** Whether it is compiled as it runs, and so needs a warm-up. */
  readonly warms: boolean;
  install(): Installed;
}

export const OURS: readonly Solver[] = [
  { id: "plansmith-untuned", title: "Plansmith", warms: true, install: () => installPlansmith("untuned") },
  { id: "plansmith-tuned", title: "Plansmith, tuned", warms: true, install: () => installPlansmith("tuned") },
];

export const TIMEFOLD: Solver = {
  id: "timefold",
  title: "Timefold, tuned",
  examples: ["cloud-balancing", "course-timetabling", "n-queens", "vehicle-routing", "staff-rota"],
  warms: true,
  install: () => installTimefold("tuned"),
};

const SCHEDULING = ["job-shop", "project-scheduling"];
const ROUTING = ["vehicle-routing", "tsp", "deliveries"];

export const PEERS: readonly Solver[] = [
  TIMEFOLD,
  { ...TIMEFOLD, id: "timefold-untuned", title: "Timefold, untuned", install: () => installTimefold("untuned") },
  { id: "pyvrp", title: "PyVRP", examples: ROUTING, warms: false, install: () => installPython("pyvrp") },
  { id: "ortools", title: "OR-Tools", examples: ROUTING, warms: false, install: () => installPython("ortools") },
  {
    id: "vroom",
    title: "VROOM",
    examples: ["deliveries"],
    takes: suitsVroom,
    warms: false,
    install: () => installPython("vroom"),
  },
  {
    id: "cpsat",
    title: "CP-SAT",
    examples: [...SCHEDULING, "staff-rota"],
    warms: false,
    install: () => installPython("cpsat"),
  },
];
