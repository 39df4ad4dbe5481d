import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";
import { looksLikeModel } from "./formats/looks-like-model.ts";

export const listing: Listing = {
  id: "machine-reassignment",
  title: "Machine reassignment",
  description: "Relieve the overloaded machines of a running cluster, and move as little as possible.",
  grade: "difficult",
  sizes: { unit: "processes", least: 10, most: 50_000 },
  datasets: [
    { name: "small", size: 200, seed: 1 },
    { name: "medium", size: 1500, seed: 1 },
    { name: "large", size: 10_000, seed: 1 },
  ],
  catalogue,
  droolsClass: "MachineReassignment",
  datasetFields: ["globalPenaltyInfo", "processAssignmentList"],
  problemFiles: ["the model", "the initial assignment"],
  hasBareNumbers: true,
  recognise: (source) => (looksLikeModel(source) ? "problem" : undefined),
};
