import {
  CAPACITY,
  HOURS,
  type Load,
  RANGE,
  type RouteTable,
  summed,
  TIME_WINDOW,
  TRAVEL,
  VEHICLES,
  WORKING_TIME,
} from "../../model/routes/table.ts";
import type { Routing } from "../../scoring/routes/routing.ts";

const NEVER = Number.POSITIVE_INFINITY;

/** What a search needs to know of the vehicles, and which limits it can check without walking a route. */
export class Fleet {
  /** By vehicle: what a unit of distance costs, and what using it does. */
  readonly rates: Float64Array;
  readonly fixedCosts: Float64Array;
  /** By vehicle: its kind. Vehicles of one kind can stand in for each other. */
  readonly kindOf: Int32Array;
  readonly kinds: number[][] = [];
  /** How many loads have a hard limit on a plain sum, such as all that is on board at the start. Then their amounts by stop and load, and limits by vehicle and load. */
  readonly width: number;
  readonly amounts: Float64Array;
  readonly capacities: Float64Array;
  /** By vehicle: the hard limits on distance, and on driving and service together. */
  readonly ranges: Float64Array;
  readonly longestTimes: Float64Array;
  /** Windows must be kept. */
  readonly timed: boolean;
  /** The loads with a hard limit that may be greatest anywhere along a route, each with its kind. */
  readonly peaks: readonly (readonly [Load, number])[];
  /** Sums and the windows of its stops tell whether any route keeps every limit. */
  readonly simple: boolean;
  /** By vehicle: only a walk tells whether its route keeps the limits on time. */
  readonly walked: boolean[];
  /** Only a walk tells what a route costs. */
  readonly walkCosts: boolean;
  /** No rule charges for distance. It still guides the search, since short routes leave room for more stops. */
  readonly guided: boolean;

  constructor({ table, weights, published }: Routing) {
    const { vehicles, loads, times, windows, lists } = table;
    const isHard = (rule: number): boolean => weights[rule] === NEVER;
    const byVehicle = (value: (vehicle: RouteTable["vehicles"][number]) => number): Float64Array =>
      Float64Array.from(vehicles, value);
    this.walkCosts = [CAPACITY, TIME_WINDOW, WORKING_TIME, RANGE, HOURS].some(
      (rule) => weights[rule] > 0 && !isHard(rule),
    );
    this.guided = !this.walkCosts && vehicles.every(({ distanceCost }) => distanceCost * weights[TRAVEL] === 0);
    this.rates = byVehicle(({ distanceCost }) => (this.guided ? 1 : distanceCost * weights[TRAVEL]));
    this.fixedCosts = byVehicle(({ fixedCost }) => fixedCost * weights[VEHICLES]);
    this.ranges = byVehicle(({ longestDistance }) => (isHard(RANGE) ? longestDistance : NEVER));
    this.longestTimes = byVehicle(({ longestTime }) => (isHard(WORKING_TIME) ? longestTime : NEVER));
    const limited = isHard(CAPACITY) ? loads : [];
    this.peaks = limited.flatMap((load, kind) => (summed(load) ? [] : [[load, kind] as const]));
    const sums = limited.map((load) => summed(load) ?? (load.initial.some(Boolean) ? load.initial : undefined));
    const plain = [...sums.keys()].filter((kind) => sums[kind]);
    const cells = (rows: number, cell: (row: number, kind: number) => number): Float64Array =>
      Float64Array.from({ length: rows * plain.length }, (_, at) =>
        cell(Math.floor(at / plain.length), plain[at % plain.length]),
      );
    this.width = plain.length;
    this.amounts = cells(lists.elements.size, (stop, kind) => sums[kind]?.[stop] ?? 0);
    this.capacities = cells(vehicles.length, (vehicle, kind) => vehicles[vehicle].capacities[kind]);
    this.timed = times !== undefined && isHard(TIME_WINDOW);
    const hasGaps = this.timed && windows.some(Boolean);
    this.walked = vehicles.map(({ breaks, rest }, at) => {
      const isLimited = this.longestTimes[at] < NEVER;
      const pauses = this.timed && (rest !== undefined || breaks.length > 1);
      return (
        this.walkCosts || hasGaps || pauses || (isLimited && (!this.timed || rest !== undefined || breaks.length > 0))
      );
    });
    this.simple =
      this.peaks.length === 0 &&
      vehicles.every(
        ({ breaks }, at) => !this.walked[at] && this.longestTimes[at] === NEVER && !(this.timed && breaks.length > 0),
      );
    this.kindOf = this.sortIntoKinds(table, new Set(published?.lists.owner));
  }

  private sortIntoKinds({ vehicles, restrictions, lists }: RouteTable, published: ReadonlySet<number>): Int32Array {
    const known = new Map<string, number>();
    return Int32Array.from(vehicles, (vehicle, at) => {
      const barred = restrictions?.allowed
        ? lists.elements.items.map((_, stop) => Number(restrictions.allows(stop, at))).join("")
        : "";
      // Nothing can stand in for a vehicle that has a published route.
      const key = lists.pinned[at] > 0 ? "pinned" : published.has(at) ? String(at) : JSON.stringify(vehicle) + barred;
      if (!known.has(key)) known.set(key, this.kinds.push([]) - 1);
      const kind = known.get(key) as number;
      // A vehicle with pins is never free for another route.
      if (lists.pinned[at] === 0) this.kinds[kind].push(at);
      return kind;
    });
  }
}
