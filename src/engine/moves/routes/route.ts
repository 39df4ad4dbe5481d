import { grown } from "../../arrays.ts";

/** One vehicle's route in a search's own copy of the plan. Position 0 is its start, and `length + 1` its end. */
export class Route {
  length = 0;
  distance = 0;
  /** Driving and service, without waits. */
  busy = 0;
  cost = 0;
  overload = 0;
  /** It keeps every limit, as far as its pinned stops let it. */
  sound = true;
  stops = new Int32Array(16);
  /** By position: the distance and the driving time to the next. */
  legs = new Float64Array(16);
  drives = new Float64Array(16);
  /** By position: the earliest departure, and the latest arrival that keeps the rest on time. */
  departures = new Float64Array(16);
  deadlines = new Float64Array(16);
  /** For a vehicle with one break: the earliest departure once it is taken, and the latest arrival while it is not. */
  rested = new Float64Array(16);
  dueUnrested = new Float64Array(16);
  /**
   * For a vehicle with a longest time: driving and service until it leaves a position, the latest start of the route
   * that is on time up to there, and the earliest end of the route that the windows from there on allow.
   */
  elapsed = new Float64Array(16);
  latestStarts = new Float64Array(16);
  earliestEnds = new Float64Array(16);
  readonly loads: Float64Array;

  constructor(loads: number) {
    this.loads = new Float64Array(loads);
  }

  /** Makes room for so many stops. */
  reserve(length: number): void {
    if (length + 2 <= this.stops.length) return;
    this.stops = grown(this.stops, length + 2);
    this.legs = grown(this.legs, length + 2);
    this.drives = grown(this.drives, length + 2);
    this.departures = grown(this.departures, length + 2);
    this.deadlines = grown(this.deadlines, length + 2);
    this.rested = grown(this.rested, length + 2);
    this.dueUnrested = grown(this.dueUnrested, length + 2);
    this.elapsed = grown(this.elapsed, length + 2);
    this.latestStarts = grown(this.latestStarts, length + 2);
    this.earliestEnds = grown(this.earliestEnds, length + 2);
  }

  /** All but the times, which any change makes stale. */
  copy(other: Route, timed: boolean): void {
    this.reserve(other.length);
    const { stops, legs, drives, loads } = this;
    const end = other.length + 2;
    for (let at = 0; at < end; at++) {
      stops[at] = other.stops[at];
      legs[at] = other.legs[at];
    }
    if (timed) for (let at = 0; at < end; at++) drives[at] = other.drives[at];
    for (let kind = 0; kind < loads.length; kind++) loads[kind] = other.loads[kind];
    this.length = other.length;
    this.distance = other.distance;
    this.cost = other.cost;
    this.overload = other.overload;
    this.sound = other.sound;
  }

  positionOf(stop: number): number {
    let at = 1;
    while (this.stops[at] !== stop) at++;
    return at;
  }
}
