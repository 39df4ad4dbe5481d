import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "n-queens",
  title: "N queens",
  description: "Place n queens on an n by n board so that none attacks another.",
  grade: "toy",
  sizes: { unit: "queens", least: 4, most: 1_000_000 },
  datasets: [
    { name: "small", size: 32, seed: 1 },
    { name: "medium", size: 256, seed: 1 },
    { name: "large", size: 5000, seed: 1 },
  ],
  catalogue,
  droolsClass: "NQueens",
  problemFiles: ["the board's size"],
  hasBareNumbers: true,
  recognise: ({ text }) =>
    /^\s*\d+\s*$/.test(text) || /"(queen|column|row)List"\s*:|^\s*\{\s*"n"\s*:/.test(text) ? "problem" : undefined,
};
