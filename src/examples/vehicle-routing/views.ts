import { figure, plural } from "../../formats/message-text.ts";
import { map, type Presentation, timeline, type View } from "../../planner/index.ts";
import { positionsIn } from "../shared/positions.ts";
import { itineraryOf } from "./itinerary.ts";
import { inFileUnit, inLoadUnit } from "./labels.ts";
import { legsOf, scaleOf } from "./legs.ts";
import type { Deliveries, Stop, Vehicle } from "./problem.ts";

function views(plan: Deliveries): View<Deliveries>[] {
  const { depot, distances, hasWindows, fleet, capacity, loadScale = 1 } = plan;
  const inUnit = inLoadUnit(plan);
  const [leg, scale, words] = [legsOf(plan), scaleOf(plan), inFileUnit(plan)];
  const days = new Map(plan.vehicles.map((vehicle) => [vehicle, itineraryOf(depot, vehicle.route ?? [], leg)]));
  const visitsOf = (vehicle: Vehicle) => (vehicle.route?.length ? (days.get(vehicle)?.visits ?? []) : []);
  const visits = new Map(plan.vehicles.flatMap(visitsOf).map((visit) => [visit.stop, visit]));
  const hours = ({ ready, due }: Stop): string | false => hasWindows && `Open from ${words(ready)} to ${words(due)}`;
  const lateness = (stop: Stop): string | false => {
    const late = visits.get(stop)?.lateness ?? 0;
    return late > 0 && `Late by ${words(late)}`;
  };
  const details = (stop: Stop): (string | false | undefined)[] => {
    const visit = hasWindows ? visits.get(stop) : undefined;
    const wait = visit && visit.start > visit.arrival ? `, then a wait of ${words(visit.start - visit.arrival)}` : "";
    return [`Demand ${inUnit(stop.demand)}`, hours(stop), visit && `Arrival at ${words(visit.arrival)}${wait}`];
  };
  const loadOf = (vehicle: Vehicle): string => `${inUnit(days.get(vehicle)?.load ?? 0)} of ${inUnit(capacity)}`;
  const routes: View<Deliveries> = map({
    of: "vehicles",
    stops: "customers",
    depot: () => depot,
    depotTip: () => ["Every route starts and ends here", hours(depot)],
    at: positionsIn(distances),
    distance: (from, to) => leg(from.index, to.index),
    label: ({ name }) => name,
    tip: (stop) => [...details(stop), lateness(stop)],
    routeTip: (vehicle) => [`Load ${loadOf(vehicle)}`, `Drives ${words(days.get(vehicle)?.distance ?? 0)}`],
    late: (stop) => Boolean(lateness(stop)),
    capacity: () => capacity / loadScale,
    amount: ({ demand }) => demand / loadScale,
    available: ({ broken }) => !broken,
    note: fleet === undefined ? undefined : `${figure(fleet)} allowed`,
    inMinutes: distances.type === "GEO",
  });
  if (!hasWindows) return [routes];
  const timetable: View<Deliveries> = timeline({
    title: "Timeline",
    of: "customers",
    rows: "vehicles",
    start: (stop) => (visits.has(stop) ? (visits.get(stop)?.start ?? 0) / scale : undefined),
    duration: ({ service }) => service / scale,
    label: "name",
    details,
    late: lateness,
    windows: ({ ready, due }) => [[ready / scale, due / scale] as const],
    note: (vehicle) =>
      vehicle.route?.length ? `${plural(vehicle.route.length, "stop")}, load ${loadOf(vehicle)}` : undefined,
    open: () => [depot.ready / scale, depot.due / scale] as const,
    parts: (vehicle) =>
      visitsOf(vehicle)
        .flatMap(({ arrival, start }, at, all) => {
          const left = at > 0 ? all[at - 1].start + all[at - 1].stop.service : depot.ready;
          return [
            { from: left / scale, to: arrival / scale, name: "Driving", look: "line" as const },
            { from: arrival / scale, to: start / scale, name: "Waiting", look: "dotted" as const },
          ];
        })
        .filter(({ from, to }) => to > from),
  });
  return [routes, timetable];
}

export const presentation: Presentation<Deliveries> = {
  about: [
    "Vehicles leave one depot, deliver to customers and come back.",
    "The solver chooses which vehicle serves each customer, and in what order, so that they drive as little as possible.",
    "No vehicle may carry more than its capacity, and the fleet may be limited.",
    "Where customers have time windows, a vehicle waits if it is early and must not be late; straight lines and times are then scored in tenths.",
    "A generated problem has time windows when its seed is odd.",
  ],
  credits:
    "The formats and public files are from CVRPLIB: by Augerat, Fisher, Uchoa and others, Solomon, and Gehring and Homberger. The map is Natural Earth's, through the world-atlas package. Central Europe's cities are from the city-timezones package, with made-up demands.",
  costName: "Distance",
  views,
};
