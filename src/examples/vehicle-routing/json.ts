import type { Json } from "../../formats/json.ts";
import { distancesFromJson, distancesToJson, pointOf } from "../../formats/places-json.ts";
import { ALWAYS_OPEN, buildDeliveries, readAmount, readRoutes, readWindow, routesOf, withRoutes } from "./build.ts";
import { TENTHS } from "./legs.ts";
import type { Deliveries, Stop } from "./problem.ts";

export function toJson(plan: Deliveries): Record<string, unknown> {
  const stopToJson = ({ index, name, demand, ready, due, service }: Stop): object => ({
    name,
    ...pointOf(plan.distances, index),
    ...(index > 0 && { demand }),
    ...(plan.hasWindows && { ready: ready / TENTHS, due: due / TENTHS }),
    ...(service > 0 && { service: service / TENTHS }),
  });
  const routes = routesOf(plan).map((route) => route.map(({ index }) => index));
  return {
    name: plan.name,
    capacity: plan.capacity,
    fleet: plan.fleet,
    ...distancesToJson(plan.distances),
    depot: stopToJson(plan.depot),
    customers: plan.customers.map(stopToJson),
    routes: routes.length > 0 ? routes : undefined,
  };
}

export function fromJson(json: Json): Deliveries {
  const fields = json.fields("name", "capacity", "fleet", "distance", "matrix", "depot", "customers", "routes");
  const stops = [fields.depot, ...fields.customers.list(1)].map((stop) =>
    stop.fields("name", "x", "y", "demand", "ready", "due", "service"),
  );
  const hasWindows = stops.some(({ ready, due, service }) => ready.optional ?? due.optional ?? service.optional);
  const distances = distancesFromJson(fields, stops);
  if (hasWindows && distances.type !== "EUC_2D") throw fields.distance.mismatch('"EUC_2D" when there are time windows');
  const [name, capacity, fleet] = [fields.name.text(), fields.capacity.integer(1), fields.fleet.optional?.count()];
  const problem = buildDeliveries(
    { name, capacity, fleet, hasWindows, distances },
    stops.map((stop, index) => ({
      name: stop.name.optional?.name() ?? String(index),
      demand: index > 0 || stop.demand.optional ? readAmount(stop.demand, index) : 0,
      ...(hasWindows
        ? readWindow(stop.ready, stop.due, stop.service.optional && readAmount(stop.service, index))
        : ALWAYS_OPEN),
    })),
  );
  const numbers = fields.routes.optional?.list().map((route) => route.list()) ?? [];
  return withRoutes(problem, readRoutes(problem, numbers));
}
