import type { DeclaredRule } from "../../graph/weights.ts";
import { shown } from "../../model/describe-value.ts";
import type { EntitySet, View } from "../../model/entity-set.ts";
import { ModelError } from "../../model/errors.ts";
import type { Lists } from "../../model/list-variable.ts";
import type { Names } from "../../model/names.ts";
import { checkOptions } from "../../model/option-names.ts";
import type { ListOptions } from "../../model/options.ts";
import { Itineraries, type Itinerary, type Visit } from "../../model/routes/itinerary.ts";
import { ROUTE_RULES, type RouteTable } from "../../model/routes/table.ts";
import { namesOf } from "../../spelling.ts";
import type { AnyRouteOptions } from "./options.ts";
import { routeTable, valueFor } from "./read-table.ts";
import { routeRules } from "./rules.ts";

const OPTIONS = namesOf<AnyRouteOptions>({
  place: true,
  depot: true,
  start: true,
  end: true,
  distance: true,
  time: true,
  point: true,
  loads: true,
  service: true,
  windows: true,
  shift: true,
  longestTime: true,
  longestDistance: true,
  breaks: true,
  fixedCost: true,
  distanceCost: true,
  timeCost: true,
  fleetSize: true,
  priority: true,
  prize: true,
  rules: true,
  pinned: true,
  difficulty: true,
  allowed: true,
  companions: true,
  before: true,
});

/** What `model.routes` has declared. */
export class DeclaredRoutes {
  readonly table: RouteTable;
  /** By position in `ROUTE_RULES`. */
  readonly rules: readonly (DeclaredRule | undefined)[];

  constructor(lists: Lists, options: AnyRouteOptions, names: Names) {
    this.table = routeTable(lists, options);
    const itineraries = new Itineraries(this.table);
    this.rules = routeRules(this.table, options, itineraries, names);
    const [vehicleOf, stopOf] = [lists.owners, lists.elements].map(rowFinder);
    // Reading the list tells the engine that the caller depends on it.
    const itinerary = (vehicle: View): Itinerary =>
      (vehicle[lists.name] as never) && itineraries.of(vehicleOf(vehicle));
    const visit = (stop: View): Visit => itinerary(stop.owner as View).visits[lists.position[stopOf(stop)]];
    Object.assign(lists, { itinerary, visit });
  }
}

function rowFinder(set: EntitySet): (view: View) => number {
  let rows: Map<View, number> | undefined;
  return (view) => {
    if (!rows?.size) rows = new Map(set.views.map((each, row) => [each, row]));
    const row = rows.get(view);
    if (row !== undefined) return row;
    throw new ModelError(
      `An itinerary is asked of ${shown(view)}. Pass one of the ${set.name} that a rule was handed.`,
    );
  };
}

/** The options of the list under some routes. Its restrictions are left to the routes' own rules, which can be weighed. */
export function listOptionsOf(options: AnyRouteOptions, stops: EntitySet): ListOptions<unknown, unknown> {
  checkOptions("The declaration of routes", options, OPTIONS);
  if (typeof options?.distance !== "function")
    throw new ModelError("Routes need a distance between two places. Give one.");
  checkOptions("The routes' list of rules", options.rules, ROUTE_RULES);
  for (const [name, rule] of Object.entries(options.rules ?? {})) {
    checkOptions(`The routes' rule ${name}`, rule, ["name", "description", "weight", "explain"]);
  }
  for (const [name, load] of Object.entries(options.loads ?? {})) {
    checkOptions(`The load "${name}"`, load, ["capacity", "delivered", "collected"]);
  }
  const { place, distance, point, depot, start, end, pinned, difficulty, priority, prize } = options;
  const placeOf = (item: unknown): never => (stops.rowOf(item) < 0 ? item : valueFor(place, item)) as never;
  const placed = place && {
    distance: (from: unknown, to: unknown) => distance(placeOf(from), placeOf(to)),
    point: point && ((item: unknown) => point(placeOf(item))),
  };
  const optional = priority !== undefined || prize !== undefined;
  return { distance, point, ...placed, depot, start, end, pinned, difficulty, optional } as ListOptions<
    unknown,
    unknown
  >;
}
