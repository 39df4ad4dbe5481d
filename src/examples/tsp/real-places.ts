import { largestCities } from "../shared/real-cities.ts";
import { buildTrip } from "./build.ts";
import type { Trip } from "./problem.ts";

const COUNTRIES =
  "AL AT BA BE BG BY CH CZ DE DK EE ES FI FR GB GR HR HU IE IT LT LU LV MD ME MK NL NO PL PT RO RS SE SI SK UA".split(
    " ",
  );

/** A flight from Brussels through Europe's largest cities. */
export function europe(size: number): Trip {
  const { cities, distances } = largestCities(COUNTRIES, "Brussels", size);
  const names = cities.map(({ name }) => name);
  return buildTrip(`${size} cities of Europe`, names, distances);
}
