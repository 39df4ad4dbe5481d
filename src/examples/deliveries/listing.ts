import { firstLines, hasLine, looksLikeJson } from "../../formats/source.ts";
import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "deliveries",
  title: "Deliveries",
  description: "Send a fleet out for a day: time windows, shifts, breaks, and a route sheet for each driver.",
  grade: "real",
  sizes: { unit: "orders", least: 1, most: 10_000 },
  datasets: [
    { name: "small", size: 80, seed: 1 },
    { name: "medium", size: 400, seed: 1 },
    { name: "large", size: 2000, seed: 1 },
  ],
  catalogue,
  problemFiles: ["a VROOM, VRPLIB or Li and Lim file"],
  recognise(source) {
    const { text } = source;
    if (looksLikeJson(source)) {
      if (/"(jobs|shipments)"\s*:\s*\[/.test(text) && /"vehicles"\s*:\s*\[/.test(text)) return "problem";
      return /"routes"\s*:\s*\[/.test(text) && /"(steps|unassigned)"\s*:/.test(text) ? "plan" : undefined;
    }
    if (hasLine(text, /Route\s*(#\s*)?\d+\s*:/)) return "plan";
    if (hasLine(text, /(CAPACITY|PRIZE)_SECTION|VEHICLES_(?!MAX_RELOADS|RELOAD)/)) return "problem";
    const [fleet = [], depot = []] = firstLines(text, 200).map((line) => line.split(/\s+/).map(Number));
    const isLiLim = fleet.length === 3 && depot.length === 9 && [0, 3, 7, 8].every((at) => depot[at] === 0);
    return isLiLim && [...fleet, ...depot].every(Number.isFinite) ? "problem" : undefined;
  },
};
