import { grown } from "../../arrays.ts";
import type { Legs } from "./legs.ts";
import type { RouteTable, TimedBreak, Vehicle } from "./table.ts";

/** Hears how a route goes, for an itinerary. The position after the last stop is the route's end. */
export interface Observer {
  visit(position: number, arrival: number, start: number, lateness: number): void;
  pause(start: number, duration: number): void;
}

/** A way to have taken the first few breaks. */
interface Progress {
  clock: number;
  lateness: number;
  /** For each break, the leg on which it was taken. */
  legs: readonly number[];
}

/** Times one route. A vehicle that comes early waits, and a delay carries on to later stops. */
export class RouteTiming {
  /** Of all stops, breaks and the return together. */
  lateness = 0;
  /** The latest departure that delays no stop beyond its window, nor the return. */
  departure = 0;
  back = 0;
  /** By leg, with the rests that its driving calls for. */
  private driving = new Float64Array(64);
  /** By leg: when it starts. */
  private leaving = new Float64Array(64);
  private breakLegs: readonly number[] = [];
  /** The end of the window that `startAt` last chose. */
  private closing = 0;

  constructor(
    private readonly table: RouteTable,
    private readonly times: Legs,
  ) {}

  /** The route is `stops` from `from` up to `to`, and is not empty. */
  measure(vehicle: Vehicle, stops: Int32Array, from: number, to: number): void {
    const count = to - from;
    if (count >= this.driving.length) {
      this.driving = grown(this.driving, count + 1);
      this.leaving = grown(this.leaving, count + 1);
    }
    const { driving, times } = this;
    for (let leg = 0, origin = vehicle.start; leg <= count; leg++) {
      const place = leg < count ? stops[from + leg] : vehicle.end;
      driving[leg] = times.between(origin, place);
      origin = place;
    }
    if (vehicle.rest) this.addRests(vehicle, count);
    if (vehicle.breaks.length === 1) this.breakLegs = this.placeBreak(vehicle, stops, from, count);
    else if (vehicle.breaks.length > 1) this.breakLegs = this.placeBreaks(vehicle, stops, from, count);
    this.drive(vehicle, stops, from, count, vehicle.from, undefined);
    this.departure = this.latestDeparture(vehicle, stops, from, count);
  }

  /** Goes over the route last measured once more, from its latest departure. */
  replay(vehicle: Vehicle, stops: Int32Array, observer: Observer): void {
    this.drive(vehicle, stops, 0, stops.length, this.departure, observer);
  }

  private drive(
    vehicle: Vehicle,
    stops: Int32Array,
    from: number,
    count: number,
    departure: number,
    observer: Observer | undefined,
  ): void {
    const { driving, breakLegs } = this;
    const { service } = this.table;
    const { breaks } = vehicle;
    let clock = departure;
    let lateness = 0;
    for (let leg = 0, taken = 0, driven = 0; leg <= count; leg++) {
      let left = driving[leg];
      let late = 0;
      this.leaving[leg] = clock;
      if (observer && vehicle.rest) driven = this.tellRests(vehicle, stops, leg, clock, driven, observer);
      for (; taken < breaks.length && breakLegs[taken] === leg; taken++) {
        const { from: opening, to: closing, duration } = breaks[taken];
        const start = Math.max(clock, opening);
        late += Math.max(0, clock - closing);
        left = Math.max(0, left - (start - clock));
        clock = start + duration;
        observer?.pause(start, duration);
      }
      clock += left;
      const start = leg < count ? this.startAt(stops[from + leg], clock) : clock;
      const closing = leg < count ? this.closing : vehicle.to;
      if (clock > closing) late += clock - closing;
      observer?.visit(leg, clock, start, late);
      lateness += late;
      clock = leg < count ? start + service[stops[from + leg]] : start;
    }
    this.lateness = lateness;
    this.back = clock;
  }

  /** Goes back from the return. What is late already may not get any later. */
  private latestDeparture({ breaks }: Vehicle, stops: Int32Array, from: number, count: number): number {
    const { driving, leaving, breakLegs } = this;
    const { service, due, windows } = this.table;
    let latest = this.back;
    for (let leg = count; ; leg--) {
      latest -= driving[leg];
      for (let at = breaks.length - 1, start = Number.POSITIVE_INFINITY; at >= 0; at--) {
        if (breakLegs[at] !== leg) continue;
        start = Math.min(start - breaks[at].duration, breaks[at].to);
        latest = Math.min(latest - breaks[at].duration, start);
      }
      if (latest < leaving[leg]) latest = leaving[leg];
      if (leg === 0) return latest;
      const stop = stops[from + leg - 1];
      const several = windows[stop];
      let closing = due[stop];
      latest -= service[stop];
      for (let at = several ? several.length - 2 : 0; several && at > 0 && several[at] > latest; at -= 2)
        closing = several[at - 1];
      if (latest > closing) latest = Math.max(closing, leaving[leg] - service[stop]);
    }
  }

