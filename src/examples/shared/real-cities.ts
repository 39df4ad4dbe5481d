import cityTimezones from "city-timezones";
import type { Distances } from "../../formats/distances.ts";

export interface RealCity {
  readonly name: string;
  readonly population: number;
}

/** West of this lie Europe's islands in the Atlantic and its lands overseas. */
const WESTERNMOST = -11;

/** `first`, then the most populous other cities of some European countries, with distances in kilometres by air. */
export function largestCities(
  countryCodes: readonly string[],
  first: string,
  size: number,
): { cities: RealCity[]; distances: Distances } {
  const chosen = cityTimezones.cityMapping
    .filter(({ iso2, lng }) => countryCodes.includes(iso2) && lng > WESTERNMOST)
    .sort((a, b) => Number(b.city === first) - Number(a.city === first) || b.pop - a.pop)
    .slice(0, size);
  const x = Float64Array.from(chosen, ({ lat }) => inDegreesAndMinutes(lat));
  const y = Float64Array.from(chosen, ({ lng }) => inDegreesAndMinutes(lng));
  return {
    cities: chosen.map(({ city, pop }) => ({ name: city, population: pop })),
    distances: { type: "GEO", size: chosen.length, x, y },
  };
}

/** TSPLIB writes 50.5 degrees as 50.30. */
function inDegreesAndMinutes(angle: number): number {
  const degrees = Math.trunc(angle);
  return Number((degrees + 0.6 * (angle - degrees)).toFixed(4));
}
