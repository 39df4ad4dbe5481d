import { assigned } from "../../shared/assigned.ts";
import { cityNumbers, tourOf } from "../build.ts";
import type { Trip } from "../problem.ts";

export function writePlan(trip: Trip): string {
  const { size } = trip.distances;
  const tour = tourOf(trip);
  const numbers = cityNumbers(trip);
  const cities = Array.from({ length: size }, (_, stop) => numbers[assigned(tour.at(stop)) - 1]).join("\n");
  const name = trip.name.replace(/\s+/g, " ");
  return `NAME : ${name}\nTYPE : TOUR\nDIMENSION : ${size}\nTOUR_SECTION\n${cities}\n-1\nEOF\n`;
}
