import type { Penalty } from "../../graph/nodes.ts";
import { Stream } from "../../graph/stream.ts";
import { type DeclaredRule, hard, medium, soft, type Weight } from "../../graph/weights.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import type { Names } from "../../model/names.ts";
import type { Itineraries } from "../../model/routes/itinerary.ts";
import { costOf, ROUTE_RULES, type RouteRule, type RouteTable } from "../../model/routes/table.ts";
import { parted, Walk } from "../../model/routes/walk.ts";
import type { AnyRouteOptions } from "./options.ts";

/** A rule that has a row for each stop, or for each vehicle. */
interface Statement {
  readonly description: string;
  readonly weight: Weight;
  readonly set: EntitySet;
  readonly reads: readonly string[];
  amount(row: number): number;
  sentence(row: number, amount: number): string;
  involved(row: number): unknown[];
}

/** The rules of declared routes, by position in `ROUTE_RULES`. Those that the options give no cause for are missing. */
export function routeRules(
  table: RouteTable,
  options: AnyRouteOptions,
  itineraries: Itineraries,
  names: Names,
): (DeclaredRule | undefined)[] {
  const statements = statementsOf(table, options, itineraries, names);
  return ROUTE_RULES.map((rule) => {
    const { name = rule.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`), ...own } =
      options.rules?.[rule] ?? {};
    if (rule === "fleetSize") return "fleetSize" in options ? { name, ...fleetRule(table, own) } : undefined;
    const statement = statements[rule];
    if (!statement) return undefined;
    const { set, reads, amount, sentence, involved } = statement;
    const { description = statement.description, weight = statement.weight, explain } = own;
    const penalty = {
      input: { kind: "positions", set, reads },
      amount,
      rewards: false,
      sentence: explain ? (row: number, size: number) => explain(set.views[row] as never, size) : sentence,
      involved,
    } as Penalty;
    const impact = { ...weight, penalties: [penalty] };
    return { name, description, impact };
  });
}

function fleetRule(
  { lists, fleetSize }: RouteTable,
  {
    description = "No more vehicles drive than the fleet has.",
    weight = hard(),
    explain,
  }: NonNullable<NonNullable<AnyRouteOptions["rules"]>[string]>,
): Omit<DeclaredRule, "name"> {
  const stops = new Stream<{ owner: string }>({ kind: "source", set: lists.elements, complete: false });
  const impact = stops
    .groupBy("owner")
    .count()
    .groupBy()
    .count()
    .penalize(weight, ({ count }) => Math.max(0, count - fleetSize))
    .explain(
      (all, excess) =>
        explain?.(all as never, excess) ?? `${all.count} vehicles drive, and the fleet has ${fleetSize}.`,
    )
    .involving(() => lists.owners.items.filter((_, owner) => lists.lengths[owner] > 0) as object[]);
  return { description, impact };
}

function statementsOf(
  table: RouteTable,
  options: AnyRouteOptions,
  itineraries: Itineraries,
  names: Names,
): Partial<Record<RouteRule, Statement | false>> {
  const { lists, vehicles, distances, loads, priorities, prizes, restrictions } = table;
  const { owners, elements, owner, position, previous, next } = lists;
  const walk = new Walk(table);
  const wholeRoute = ["owner", `owner.${lists.name}`];
  const stopName = (stop: number): string => names.of(elements.name).names[stop];
  const vehicleName = (vehicle: number): string => names.of(owners.name).names[vehicle];
  const has = (...keys: (keyof AnyRouteOptions)[]): boolean => keys.some((key) => options[key] !== undefined);
  const visitOf = (stop: number) => itineraries.of(owner[stop]).visits[position[stop]];
  const durationOf = (vehicle: number): number => itineraries.of(vehicle).arrival - itineraries.of(vehicle).departure;

  const ofVehicle = (
    rule: RouteRule,
    weight: Weight,
    description: string,
    tell: (vehicle: number, amount: number) => string,
  ): Statement => ({
    description,
    weight,
    set: owners,
    reads: [lists.name],
    amount: (vehicle) =>
      walk.measure(vehicle, lists.lists[vehicle], 0, lists.lengths[vehicle])[ROUTE_RULES.indexOf(rule)],
    sentence: (vehicle, amount) => `${vehicleName(vehicle)} ${tell(vehicle, amount)}.`,
    involved: (vehicle) => [
      owners.items[vehicle],
      ...Array.from(lists.contents(vehicle), (stop) => elements.items[stop]),
    ],
  });
  const ofStop = (
    weight: Weight,
    description: string,
    reads: readonly string[],
    amount: (stop: number) => number,
    tell: (stop: number, amount: number) => string,
  ): Statement => ({
    description,
    weight,
    set: elements,
    reads,
    amount: (stop) => (owner[stop] < 0 ? 0 : amount(stop)),
    sentence: (stop, size) => `${vehicleName(owner[stop])} ${tell(stop, size)}.`,
    involved: (stop) => [elements.items[stop], owners.items[owner[stop]]],
  });
  const leftOut = (weight: Weight, description: string, costs: Float64Array): Statement => ({
    description,
    weight,
    set: elements,
    reads: ["owner"],
    amount: (stop) => (owner[stop] < 0 ? costs[stop] : 0),
    sentence: (stop) => `No vehicle serves ${stopName(stop)}.`,
    involved: (stop) => [elements.items[stop]],
  });

  const legInto = (stop: number): number =>
    distances.between(previous[stop] < 0 ? vehicles[owner[stop]].start : previous[stop], stop);
  const legHome = (stop: number): number => (next[stop] < 0 ? distances.between(stop, vehicles[owner[stop]].end) : 0);
  const wholeRates = vehicles.every(({ distanceCost }) => Number.isInteger(distanceCost));
  const legCost = (stop: number): number => {
    const rate = vehicles[owner[stop]].distanceCost;
    // Each leg takes its share of a route's cost, which is rounded only once.
    const reached = wholeRates ? legInto(stop) : visitOf(stop).distance;
    return costOf(reached + legHome(stop), rate) - costOf(reached - legInto(stop), rate);
  };
  const lateHome = (stop: number): number => (next[stop] < 0 ? itineraries.of(owner[stop]).lateness : 0);

  return {
    capacity:
      loads.length > 0 &&
      ofVehicle("capacity", hard(), "A vehicle carries no more than its capacity.", (vehicle) =>
        loads
          .flatMap(({ name }, kind) => {
            const [load, capacity] = [itineraries.of(vehicle).loads[name], vehicles[vehicle].capacities[kind]];
            return load > capacity ? `carries ${load} ${name} with room for ${capacity}` : [];
          })
          .join(", and "),
      ),
    timeWindow:
      has("windows", "shift", "breaks") &&
      ofStop(
        hard(),
        "Every stop, break and return is on time.",
        wholeRoute,
        (stop) => visitOf(stop).lateness + lateHome(stop),
        (stop) =>
          [
            visitOf(stop).lateness > 0 && `is ${visitOf(stop).lateness} late at ${stopName(stop)}`,
            lateHome(stop) > 0 && `is back from ${stopName(stop)} ${lateHome(stop)} too late`,
          ]
            .filter(Boolean)
            .join(", and "),
      ),
    workingTime:
      has("longestTime") &&
      ofVehicle(
        "workingTime",
        hard(),
        "No route takes too long.",
        (vehicle) => `is out for ${durationOf(vehicle)}, and may be for ${vehicles[vehicle].longestTime}`,
      ),
    range:
      has("longestDistance") &&
      ofVehicle(
        "range",
        hard(),
        "No route goes too far.",
        (vehicle) => `drives ${itineraries.of(vehicle).distance}, and may drive ${vehicles[vehicle].longestDistance}`,
      ),
    skill:
      has("allowed") &&
      ofStop(
        hard(),
        "A vehicle serves only the stops that it is allowed.",
        ["owner"],
        (stop) => Number(restrictions?.allows(stop, owner[stop]) === false),
        (stop) => `may not serve ${stopName(stop)}`,
      ),
    shipment:
      has("before", "companions") &&
      ofStop(
        hard(),
        "Stops that belong together are on one route, in their order.",
        wholeRoute,
        (stop) => Number(restrictions !== undefined && parted(restrictions, lists.optional, stop, position, owner)),
        (stop) => {
          const others = (restrictions?.groups[stop] ?? restrictions?.earlier[stop] ?? []).filter(
            (other) => other !== stop,
          );
          const away = others.filter((other) => owner[other] !== owner[stop]);
          return `serves ${stopName(stop)} ${away.length > 0 ? `without ${away.map(stopName).join(" and ")}` : "too soon in its order"}`;
        },
      ),
    unserved: has("priority") && leftOut(medium(), "Every stop is served, as far as the fleet allows.", priorities),
    prizes: has("prize") && leftOut(soft(), "A stop that is left out loses its prize.", prizes),
    travel: {
      ...ofStop(
        soft(),
        "Every leg counts.",
        wholeRates ? ["owner", "previous", "next"] : wholeRoute,
        legCost,
        (stop) => {
          const origin = previous[stop] < 0 ? "its start" : stopName(previous[stop]);
          return `drives ${legInto(stop)} from ${origin} to ${stopName(stop)}${legHome(stop) > 0 ? `, and ${legHome(stop)} to its end` : ""}`;
        },
      ),
      involved: (stop) => [
        elements.items[stop],
        elements.items[previous[stop]],
        owners.size > 1 && owners.items[owner[stop]],
      ],
    },
    vehicles: has("fixedCost") && ofVehicle("vehicles", soft(), "Using a vehicle has its cost.", () => "is in use"),
    hours:
      has("timeCost") &&
      ofVehicle("hours", soft(), "Time on the road has its cost.", (vehicle) => `is out for ${durationOf(vehicle)}`),
  };
}
