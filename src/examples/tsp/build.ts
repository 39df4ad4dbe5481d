import type { Distances } from "../../formats/distances.ts";
import type { Value } from "../../formats/value.ts";
import type { City, Trip } from "./problem.ts";

/** A trip with no route yet. The first place is home. */
export function buildTrip(name: string, names: readonly string[], distances: Distances): Trip {
  const [home, ...cities] = names.map((city, index) => ({ index, name: city }));
  return { name, home, cities, salesmen: [{}], distances };
}

/** The trip with this tour, given as city numbers from 1. It may start anywhere, and may leave cities out. */
export function withTour(trip: Trip, numbers: readonly Value[]): Trip {
  const all = [trip.home, ...trip.cities];
  const seen = new Set<City>();
  for (const number of numbers) {
    const city = number.positionIn(all, 1);
    if (seen.has(city)) throw number.error(`City ${city.index + 1} comes twice. A tour lists each city once.`);
    seen.add(city);
  }
  const tour = [...seen];
  const start = tour.indexOf(trip.home);
  return { ...trip, salesmen: [{ route: start < 0 ? tour : [...tour.slice(start + 1), ...tour.slice(0, start)] }] };
}

/** The tour so far as city numbers from 1, starting at home. */
export const tourOf = ({ home, salesmen }: Trip): number[] =>
  [home, ...(salesmen[0].route ?? [])].map(({ index }) => index + 1);

export const withoutPlan = (trip: Trip): Trip => ({ ...trip, salesmen: [{}] });
