import type { RouteTable } from "./table.ts";
import { fullest, Walk } from "./walk.ts";

/** One stop of an itinerary. */
export interface Visit {
  /** Driven since the start. */
  readonly distance: number;
  readonly arrival: number;
  /** Of service. It is later than the arrival where the vehicle has to wait. */
  readonly start: number;
  readonly departure: number;
  /** Includes that of a break on the way here. */
  readonly lateness: number;
  /** On board when leaving. */
  readonly loads: Readonly<Record<string, number>>;
}

/** How one vehicle's day goes, when it leaves as late as does no harm. Routes without any times have zeros for them. */
export interface Itinerary {
  readonly departure: number;
  /** When it reaches its end. */
  readonly arrival: number;
  /** How late it is there. */
  readonly lateness: number;
  readonly distance: number;
  /** The most that is on board at once. */
  readonly loads: Readonly<Record<string, number>>;
  /** In the order of the route. */
  readonly visits: readonly Visit[];
  readonly breaks: readonly { readonly start: number; readonly end: number }[];
}

/** The itineraries of the working plan. Each is worked out when it is asked for, and kept while its route stays. */
export class Itineraries {
  private readonly walk: Walk;
  private readonly known: ({ version: number; stops: Int32Array; itinerary: Itinerary } | undefined)[] = [];

  constructor(private readonly table: RouteTable) {
    this.walk = new Walk(table);
  }

  of(owner: number): Itinerary {
    const { lists } = this.table;
    let known = this.known[owner];
    if (known?.version === lists.version) return known.itinerary;
    const stops = lists.contents(owner);
    if (known?.stops.length !== stops.length || known.stops.some((stop, at) => stop !== stops[at])) {
      known = { version: 0, stops: stops.slice(), itinerary: this.workOut(owner, stops) };
      this.known[owner] = known;
    }
    known.version = lists.version;
    return known.itinerary;
  }

  private workOut(owner: number, stops: Int32Array): Itinerary {
    const { walk } = this;
    const { vehicles, loads, distances, service } = this.table;
    const vehicle = vehicles[owner];
    const byName = (amounts: readonly number[]): Record<string, number> =>
      Object.fromEntries(loads.map(({ name }, kind) => [name, amounts[kind]]));
    const onBoard = loads.map(({ initial }) => stops.reduce((sum, stop) => sum + initial[stop], 0));
    let distance = 0;
    const visits = Array.from(stops, (stop, at) => {
      distance += distances.between(at > 0 ? stops[at - 1] : vehicle.start, stop);
      for (const [kind, { change }] of loads.entries()) onBoard[kind] += change[stop];
      return { distance, arrival: 0, start: 0, departure: 0, lateness: 0, loads: byName(onBoard) };
    });
    walk.measure(owner, stops, 0, stops.length);
    const breaks: { start: number; end: number }[] = [];
    const ends = { departure: vehicle.from, arrival: vehicle.from, lateness: 0 };
    if (walk.timing && stops.length > 0) {
      ends.departure = walk.timing.departure;
      walk.timing.replay(vehicle, stops, {
        visit(at, arrival, start, lateness) {
          if (at === stops.length) Object.assign(ends, { arrival, lateness });
          else Object.assign(visits[at], { arrival, start, departure: start + service[stops[at]], lateness });
        },
        pause: (start, duration) => breaks.push({ start, end: start + duration }),
      });
    }
    return {
      ...ends,
      distance: walk.distance,
      loads: byName(loads.map((load) => fullest(load, stops, 0, stops.length))),
      visits,
      breaks: breaks.sort((a, b) => a.start - b.start),
    };
  }
}
