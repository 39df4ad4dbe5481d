import type { LegLength } from "../../formats/distances.ts";
import type { Stop } from "./problem.ts";

export interface Visit {
  readonly stop: Stop;
  readonly arrival: number;
  /** When service starts, after any wait. */
  readonly start: number;
  readonly lateness: number;
}

/** A route as its driver sees it. */
export interface Itinerary {
  /** The customers, and last the return to the depot. */
  readonly visits: readonly Visit[];
  readonly distance: number;
  readonly load: number;
}

export function itineraryOf(depot: Stop, route: readonly Stop[], leg: LegLength): Itinerary {
  let [from, departure, distance, load] = [depot, depot.ready, 0, 0];
  const visits = [...route, depot].map((stop): Visit => {
    const length = leg(from.index, stop.index);
    const arrival = departure + length;
    const start = Math.max(arrival, stop.ready);
    [from, departure] = [stop, start + stop.service];
    distance += length;
    load += stop.demand;
    return { stop, arrival, start, lateness: Math.max(0, arrival - stop.due) };
  });
  return { visits, distance, load };
}
