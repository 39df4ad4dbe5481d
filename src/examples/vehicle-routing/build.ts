import type { Value } from "../../formats/value.ts";
import { TENTHS } from "./legs.ts";
import type { Deliveries, Stop, Vehicle } from "./problem.ts";

type Window = Pick<Stop, "ready" | "due" | "service">;

export const ALWAYS_OPEN: Window = { ready: 0, due: Number.POSITIVE_INFINITY, service: 0 };

/** A problem with no routes yet. The first stop is the depot. */
export function buildDeliveries(
  facts: Omit<Deliveries, "depot" | "customers" | "vehicles">,
  stops: readonly Omit<Stop, "index">[],
): Deliveries {
  const [depot, ...customers] = stops.map(
    ({ name, demand, ready, due, service }, index): Stop => ({ index, name, demand, ready, due, service }),
  );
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

/** The customers that these numbers stand for. */
export function readRoutes({ customers }: Deliveries, numbers: readonly (readonly Value[])[]): Stop[][] {
  const seen = new Set<Stop>();
  const customerAt = (number: Value): Stop => {
    const customer = number.positionIn(customers, 1);
    if (seen.has(customer)) throw number.error(`Customer ${customer.index} comes twice. A plan serves each one once.`);
    seen.add(customer);
    return customer;
  };
  return numbers.map((route) => route.map(customerAt));
}

export const routesOf = ({ vehicles }: Deliveries): (readonly Stop[])[] =>
  vehicles.flatMap(({ route }) => (route?.length ? [route] : []));

export function readWindow(ready: Value, due: Value, service = 0): Window {
  const opens = ready.integer();
  if (due.integer() < opens) throw due.mismatch(`no earlier than the ready time, ${opens}`);
  return { ready: TENTHS * opens, due: TENTHS * due.integer(), service: TENTHS * service };
}

/** A demand or a service time. One at the depot would count for nothing, so it is refused. */
export function readAmount(amount: Value, stop: number): number {
  if (stop === 0 && amount.integer() > 0) throw amount.mismatch("0 at the depot");
  return amount.integer();
}

export const withoutPlan = (plan: Deliveries): Deliveries => withRoutes(plan, []);
