import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

const MARKS = /^\s*(PRECEDENCE RELATIONS|jobs \(incl)|<Project\b[^<>]*schemas\.microsoft\.com\/project/m;

export const listing: Listing = {
  id: "project-scheduling",
  title: "Project scheduling",
  description:
    "Start each task after its predecessors, with the people and equipment that there are, and finish early.",
  grade: "real",
  sizes: { unit: "tasks", least: 4, most: 20_000 },
  datasets: [
    { name: "small", size: 63, seed: 1 },
    { name: "medium", size: 252, seed: 1 },
    { name: "large", size: 1260, seed: 1 },
  ],
  catalogue,
  problemFiles: ["the tasks and resources"],
  recognise: ({ text }) => (MARKS.test(text.slice(0, 3000)) ? "problem" : undefined),
};
