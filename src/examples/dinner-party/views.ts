import { type Presentation, reactView } from "../../planner/index.ts";
import type { Party } from "./problem.ts";

export const presentation: Presentation<Party> = {
  about: [
    "A host has round tables, and as many guests as seats.",
    "The solver chooses who sits where.",
    "Women and men must alternate, and every two neighbours must share a hobby.",
    "Each table must have two politicians, doctors, sports stars, programmers, socialites and teachers.",
    "The two must differ in kind, such as a surgeon and a cardiologist, except for the socialites and the teachers.",
  ],
  credits: "Manners 2009, a puzzle from the examples of Drools Planner, which also has the two public guest lists.",
  views: [reactView("dinner-party")],
};
