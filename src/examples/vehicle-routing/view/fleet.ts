import { figure, plural } from "../../../formats/words.ts";
import type { TipLines } from "../../../views/Tooltip.tsx";
import { type Itinerary, itineraryOf, type Visit } from "../itinerary.ts";
import { legsOf } from "../legs.ts";
import type { Deliveries, Stop } from "../problem.ts";
import { inFileUnit, vehicleName } from "../words.ts";

/** A vehicle that has a route, with what the views say about it. */
export interface Driving extends Itinerary {
  /** Its position among all vehicles, which fixes its colour. */
  readonly index: number;
  readonly name: string;
  /** The hard rules that it breaks, in words. */
  readonly faults: readonly string[];
}

export const ROUTE = "vehicles.route";

export function drivingIn(problem: Deliveries, lists: readonly Int32Array[]): Driving[] {
  const { depot, customers, capacity, fleet = Number.POSITIVE_INFINITY } = problem;
  const leg = legsOf(problem);
  const driving: Driving[] = [];
  for (const [index, list] of lists.entries()) {
    if (list.length === 0) continue;
    const route = Array.from(list, (customer) => customers[customer]);
    const itinerary = itineraryOf(depot, route, leg);
    const late = itinerary.visits.filter(({ lateness }) => lateness > 0).length;
    const faults = [
      itinerary.load > capacity && `${figure(itinerary.load - capacity)} over capacity`,
      late > 0 && `Late at ${plural(late, "stop")}`,
      driving.length >= fleet && `Beyond the fleet of ${figure(fleet)}`,
    ].filter((fault) => fault !== false);
    driving.push({ ...itinerary, index, name: vehicleName(list, index), faults });
  }
  return driving;
}

export const titleOf = ({ index, name }: Stop): string =>
  /^\d+$/.test(name) ? (index === 0 ? "Depot" : `Customer ${name}`) : name;

export const vehicleTip = (problem: Deliveries, vehicle: Driving): TipLines => [
  vehicle.name,
  `${plural(vehicle.visits.length - 1, "customer")}, load ${figure(vehicle.load)} of ${figure(problem.capacity)}`,
  `Drives ${inFileUnit(problem)(vehicle.distance)}`,
  ...vehicle.faults,
];

export function stopTip(problem: Deliveries, stop: Stop, visit?: Visit): TipLines {
  const { hasWindows } = problem;
  const time = inFileUnit(problem);
  return [
    titleOf(stop),
    stop.index > 0 ? `Demand ${figure(stop.demand)}` : "Every route starts and ends here",
    hasWindows && `Open from ${time(stop.ready)} to ${time(stop.due)}`,
    hasWindows && visit && `Arrival at ${time(visit.arrival)}${delayOf(visit, time)}`,
  ];
}

function delayOf({ arrival, start, lateness }: Visit, time: (amount: number) => string): string {
  if (lateness > 0) return `, late by ${time(lateness)}`;
  return start > arrival ? `, then a wait of ${time(start - arrival)}` : "";
}
