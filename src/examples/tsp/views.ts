import { type Presentation, reactView } from "../../planner/index.ts";
import type { Trip } from "./problem.ts";

export const presentation: Presentation<Trip> = {
  about: [
    "A salesman leaves home, calls at every city once and comes back.",
    "The solver chooses the order of the cities.",
    "Any order is allowed, so there are no hard rules: the shortest tour wins.",
    "Each leg is rounded to a whole number before the legs are added up, as TSPLIB prescribes.",
    "The same problem turns up in drilling circuit boards and picking orders in a warehouse.",
  ],
  credits:
    "The file format and most public files are from TSPLIB, by Gerhard Reinelt. The national tours are from the University of Waterloo's collection. The map is Natural Earth's, through the world-atlas package, and Europe's cities are from the city-timezones package.",
  costName: "Length",
  views: [reactView("tsp")],
};
