import { largestCities } from "../shared/real-cities.ts";
import { ALWAYS_OPEN, buildDeliveries } from "./build.ts";
import type { Deliveries } from "./problem.ts";

const COUNTRIES = "AT BE CH CZ DE FR HR HU IT LU NL PL SI SK".split(" ");

/** Lorries from Frankfurt to the largest cities around it. The demands are made up, and grow with the population. */
export function centralEurope(size: number): Deliveries {
  const { cities, distances } = largestCities(COUNTRIES, "Frankfurt", size + 1);
  const stops = cities.map(({ name, population }, stop) => ({
    name,
    demand: stop === 0 ? 0 : Math.ceil(Math.sqrt(population) / 100),
    ...ALWAYS_OPEN,
  }));
  return buildDeliveries({ name: "Central Europe from Frankfurt", capacity: 120, hasWindows: false, distances }, stops);
}
