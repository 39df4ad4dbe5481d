import { hasLine } from "../../formats/source.ts";
import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "dinner-party",
  title: "Dinner party",
  description: "Seat the guests so that neighbours share a hobby and every table has a mix of professions.",
  grade: "toy",
  sizes: { unit: "guests", least: 12, most: 24_000 },
  datasets: [
    { name: "small", size: 96, seed: 1 },
    { name: "medium", size: 600, seed: 1 },
    { name: "large", size: 3000, seed: 1 },
  ],
  catalogue,
  droolsClass: "Manners2009",
  laterClasses: ["DinnerParty"],
  problemFiles: ["a Manners 2009 guest list"],
  recognise: ({ text }) => (hasLine(text, /"?(Tables|SeatsPerTable)\s*:/) ? "problem" : undefined),
};
