import { type Presentation, reactView } from "../../planner/index.ts";
import type { Cluster } from "./problem.ts";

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
  views: [reactView("machine-reassignment")],
};
