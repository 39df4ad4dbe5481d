import type { ListRestrictions } from "../list-restrictions.ts";
import {
  CAPACITY,
  costOf,
  HOURS,
  type Load,
  RANGE,
  ROUTE_RULES,
  type RouteTable,
  SHIPMENT,
  SKILL,
  TIME_WINDOW,
  TRAVEL,
  VEHICLES,
  WORKING_TIME,
} from "./table.ts";
import { RouteTiming } from "./timing.ts";

/** Counts what one route costs by going along it, stop by stop. Every faster way must agree with this one. */
export class Walk {
  /** By rule, before weighting. Rules about the whole plan stay at zero. */
  readonly amounts = new Float64Array(ROUTE_RULES.length);
  readonly timing: RouteTiming | undefined;
  distance = 0;
  /** By stop: its position on the route being walked, or -1. */
  private readonly positions: Int32Array;

  constructor(private readonly table: RouteTable) {
    this.timing = table.times && new RouteTiming(table, table.times);
    this.positions = new Int32Array(table.lists.elements.size).fill(-1);
  }

  /** The route is `stops` from `from` up to `to`. A caller that knows its distance saves measuring it. */
  measure(owner: number, stops: Int32Array, from: number, to: number, distance?: number): Float64Array {
    const { amounts, table, timing } = this;
    const vehicle = table.vehicles[owner];
    for (let rule = 0; rule < amounts.length; rule++) amounts[rule] = 0;
    this.distance = 0;
    if (from === to) return amounts;
    this.distance = distance ?? this.distanceOf(owner, stops, from, to);
    amounts[TRAVEL] = costOf(this.distance, vehicle.distanceCost);
    amounts[RANGE] = Math.max(0, this.distance - vehicle.longestDistance);
    amounts[VEHICLES] = vehicle.fixedCost;
    for (let kind = 0; kind < table.loads.length; kind++) {
      amounts[CAPACITY] += Math.max(0, fullest(table.loads[kind], stops, from, to) - vehicle.capacities[kind]);
    }
    if (timing) {
      timing.measure(vehicle, stops, from, to);
      const duration = timing.back - timing.departure;
      amounts[TIME_WINDOW] = timing.lateness;
      amounts[WORKING_TIME] = Math.max(0, duration - vehicle.longestTime);
      amounts[HOURS] = costOf(duration, vehicle.timeCost);
    }
    if (table.restrictions) this.countBreaches(table.restrictions, owner, stops, from, to);
    return amounts;
  }

  private distanceOf(owner: number, stops: Int32Array, from: number, to: number): number {
    const { distances, vehicles } = this.table;
    let distance = distances.between(vehicles[owner].start, stops[from]);
    for (let at = from + 1; at < to; at++) distance += distances.between(stops[at - 1], stops[at]);
    return distance + distances.between(stops[to - 1], vehicles[owner].end);
  }

  private countBreaches(
    restrictions: ListRestrictions,
    owner: number,
    stops: Int32Array,
    from: number,
    to: number,
  ): void {
    const { amounts, positions } = this;
    if (restrictions.allowed) {
      for (let at = from; at < to; at++) if (!restrictions.allows(stops[at], owner)) amounts[SKILL]++;
    }
    if (restrictions.ties.length === 0) return;
    for (let at = from; at < to; at++) positions[stops[at]] = at;
    for (let at = from; at < to; at++) {
      if (parted(restrictions, this.table.lists.optional, stops[at], positions, undefined)) amounts[SHIPMENT]++;
    }
    for (let at = from; at < to; at++) positions[stops[at]] = -1;
  }
}

/** The most that a vehicle has on board. */
export function fullest({ initial, change }: Load, stops: Int32Array, from: number, to: number): number {
  let start = 0;
  let more = 0;
  let most = 0;
  for (let at = from; at < to; at++) {
    start += initial[stops[at]];
    more += change[stops[at]];
    if (more > most) most = more;
  }
  return start + most;
}

/**
 * Whether a stop lacks one that must come before it on its route, or another of its group. Where all stops must be
 * served, a missing delivery counts only where it turns up. Without `owners`, other routes have no positions.
 */
export function parted(
  { earlier, later, groups }: ListRestrictions,
  optional: boolean,
  stop: number,
  positions: Int32Array,
  owners: Int32Array | undefined,
): boolean {
  const before = earlier[stop];
  const group = groups[stop];
  for (let at = 0; at < before.length; at++) {
    if (isAway(before[at], stop, positions, owners) || positions[before[at]] > positions[stop]) return true;
  }
  for (let at = 0; group && at < group.length; at++) {
    if (isAway(group[at], stop, positions, owners) && (optional || !later[stop].includes(group[at]))) return true;
  }
  return false;
}

const isAway = (other: number, stop: number, positions: Int32Array, owners: Int32Array | undefined): boolean =>
  owners ? owners[other] !== owners[stop] : positions[other] < 0;
