import { countFrom, finderOf, numbersOf } from "../../formats/node-numbers.ts";
import { readScaled } from "../../formats/scale.ts";
import type { Value } from "../../formats/value.ts";
import type { Deliveries, Stop, Vehicle } from "./problem.ts";

type Window = Pick<Stop, "ready" | "due" | "service">;

export const ALWAYS_OPEN: Window = { ready: 0, due: Number.POSITIVE_INFINITY, service: 0 };

/** A problem with no routes yet. The first stop is the depot. One without a name is called by its number. */
export function buildDeliveries(
  facts: Omit<Deliveries, "depot" | "customers" | "vehicles">,
  stops: readonly (Omit<Stop, "index" | "name"> & { readonly name?: string })[],
): Deliveries {
  const [depot, ...customers] = stops.map(({ name, number, demand, ready, due, service }, index): Stop => {
    const facts = { index, name: name ?? String(number ?? index), demand, ready, due, service };
    return number === undefined ? facts : { ...facts, number };
  });
  return withRoutes({ ...facts, depot, customers, vehicles: [] }, []);
}

/** A copy in which the first vehicles have these routes, with idle ones besides. `broken` has positions. */
export function withRoutes(
  problem: Deliveries,
  routes: readonly (readonly Stop[])[],
  broken: ReadonlySet<number> = brokenIn(problem),
): Deliveries {
  const length = [...broken].reduce(
    (most, at) => Math.max(most, at + 1),
    Math.max(routes.findLastIndex((route) => route.length > 0) + 1, usefulVehicles(problem) + broken.size),
  );
  const vehicleAt = (at: number): Vehicle =>
    broken.has(at) ? { broken: true } : routes[at]?.length ? { route: routes[at] } : {};
  return { ...problem, vehicles: Array.from({ length }, (_, at) => vehicleAt(at)) };
}

export const brokenIn = ({ vehicles }: Deliveries): Set<number> =>
  new Set(vehicles.flatMap(({ broken }, at) => (broken ? at : [])));

/** A copy in which the vehicles that can drive take these routes in turn. */
export function withRoutesInTurn(problem: Deliveries, routes: readonly (readonly Stop[])[]): Deliveries {
  const byVehicle = routes.filter((route) => route.length > 0);
  for (const at of brokenIn(problem)) if (at < byVehicle.length) byVehicle.splice(at, 0, []);
  return withRoutes(problem, byVehicle);
}

/** Vehicles beyond the fleet let a search, or a problem whose fleet is too small, serve everyone without overload. */
function usefulVehicles({ customers, capacity, fleet, hasWindows }: Deliveries): number {
  const demand = customers.reduce((sum, customer) => sum + customer.demand, 0);
  // Two routes that are at most half full can be joined, unless windows keep them apart.
  const forLoad = Math.floor((2 * demand) / capacity) + 2;
  const forWindows = hasWindows ? 2 * (fleet ?? customers.length) : 0;
  return Math.min(customers.length, Math.max(forLoad, forWindows));
}

/** A file's node numbers, unless they just count. CVRPLIB's solutions call the depot 0, also where it is node 1. */
export const ownNumbers = (numbers: readonly (number | undefined)[]): readonly (number | undefined)[] =>
  countFrom(0, numbers) || countFrom(1, numbers) ? [] : numbers;

/** By index: what a solution file calls each stop. */
export const stopNumbers = ({ depot, customers }: Deliveries): number[] => numbersOf([depot, ...customers], 0);

/** The customers of routes that give their positions from 1, unless `numbers` says what they call each stop. */
export function readRoutes(
  { customers }: Deliveries,
  routes: readonly (readonly Value[])[],
  numbers: readonly number[] = [],
): Stop[][] {
  const find = finderOf(customers, numbers.slice(1), "customer");
  const seen = new Set<Stop>();
  const customerAt = (number: Value): Stop => {
    const customer = find(number);
    if (seen.has(customer))
      throw number.error(`Customer ${number.integer()} comes twice. A plan serves each one once.`);
    seen.add(customer);
    return customer;
  };
  return routes.map((route) => route.map(customerAt));
}

export const routesOf = ({ vehicles }: Deliveries): (readonly Stop[])[] =>
  vehicles.flatMap(({ route }) => (route?.length ? [route] : []));

/** Times in the unit of the legs, which is a `scale`-th of the file's. `stop` is 0 for the depot. */
export function readWindow(
  { ready, due, service }: { ready: Value; due: Value; service?: Value },
  stop: number,
  scale: number,
): Window {
  const [opens, closes] = [readScaled(ready, scale), readScaled(due, scale)];
  if (closes < opens) throw due.mismatch(`no earlier than the ready time, ${opens / scale}`);
  return { ready: opens, due: closes, service: service ? readAmount(service, stop, scale) : 0 };
}

/** A demand or a service time. One at the depot would count for nothing, so it is refused. */
export function readAmount(value: Value, stop: number, scale = 1): number {
  const amount = readScaled(value, scale);
  if (stop === 0 && amount > 0) throw value.mismatch("0 at the depot");
  return amount;
}

export const withoutPlan = (plan: Deliveries): Deliveries => withRoutes(plan, []);
