import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";
import { looksLikeShop } from "./formats/looks-like-shop.ts";

export const listing: Listing = {
  id: "job-shop",
  title: "Job shop",
  description: "Run a workshop's orders through its machines, so that each is done when it is due.",
  grade: "real",
  sizes: { unit: "operations", least: 4, most: 50_000 },
  datasets: [
    { name: "small", size: 120, seed: 1 },
    { name: "medium", size: 600, seed: 1 },
    { name: "large", size: 2500, seed: 1 },
  ],
  catalogue,
  problemFiles: ["the jobs and machines"],
  hasBareNumbers: true,
  recognise: (source) => (looksLikeShop(source) ? "problem" : undefined),
};
