import type { Calculator, Ledger, ListVariable, Move } from "../../engine/index.ts";
import { isSymmetric, type LegLength } from "../../formats/distances.ts";
import type { Trip } from "./problem.ts";

/** Keeps the length of the leg that leads to each city, so that only new legs are measured. */
export function createCalculator(ledger: Ledger, route: ListVariable, trip: Trip, leg: LegLength): Calculator {
  const length = ledger.account("tour-length");
  const { lists, lengths } = route;
  const symmetric = isSymmetric(trip.distances);
  // Home is numbered after the other cities.
  const home = trip.cities.length;
  const places = Int32Array.from([...trip.cities, trip.home], ({ index }) => index);
  const origins = new Int32Array(home + 1).fill(-1);
  const legsIn = new Float64Array(home + 1);

  /** The legs into the positions `from` to `to`, where the position after the last is home. */
  function measure(from: number, to: number): number {
    const list = lists[0];
    let sum = 0;
    for (let at = from, origin = from > 0 ? list[from - 1] : home; at <= to; at++) {
      const city = at < lengths[0] ? list[at] : home;
      if (origins[city] !== origin) {
        origins[city] = origin;
        legsIn[city] = between(origin, city);
      }
      sum += legsIn[city];
      origin = city;
    }
    return sum;
  }

  const cityAt = (at: number): number => (at >= 0 && at < lengths[0] ? lists[0][at] : home);
  const between = (a: number, b: number): number => leg(places[a], places[b]);

  /** A piece keeps the legs inside it, whichever way it is turned, so only its joints count. */
  function preview({ rewrites: { starts, sources, firsts, lasts } }: Move): boolean {
    let added = 0;
    let kept = 0;
    // Counts each leg that is cut twice, once from either end.
    let cut = legsIn[cityAt(0)] + legsIn[home];
    let origin = home;
    for (let piece = starts[0]; piece < starts[1]; piece++) {
      const first = firsts[piece];
      const last = lasts[piece];
      const isListed = sources[piece] >= 0;
      added += between(origin, isListed ? cityAt(first) : first);
      origin = isListed ? cityAt(last) : last;
      if (!isListed) continue;
      if (first > last && !symmetric) return false;
      kept += Math.abs(last - first) + 1;
      cut += legsIn[cityAt(Math.min(first, last))] + legsIn[cityAt(Math.max(first, last) + 1)];
    }
    if (kept < lengths[0]) return false;
    length.post(added + between(origin, home) - cut / 2);
    return true;
  }

  return {
    preview,
    reset: () => length.post(measure(0, lengths[0])),
    beforeList: (_, from, to) => length.post(-measure(from, to)),
    afterList: (_, from, to) => length.post(measure(from, to)),
  };
}
