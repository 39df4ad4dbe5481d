import { Random } from "../../engine/index.ts";
import { scatter, townNames } from "../shared/towns.ts";
import { ALWAYS_OPEN, buildDeliveries } from "./build.ts";
import { legsOf, TENTHS } from "./legs.ts";
import type { Deliveries, Stop } from "./problem.ts";

const HOUR = 60 * TENTHS;
const SHIFT = { ready: 0, due: 10 * HOUR, service: 0 };
const SERVICE = 10 * TENTHS;

/**
 * Made-up towns around a depot. An odd seed gives them time windows, in minutes of a ten-hour shift. The fleet is a
 * little larger than a plan made on the spot needs, so every problem can be solved.
 */
export function generate(size: number, seed: number): Deliveries {
  const random = new Random(seed);
  const hasWindows = seed % 2 === 1;
  const { x, y, width, height } = scatter(size + 1, random);
  [x[0], y[0]] = [0.45 * width, 0.5 * height];
  // With windows the land is three hours' drive across, which lets a vehicle reach any town and be back in time.
  const shrink = (value: number): number => Math.round((value / width) * 18_000) / (hasWindows ? 100 : 10);
  const distances = { type: "EUC_2D", size: size + 1, x: x.map(shrink), y: y.map(shrink) } as const;
  const leg = legsOf({ distances, hasWindows });

  const windowOf = (stop: number): typeof SHIFT => {
    const [first, last] = [Math.ceil(leg(0, stop) / HOUR), Math.floor((SHIFT.due - SERVICE - leg(stop, 0)) / HOUR)];
    const due = first + 1 + random.below(last - first);
    return { ready: Math.max(0, due - 2 - random.below(4)) * HOUR, due: due * HOUR, service: SERVICE };
  };
  const stops = townNames(size, random).map((name, at) => ({
    name,
    demand: 1 + random.below(10) + random.below(10),
    ...(hasWindows ? windowOf(at + 1) : ALWAYS_OPEN),
  }));
  const facts = {
    name: `Generated deliveries, ${size} customers, seed ${seed}`,
    capacity: 10 * Math.ceil(6 + Math.sqrt(size) / 1.5),
    hasWindows,
    distances,
  };
  const all = [{ name: "Depot", demand: 0, ...(hasWindows ? SHIFT : ALWAYS_OPEN) }, ...stops];
  return buildDeliveries({ ...facts, fleet: Math.ceil(1.1 * vehiclesNeeded(buildDeliveries(facts, all))) }, all);
}

/** Takes the customers by due time, each to the end of the nearest route that can still serve it. */
function vehiclesNeeded(problem: Deliveries): number {
  const { depot, customers, capacity } = problem;
  const leg = legsOf(problem);
  const routes: { last: Stop; departure: number; load: number }[] = [];
  for (const customer of [...customers].sort((a, b) => (a.due === b.due ? 0 : a.due - b.due))) {
    const unused = { last: depot, departure: depot.ready, load: 0 };
    let [nearest, shortest] = [unused, Number.POSITIVE_INFINITY];
    for (const route of routes) {
      const length = leg(route.last.index, customer.index);
      const fits = route.load + customer.demand <= capacity && route.departure + length <= customer.due;
      if (fits && length < shortest) [nearest, shortest] = [route, length];
    }
    if (nearest === unused) routes.push(unused);
    const arrival = nearest.departure + leg(nearest.last.index, customer.index);
    nearest.departure = Math.max(arrival, customer.ready) + customer.service;
    nearest.load += customer.demand;
    nearest.last = customer;
  }
  return routes.length;
}
