import type { Distances } from "../../formats/distances.ts";
import { countFrom, finderOf, numbersOf } from "../../formats/node-numbers.ts";
import type { Value } from "../../formats/value.ts";
import type { City, Trip } from "./problem.ts";

/** A trip with no route yet. The first place is home. One without a name is called by its number. */
export function buildTrip(
  name: string,
  names: readonly (string | undefined)[],
  distances: Distances,
  numbers: readonly (number | undefined)[] = [],
): Trip {
  const own = countFrom(1, numbers) ? [] : numbers;
  const [home, ...cities] = Array.from({ length: distances.size }, (_, index): City => {
    const number = own[index];
    return { index, name: names[index] ?? String(number ?? index + 1), ...(number !== undefined && { number }) };
  });
  return { name, home, cities, salesmen: [{}], distances };
}

/** By index: what a tour file calls each city. */
export const cityNumbers = ({ home, cities }: Trip): number[] => numbersOf([home, ...cities], 1);

/**
 * The trip with this tour, which may start anywhere and may leave cities out. It gives the cities' positions from 1,
 * unless `numbers` says what it calls each city.
 */
export function withTour(trip: Trip, stops: readonly Value[], numbers: readonly number[] = []): Trip {
  const find = finderOf([trip.home, ...trip.cities], numbers, "city");
  const seen = new Set<City>();
  for (const stop of stops) {
    const city = find(stop);
    if (seen.has(city)) throw stop.error(`City ${stop.integer()} comes twice. A tour lists each city once.`);
    seen.add(city);
  }
  const tour = [...seen];
  const start = tour.indexOf(trip.home);
  return { ...trip, salesmen: [{ route: start < 0 ? tour : [...tour.slice(start + 1), ...tour.slice(0, start)] }] };
}

/** The tour so far as positions from 1, starting at home. */
export const tourOf = ({ home, salesmen }: Trip): number[] =>
  [home, ...(salesmen[0].route ?? [])].map(({ index }) => index + 1);

export const withoutPlan = (trip: Trip): Trip => ({ ...trip, salesmen: [{}] });
