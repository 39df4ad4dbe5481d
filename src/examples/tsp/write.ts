import { assigned } from "../shared/assigned.ts";
import { tourOf } from "./build.ts";
import type { Trip } from "./problem.ts";

export function writePlan(trip: Trip): string {
  const { size } = trip.distances;
  const tour = tourOf(trip);
  const cities = Array.from({ length: size }, (_, stop) => assigned(tour.at(stop))).join("\n");
  const name = trip.name.replace(/\s+/g, " ");
  return `NAME : ${name}\nTYPE : TOUR\nDIMENSION : ${size}\nTOUR_SECTION\n${cities}\n-1\nEOF\n`;
}
