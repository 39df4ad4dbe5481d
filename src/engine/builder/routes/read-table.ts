import { shown } from "../../model/describe-value.ts";
import type { EntitySet, View } from "../../model/entity-set.ts";
import { ModelError, thrownBy } from "../../model/errors.ts";
import type { Lists } from "../../model/list-variable.ts";
import { Legs } from "../../model/routes/legs.ts";
import type { DrivingBreak, Load, RouteTable, TimedBreak, Vehicle } from "../../model/routes/table.ts";
import type { AnyRouteOptions } from "./options.ts";

const NEVER = Number.POSITIVE_INFINITY;
const TIMING = ["time", "service", "windows", "shift", "longestTime", "breaks", "timeCost"] as const;

/** What an option that is a number, a path or a function gives for an item. */
export function valueFor(option: unknown, item: unknown): unknown {
  if (typeof option === "function") return option(item) ?? undefined;
  if (typeof option !== "string") return option;
  return option.split(".").reduce((reached, name) => (reached as View | undefined)?.[name], item) ?? undefined;
}

/** Reads the options for one stop or vehicle, and says which one is wrong. */
class Reader {
  constructor(
    private readonly set: EntitySet,
    private readonly row: number,
  ) {}

  value(name: string, option: unknown): unknown {
    try {
      return valueFor(option, this.set.items[this.row]);
    } catch (error) {
      throw thrownBy(`The routes' ${name}, for ${this.set.label(this.row)},`, error);
    }
  }

  amount(name: string, option: unknown, otherwise = 0): number {
    return this.whole(name, this.value(name, option) ?? otherwise, otherwise === NEVER);
  }

  rate(name: string, option: unknown, otherwise: number): number {
    const rate = this.value(name, option) ?? otherwise;
    return Number.isFinite(rate) && (rate as number) >= 0
      ? (rate as number)
      : this.refuse(name, rate, "a number from 0 up");
  }

  /** In order, with those that touch joined into one. */
  windows(name: string, option: unknown): number[] {
    const given = this.value(name, option) ?? [];
    if (!Array.isArray(given)) return this.refuse(name, given, "a pair such as [480, 600]");
    const pairs = (given.length === 0 || Array.isArray(given[0]) ? given : [given]).map((pair) => {
      const [from, to] = [this.whole(name, pair?.[0], false), this.whole(name, pair?.[1], true)];
      return from <= to ? [from, to] : this.refuse(name, `${from} to ${to}`, "a start that is not after its end");
    });
    const bounds: number[] = [];
    for (const [from, to] of pairs.sort(([a], [b]) => a - b)) {
      const last = bounds.at(-1) ?? -1;
      if (from <= last) bounds[bounds.length - 1] = Math.max(last, to);
      else bounds.push(from, to);
    }
    return bounds.length > 0 ? bounds : [0, NEVER];
  }

  breaks(option: unknown): Pick<Vehicle, "breaks" | "rest"> {
    const given = (this.value("breaks", option) ?? []) as readonly (TimedBreak & Partial<DrivingBreak>)[];
    if (!Array.isArray(given)) return this.refuse("breaks", given, "a list");
    const breaks: TimedBreak[] = [];
    let rest: DrivingBreak | undefined;
    for (const each of given) {
      const duration = this.whole("break's duration", each?.duration, false);
      if (each.after === undefined) {
        const [from, to] = this.windows("break's window", () => [each.from, each.to]);
        breaks.push({ from, to, duration });
      } else if (rest || each.after === 0)
        this.refuse("break's after", each.after, "just one such break, after some driving");
      else rest = { after: this.whole("break's after", each.after, false), duration };
    }
    return { breaks: breaks.sort((a, b) => a.from - b.from), rest };
  }

  private whole(name: string, value: unknown, endless: boolean): number {
    if ((Number.isSafeInteger(value) && (value as number) >= 0) || (endless && value === NEVER)) return value as number;
    return this.refuse(name, value, "a whole number from 0 up, in a smaller unit if need be");
  }

  private refuse(name: string, value: unknown, wanted: string): never {
    throw new ModelError(`The ${name} of ${this.set.label(this.row)} is ${shown(value)}. Give ${wanted}.`);
  }
}

