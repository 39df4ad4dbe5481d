import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "cloud-balancing",
  title: "Cloud balancing",
  description: "Run every process on a computer that can carry it, for the lowest cost.",
  grade: "toy",
  sizes: { unit: "processes", least: 3, most: 300_000 },
  datasets: [
    { name: "small", size: 240, seed: 1 },
    { name: "medium", size: 1200, seed: 1 },
    { name: "large", size: 4800, seed: 1 },
  ],
  catalogue,
  droolsClass: "CloudBalance",
  problemFiles: ["the computers and processes"],
  options: [
    {
      name: "services",
      field: "services",
      description:
        "The processes of one service must run on different computers, and should run in different buildings. The public files name no services.",
    },
    {
      name: "allow-unassigned",
      field: "allowUnassigned",
      description:
        "A process that does not fit is left without a computer, instead of overloading one. That outweighs any saving.",
    },
  ],
  recognise: ({ text }) => (/"(computer|process)List"\s*:/.test(text) ? "problem" : undefined),
};
