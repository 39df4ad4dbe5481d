import { legLength } from "../../formats/distances.ts";
import { map, type Presentation } from "../../planner/index.ts";
import { positionsIn } from "../shared/positions.ts";
import { isLatitudeFirst } from "./axes.ts";
import type { Trip } from "./problem.ts";

export const presentation: Presentation<Trip> = {
  about: [
    "A salesman leaves home, calls at every city once and comes back.",
    "The solver chooses the order of the cities.",
    "Any order is allowed, so there are no musts: the shortest tour wins.",
    "Each leg is rounded to a whole number before the legs are added up, as TSPLIB prescribes.",
    "The same problem turns up in drilling circuit boards and picking orders in a warehouse.",
  ],
  credits:
    "The file format and most public files are from TSPLIB, by Gerhard Reinelt. The national tours are from the University of Waterloo's collection. The map is Natural Earth's, through the world-atlas package, and Europe's cities are from the city-timezones package.",
  costName: "Length",
  views(trip) {
    const { distances, home } = trip;
    const leg = legLength(distances);
    return [
      map({
        of: "salesmen",
        stops: "cities",
        depot: () => home,
        depotName: "Home",
        depotTip: () => "The tour starts and ends here",
        at: positionsIn(distances),
        distance: (from, to) => leg(from.index, to.index),
        label: ({ name }) => name,
        latitudeFirst: isLatitudeFirst(trip),
        inMinutes: distances.type === "GEO",
      }),
    ];
  },
};
