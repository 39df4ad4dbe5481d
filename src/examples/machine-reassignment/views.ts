import { figure } from "../../formats/message-text.ts";
import { bars, type Presentation } from "../../planner/index.ts";
import type { Cluster, Machine, Process } from "./problem.ts";

export const presentation: Presentation<Cluster> = {
  about: [
    "A cluster's processes already run on machines, and some machines carry more than is safe.",
    "The solver chooses a new machine for each process, or leaves it where it is.",
    "No machine may overflow, and a moving process holds its transient resources on both machines.",
    "The processes of a service must stay on different machines, in enough locations, and near the services they depend on.",
    "A good plan removes overload, keeps free resources in proportion, and moves little.",
  ],
  credits: "The ROADEF/EURO Challenge 2012. Google set the problem and made its public files.",
  costName: "Cost",
  views: ({ resources }) => [
    bars({
      of: "processes",
      on: "machine",
      before: "initial",
      loads: Object.fromEntries(
        resources.map(({ name, transient, loadWeight }, at) => [
          name,
          {
            need: ({ needs }: Process) => needs[at],
            capacity: ({ capacities }: Machine) => capacities[at],
            safe: ({ safetyCapacities }: Machine) => safetyCapacities[at],
            transient,
            tip: `Each unit of overload costs ${figure(loadWeight)}${transient ? ". A moved process needs it on both machines" : ""}`,
          },
        ]),
      ),
      tip: ({ service, initial }) => `Part of ${service.name}, first on ${initial.name}`,
      host: { tip: ({ location, neighborhood }) => `Location ${location}, neighborhood ${neighborhood}` },
    }),
  ],
};
