import { figure } from "../../formats/message-text.ts";
import { bars, type Presentation } from "../../planner/index.ts";
import type { Cloud } from "./problem.ts";

export const presentation: Presentation<Cloud> = {
  about: [
    "A data centre has computers of different sizes and prices, and processes to run on them.",
    "Each process needs some processor power, memory and network bandwidth.",
    "The solver chooses a computer for each process.",
    "No computer may be asked for more of a resource than it has.",
    "A computer costs its full price as soon as it runs anything, so the cheapest plan packs the best buys tightly.",
  ],
  credits: "The problem and its public files are from the tutorial of Drools Planner, later OptaPlanner.",
  costName: "Cost",
  views: ({ services }) => [
    bars({
      of: "processes",
      on: "computer",
      loads: {
        CPU: { need: "cpu", capacity: "cpu" },
        Memory: { need: "memory", capacity: "memory" },
        Network: { need: "network", capacity: "network" },
      },
      tip: ({ service }) => service && `Part of ${service}`,
      host: { note: ({ cost }) => `Cost ${figure(cost)}`, detail: services ? "building" : undefined },
    }),
  ],
};
