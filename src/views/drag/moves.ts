import { range, sum } from "d3-array";
import type { Placement, Snapshot } from "../../engine/index.ts";

/** Values by variable, as in `{ "lectures.room": 3 }`. */
type Values = Readonly<Record<string, number>>;

/** Gives an entity these values. Those that it has already are left out, so that a pin on one is not in the way. */
export const assign = (snapshot: Snapshot, entity: number, values: Values): Placement[] =>
  Object.entries(values)
    .filter(([variable, value]) => snapshot.values[variable][entity] !== value)
    .map(([variable, value]) => ({ variable, entity, value }));

/** Gives an entity these values, and the entities that it displaces its own. */
export function trade(snapshot: Snapshot, entity: number, values: Values, displaced: readonly number[]): Placement[] {
  const own = Object.fromEntries(Object.keys(values).map((variable) => [variable, snapshot.values[variable][entity]]));
  return [...assign(snapshot, entity, values), ...displaced.flatMap((other) => assign(snapshot, other, own))];
}

/** The position at which a place makes the least detour in a closed route, which starts with its depot. */
export function cheapestPosition(
  stops: ArrayLike<number>,
  place: number,
  leg: (from: number, to: number) => number,
): number {
  let [best, least] = [0, Number.POSITIVE_INFINITY];
  for (let at = 0; at < stops.length; at++) {
    const [from, to] = [stops[at], stops[(at + 1) % stops.length]];
    const detour = leg(from, place) + leg(place, to) - leg(from, to);
    if (detour < least) [best, least] = [at, detour];
  }
  return best;
}

/** Takes an element out of the list that it is in, if any. */
export const unlist = (snapshot: Snapshot, variable: string, entity: number): Placement[] =>
  snapshot.lists[variable].some((list) => list.includes(entity)) ? [{ variable, entity, owner: -1, position: 0 }] : [];

/** Those of so many elements that are in none of the lists. */
export function missingFrom(lists: readonly Int32Array[], count: number): number[] {
  if (sum(lists, ({ length }) => length) === count) return [];
  const listed = new Uint8Array(count);
  for (const list of lists) for (const element of list) listed[element] = 1;
  return range(count).filter((element) => !listed[element]);
}