  /** When service starts: in the first window that has not closed, or else at once. */
  private startAt(stop: number, arrival: number): number {
    const { ready, due, windows } = this.table;
    const several = windows[stop];
    let opening = ready[stop];
    this.closing = due[stop];
    if (several !== undefined) {
      let at = 0;
      while (at + 2 < several.length && several[at + 1] < arrival) at += 2;
      opening = several[at];
      this.closing = several[at + 1];
    }
    return Math.max(arrival, opening);
  }

  private addRests({ rest }: Vehicle, count: number): void {
    const { driving } = this;
    for (let leg = 0, driven = 0; rest && leg <= count; leg++) {
      const before = restsWithin(driven, rest.after);
      driven += driving[leg];
      driving[leg] += rest.duration * (restsWithin(driven, rest.after) - before);
    }
  }

  /** Returns the driving time so far. */
  private tellRests(
    { rest, start, end, breaks }: Vehicle,
    stops: Int32Array,
    leg: number,
    departure: number,
    driven: number,
    observer: Observer,
  ): number {
    const total = driven + this.times.between(stops[leg - 1] ?? start, stops[leg] ?? end);
    if (!rest) return total;
    const first = restsWithin(driven, rest.after);
    for (let taken = first; taken < restsWithin(total, rest.after); taken++) {
      let clock = departure + (taken + 1) * rest.after - driven + (taken - first) * rest.duration;
      for (const [at, { from, duration }] of breaks.entries()) {
        if (this.breakLegs[at] === leg && Math.max(from, departure) <= clock) clock += duration;
      }
      observer.pause(clock, rest.duration);
    }
    return total;
  }

  /**
   * Chooses the leg for each break. For each number of breaks taken it keeps the way that is least late, and then
   * earliest, so if any way is on time it finds one.
   */
  private placeBreaks(vehicle: Vehicle, stops: Int32Array, from: number, count: number): readonly number[] {
    const { breaks } = vehicle;
    const ways: (Progress | undefined)[] = [{ clock: vehicle.from, lateness: 0, legs: [] }];
    for (let leg = 0; leg <= count; leg++) {
      const stop = leg < count ? stops[from + leg] : -1;
      for (let taken = breaks.length; taken >= 0; taken--) {
        const kept = ways[taken];
        if (kept) this.advance(kept, vehicle, stop, leg, taken);
        for (let before = 0; before < taken; before++) {
          const earlier = ways[before];
          if (!earlier) continue;
          const way = { ...earlier };
          this.advance(way, vehicle, stop, leg, taken);
          if (!beats(way, ways[taken])) continue;
          way.legs = [...way.legs, ...new Array<number>(taken - before).fill(leg)];
          ways[taken] = way;
        }
      }
    }
    const enough = (way: Progress | undefined): way is Progress =>
      way !== undefined && breaks.every(({ to }: TimedBreak, at) => at < way.legs.length || way.clock <= to);
    return ways.filter(enough).reduce((best, way) => (beats(way, best) ? way : best)).legs;
  }

  /** The same for a single break, which is the usual case, without making an object for each leg. */
  private placeBreak(vehicle: Vehicle, stops: Int32Array, from: number, count: number): readonly number[] {
    const without: Progress = { clock: vehicle.from, lateness: 0, legs: [] };
    const [taken, trial] = [{ ...without, legs: [0] }, { ...without }];
    for (let leg = 0; leg <= count; leg++) {
      const stop = leg < count ? stops[from + leg] : -1;
      if (leg > 0) this.advance(taken, vehicle, stop, leg, 1);
      trial.clock = without.clock;
      trial.lateness = without.lateness;
      this.advance(trial, vehicle, stop, leg, 1);
      if (leg === 0 || beats(trial, taken)) {
        taken.clock = trial.clock;
        taken.lateness = trial.lateness;
        taken.legs[0] = leg;
      }
      this.advance(without, vehicle, stop, leg, 0);
    }
    return without.clock <= vehicle.breaks[0].to && !beats(taken, without) ? without.legs : taken.legs;
  }

  /** Drives a leg, on which the breaks up to `taken` are made up, and serves its stop. -1 is the route's end. */
  private advance(way: Progress, vehicle: Vehicle, stop: number, leg: number, taken: number): void {
    let left = this.driving[leg];
    for (let at = way.legs.length; at < taken; at++) {
      const { from, to, duration } = vehicle.breaks[at];
      way.lateness += Math.max(0, way.clock - to);
      left = Math.max(0, left - Math.max(0, from - way.clock));
      way.clock = Math.max(way.clock, from) + duration;
    }
    const arrival = way.clock + left;
    way.clock = stop < 0 ? arrival : this.startAt(stop, arrival) + this.table.service[stop];
    way.lateness += Math.max(0, arrival - (stop < 0 ? vehicle.to : this.closing));
  }
}

/** A rest falls due only when there is more driving to do. */
const restsWithin = (driven: number, after: number): number => Math.max(0, Math.ceil(driven / after) - 1);

const beats = (way: Progress, other: Progress | undefined): boolean =>
  other === undefined || (way.lateness - other.lateness || way.clock - other.clock) < 0;
