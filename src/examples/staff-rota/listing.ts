import { hasLine } from "../../formats/source.ts";
import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "staff-rota",
  title: "Staff rota",
  description: "Give a ward, a shop or a call centre a fair rota that keeps every contract and rest rule.",
  grade: "real",
  sizes: { unit: "people", least: 6, most: 1000 },
  datasets: [
    { name: "small", size: 16, seed: 1 },
    { name: "medium", size: 60, seed: 1 },
    { name: "large", size: 300, seed: 1 },
  ],
  catalogue,
  problemFiles: ["a shift scheduling benchmark's .txt file"],
  recognise: ({ text }) => (hasLine(text.slice(0, 2000), /SECTION_HORIZON/) ? "problem" : undefined),
};
