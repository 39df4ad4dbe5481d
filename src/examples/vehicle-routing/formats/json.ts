import type { Json } from "../../../formats/json.ts";
import { LIMITS } from "../../../formats/limits.ts";
import { readNumbers } from "../../../formats/node-numbers.ts";
import { distancesFromJson, distancesToJson, pointOf } from "../../../formats/places-json.ts";
import { readScaled } from "../../../formats/scale.ts";
import { ALWAYS_OPEN, brokenIn, buildDeliveries, readAmount, readRoutes, readWindow, withRoutes } from "../build.ts";
import { scaleOf } from "../legs.ts";
import { loadOf, readLoadScale } from "../loads.ts";
import type { Deliveries, Stop } from "../problem.ts";

export function toJson(plan: Deliveries): Record<string, unknown> {
  const scale = scaleOf(plan);
  const stopToJson = ({ index, name, number, demand, ready, due, service }: Stop): object => ({
    name,
    number,
    ...pointOf(plan.distances, index),
    ...(index > 0 && { demand: loadOf(plan, demand) }),
    ...(plan.hasWindows && { ready: ready / scale, due: due / scale }),
    ...(service > 0 && { service: service / scale }),
  });
  // An idle vehicle keeps its place in the list, so that the ones after it keep their names.
  const driving = plan.vehicles.slice(0, plan.vehicles.findLastIndex(({ route }) => route?.length) + 1);
  const routes = driving.map(({ route = [] }) => route.map(({ index }) => index));
  const broken = Array.from(brokenIn(plan), (at) => at + 1);
  return {
    name: plan.name,
    capacity: loadOf(plan, plan.capacity),
    fleet: plan.fleet,
    broken: broken.length > 0 ? broken : undefined,
    allowUnassigned: plan.allowUnassigned || undefined,
    ...distancesToJson(plan.distances),
    depot: stopToJson(plan.depot),
    customers: plan.customers.map(stopToJson),
    routes: routes.length > 0 ? routes : undefined,
  };
}

export function fromJson(json: Json): Deliveries {
  const fields = json.fields(
    "name",
    "capacity",
    "fleet",
    "broken",
    "allowUnassigned",
    "distance",
    "scale",
    "matrix",
    "depot",
    "customers",
    "routes",
  );
  const stops = [fields.depot, ...fields.customers.list()].map((stop) =>
    stop.fields("name", "number", "x", "y", "demand", "ready", "due", "service"),
  );
  const hasWindows = stops.some(({ ready, due, service }) => ready.optional ?? due.optional ?? service.optional);
  const distances = distancesFromJson(fields, stops);
  if (hasWindows && distances.type !== "EUC_2D" && distances.type !== "EXPLICIT") {
    throw fields.distance.mismatch('"EUC_2D" or "EXPLICIT" when there are time windows');
  }
  const scale = scaleOf({ distances, hasWindows });
  const nodes = readNumbers(stops.map(({ number }) => number.optional));
  const loadScale = readLoadScale(
    [fields.capacity, ...stops.map(({ demand }) => demand)].filter(
      ({ data }) => data !== undefined && !Number.isInteger(data),
    ),
  );
  const capacity = loadScale === 1 ? fields.capacity.integer(1) : readScaled(fields.capacity, loadScale);
  if (capacity === 0) throw fields.capacity.mismatch("above 0");
  const [name, fleet] = [fields.name.text(), fields.fleet.optional?.count(1)];
  const problem = buildDeliveries(
    {
      name,
      capacity,
      ...(loadScale > 1 && { loadScale }),
      fleet,
      hasWindows,
      distances,
      ...(fields.allowUnassigned.optional?.boolean() && { allowUnassigned: true }),
    },
    stops.map((stop, index) => ({
      name: stop.name.optional?.name(),
      number: nodes[index],
      demand: index > 0 || stop.demand.optional ? readAmount(stop.demand, index, loadScale) : 0,
      ...(hasWindows ? readWindow({ ...stop, service: stop.service.optional }, index, scale) : ALWAYS_OPEN),
    })),
  );
  const numbers = fields.routes.optional?.list().map((route) => route.list()) ?? [];
  const broken = fields.broken.optional?.list().map((number) => {
    const at = number.integer(1, LIMITS.vehicles) - 1;
    if (numbers[at]?.length) throw number.error(`Vehicle ${at + 1} is broken, but has a route. Empty its route.`);
    return at;
  });
  return withRoutes(problem, readRoutes(problem, numbers), new Set(broken));
}
