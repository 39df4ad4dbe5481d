import { hasLine } from "../../formats/source.ts";
import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "tsp",
  title: "Traveling salesman",
  description: "Visit every city once and come home, by the shortest tour.",
  grade: "toy",
  sizes: { unit: "cities", least: 3, most: 1_000_000 },
  datasets: [
    { name: "small", size: 1000, seed: 1 },
    { name: "medium", size: 3000, seed: 1 },
    { name: "large", size: 10000, seed: 1 },
  ],
  realPlaces: {
    name: "europe",
    title: "Europe",
    size: 600,
    load: async () => (await import("./real-places.ts")).europe(600),
  },
  catalogue,
  droolsClass: "TravelingSalesmanTour",
  laterClasses: ["TspSolution"],
  datasetFields: ["visitList", "domicile"],
  problemFiles: ["a TSPLIB file"],
  recognise({ text }) {
    if (hasLine(text, /(TOUR_SECTION|TYPE\s*:\s*TOUR)/)) return "plan";
    // Vehicle routing files share the grammar.
    if (hasLine(text, /(CAPACITY\s*:|DEMAND_SECTION|TYPE\s*:\s*C?VRP)/)) return undefined;
    return hasLine(text, /(TYPE\s*:\s*A?TSP|DIMENSION\s*:|EDGE_WEIGHT_|NODE_COORD_)/) ? "problem" : undefined;
  },
};