/** Reads a declaration of routes into numbers. Legs are left until they are needed. */
export function routeTable(lists: Lists, options: AnyRouteOptions): RouteTable {
  const { elements, owners } = lists;
  const stops = elements.items.map((_, row) => new Reader(elements, row));
  const byStop = (name: string, option: unknown): Float64Array =>
    option === undefined
      ? new Float64Array(stops.length)
      : Float64Array.from(stops, (stop) => stop.amount(name, option));
  const places = options.place ? stops.map((stop) => stop.value("place", options.place)) : [...elements.items];
  const depots = new Map<unknown, number>();
  const numberOf = (depot: unknown): number => {
    if (!depots.has(depot)) depots.set(depot, places.push(depot) - 1);
    return depots.get(depot) as number;
  };
  const kinds = Object.entries(options.loads ?? {});
  const vehicles = owners.items.map((_, row): Vehicle => {
    const vehicle = new Reader(owners, row);
    const [from, to] = vehicle.windows("shift", options.shift);
    return {
      start: numberOf(lists.startOf(row) ?? undefined),
      end: numberOf(lists.endOf(row) ?? undefined),
      capacities: kinds.map(([name, { capacity }]) => vehicle.amount(`capacity for ${name}`, capacity, NEVER)),
      from,
      to,
      longestTime: vehicle.amount("longestTime", options.longestTime, NEVER),
      longestDistance: vehicle.amount("longestDistance", options.longestDistance, NEVER),
      ...vehicle.breaks(options.breaks),
      fixedCost: vehicle.amount("fixedCost", options.fixedCost),
      distanceCost: vehicle.rate("distanceCost", options.distanceCost, 1),
      timeCost: vehicle.rate("timeCost", options.timeCost, 0),
    };
  });
  const legs = (name: string, measure: (from: never, to: never) => number): Legs =>
    new Legs(places.length, (from, to) => {
      // An open end is no distance from anywhere.
      if ((from >= elements.size && places[from] === undefined) || (to >= elements.size && places[to] === undefined))
        return 0;
      const length = measure(places[from] as never, places[to] as never);
      if (length >= 0 && Number.isSafeInteger(length)) return length;
      const [origin, target] = [from, to].map((place) => (place < elements.size ? elements.label(place) : "a depot"));
      throw new ModelError(
        `The ${name} from ${origin} to ${target} is ${shown(length)}. Give a whole number from 0 up, such as metres or seconds.`,
      );
    });
  const distances = legs("distance", options.distance);
  const times = options.time ? legs("time", options.time) : distances;
  const windows = options.windows ? stops.map((stop) => stop.windows("window", options.windows)) : undefined;
  const { fleetSize = NEVER } = options;
  if (!(fleetSize >= 0) || (fleetSize < NEVER && !Number.isInteger(fleetSize))) {
    throw new ModelError(`The fleetSize is ${shown(fleetSize)}. Give a whole number from 0 up.`);
  }
  const restrictions = lists.restrictionsFrom(options as Lists["options"]);
  return {
    lists,
    restrictions,
    vehicles,
    fleetSize,
    distances,
    times: TIMING.some((option) => options[option] !== undefined) ? times : undefined,
    loads: kinds.map(([name, load]): Load => {
      const [delivered, collected] = [load.delivered, load.collected].map((option) => byStop(name, option));
      const fetched = (stop: number): number =>
        restrictions?.earlier[stop].reduce((sum, each) => sum + collected[each], 0) ?? 0;
      const initial = delivered.map((amount, stop) => Math.max(0, amount - fetched(stop)));
      return { name, initial, change: collected.map((amount, stop) => amount - delivered[stop]) };
    }),
    service: byStop("service", options.service),
    ready: Float64Array.from(stops, (_, stop) => windows?.[stop][0] ?? 0),
    due: Float64Array.from(stops, (_, stop) => windows?.[stop].at(-1) ?? NEVER),
    windows: stops.map((_, stop) => (windows && windows[stop].length > 2 ? windows[stop] : undefined)),
    priorities: byStop("priority", options.priority),
    prizes: byStop("prize", options.prize),
  };
}
