import { itineraryOf } from "../../engine/index.ts";
import { kindsOf } from "./loads.ts";
import { endOf, routesOf, startOf, windowsOf } from "./routes.ts";
import type { Day, Depot, Order, Site, Vehicle, Window } from "./tables.ts";
import { NO_ROAD, SCALES, travelOf } from "./travel.ts";

/** One stop of a trip. Times are minutes after midnight. */
export interface Call {
  readonly order: Order;
  /** When the vehicle left the place before. */
  readonly left: number;
  readonly arrival: number;
  readonly start: number;
  readonly end: number;
  readonly late: number;
  /** Of the leg that leads here. */
  readonly kilometres: number;
  readonly driving: number;
  /** On board when leaving, by kind. */
  readonly loads: Readonly<Record<string, number>>;
}

/** A vehicle's day, in the user's units. */
export interface Trip {
  readonly vehicle: Vehicle;
  readonly from?: Depot;
  readonly to?: Depot;
  readonly departure: number;
  readonly arrival: number;
  /** How late it is back. */
  readonly late: number;
  readonly kilometres: number;
  readonly driving: number;
  /** The most that is on board at once, by kind. */
  readonly loads: Readonly<Record<string, number>>;
  readonly calls: readonly Call[];
  readonly breaks: readonly Window[];
}

/** Works out trips for a day: by default, a vehicle's own route. */
export function tripsOf(day: Day): (vehicle: Vehicle, route?: readonly Order[]) => Trip {
  const [options, travel, kinds] = [routesOf(day), travelOf(day), kindsOf(day)];
  const { minute, unit } = SCALES[day.rounding];
  const inUnits = (loads: Readonly<Record<string, number>>): Record<string, number> =>
    Object.fromEntries(kinds.map(({ name, parts }) => [name, loads[name] / parts]));
  const leg = (from?: Site, to?: Site): { kilometres: number; driving: number } => {
    if (!from || !to) return { kilometres: 0, driving: 0 };
    const [a, b] = [travel.spotOf(from), travel.spotOf(to)];
    const known = (parts: number): number => (parts < NO_ROAD ? parts : Number.POSITIVE_INFINITY);
    return { kilometres: known(travel.distance(a, b)) / unit, driving: known(travel.time(a, b)) / minute };
  };
  return (vehicle, route = vehicle.route ?? []) => {
    const { visits, breaks, loads, departure, arrival, lateness } = itineraryOf(options, vehicle, route);
    const [from, to] = [startOf(day, vehicle), endOf(day, vehicle)];
    const calls = route.map((order, at): Call => {
      const visit = visits[at];
      const start = visit.start / minute;
      // A stop that is done is held at its time, so the engine no longer counts it as late.
      const closing = Math.max(...windowsOf(order).map(([, closes]) => closes));
      const missed = order.servedAt !== undefined && closing >= 0 ? Math.max(0, start - closing) : 0;
      return {
        order,
        left: (visits[at - 1]?.departure ?? departure) / minute,
        arrival: visit.arrival / minute,
        start,
        end: visit.departure / minute,
        late: Math.max(missed, visit.lateness / minute),
        ...leg(route[at - 1] ?? from, order),
        loads: inUnits(visit.loads),
      };
    });
    const legs = [...calls, leg(route.at(-1), to)];
    return {
      vehicle,
      from,
      to,
      departure: departure / minute,
      arrival: arrival / minute,
      late: lateness / minute,
      kilometres: legs.reduce((sum, { kilometres }) => sum + kilometres, 0),
      driving: legs.reduce((sum, { driving }) => sum + driving, 0),
      loads: inUnits(loads),
      calls,
      breaks: breaks.map(({ start, end }) => [start / minute, end / minute]),
    };
  };
}

/** The trips of the vehicles that are in use. */
export function tripsIn(plan: Day): Trip[] {
  const tripOf = tripsOf(plan);
  return plan.vehicles.filter(({ route }) => route?.length).map((vehicle) => tripOf(vehicle));
}
