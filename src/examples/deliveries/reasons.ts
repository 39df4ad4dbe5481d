import { clock } from "../../planner/index.ts";
import { duration, figure, listed, windowsInWords } from "./labels.ts";
import { capacitiesOf, kindsOf } from "./loads.ts";
import { barOf, doneIn } from "./routes.ts";
import type { Day, Order, Vehicle } from "./tables.ts";
import { type Trip, tripsOf } from "./trips.ts";

/** With more vehicles, only so many routes are tried for an order. */
const MOST_TRIED = 6;

/** For each kind of load of which a trip carries too much: how much, in words. */
export const overloadsOf = (day: Day, { vehicle, loads }: Trip, kinds = kindsOf(day)): string[] =>
  kinds.flatMap(({ name, at }) => {
    const capacity = capacitiesOf(vehicle)[at] ?? Number.POSITIVE_INFINITY;
    return loads[name] > capacity
      ? `${name.toLowerCase()} ${figure(loads[name])} with room for ${figure(capacity)}`
      : [];
  });

/** The limits that a trip breaks, each in words that follow its vehicle's name. */
export function faultsOf(day: Day, trip: Trip, kinds = kindsOf(day)): string[] {
  const { vehicle, calls, kilometres, arrival, departure } = trip;
  if (!Number.isFinite(kilometres)) return ["has no road"];
  const over = (amount: number, most = Number.POSITIVE_INFINITY): boolean => amount > most + 1e-6;
  const late = calls.filter((call) => call.late > 0);
  return [
    ...overloadsOf(day, trip, kinds).map((words) => `carries ${words}`),
    over(calls.length, vehicle.mostStops) && `makes over ${vehicle.mostStops} stops`,
    late.length > 0 && `is late at ${listed(late.map((call) => `${call.order.name} (${duration(call.late)})`))}`,
    trip.late > 0 && `is back at ${clock(arrival)}, ${duration(trip.late)} late`,
    over(arrival - departure, vehicle.mostMinutes) && `works ${duration(arrival - departure)}, which is too long`,
    over(kilometres, vehicle.mostKilometres) && `drives ${figure(kilometres)} km, which is too far`,
  ].filter((fault) => fault !== false);
}

/** Says why orders are on no route. */
export function reasonsIn(day: Day): { alone(order: Order): string | undefined; why(order: Order): string } {
  const [tripOf, done, kinds] = [tripsOf(day), doneIn(day), kindsOf(day)];
  const jobOf = (order: Order, vehicle: Vehicle): Order[] =>
    order.pickup && !done.get(vehicle)?.includes(order.pickup) ? [order.pickup, order] : [order];
  const faults = (vehicle: Vehicle, route: Order[]): string[] => {
    const trip = tripOf(vehicle, route);
    // What is done cannot be helped.
    const calls = trip.calls.map((call) => (call.order.servedAt === undefined ? call : { ...call, late: 0 }));
    return faultsOf(day, { ...trip, calls }, kinds);
  };
  const obstacle = (order: Order, vehicle: Vehicle): string | undefined =>
    barOf(order, vehicle, done.has(vehicle)) ??
    faults(vehicle, [...(done.get(vehicle) ?? []), ...jobOf(order, vehicle)]).map((fault) => `then ${fault}`)[0];

  /** Why no vehicle could serve it, even with nothing else to do. */
  function alone(order: Order): string | undefined {
    const byObstacle = new Map<string, string[]>();
    for (const vehicle of order.aboard ? [order.aboard] : day.vehicles) {
      const found = obstacle(order, vehicle);
      if (found === undefined) return undefined;
      byObstacle.set(found, [...(byObstacle.get(found) ?? []), vehicle.name]);
    }
    const each = [...byObstacle].map(([words, names]) =>
      names.length === 1 ? `${names[0]} ${words}` : `each of ${listed(names)} ${words}`,
    );
    return `No vehicle can serve it, even with nothing else to do: ${each.slice(0, 3).join("; ")}.`;
  }

  function why(order: Order): string {
    const impossible = alone(order);
    if (impossible) return impossible;
    const able = day.vehicles.filter((vehicle) => obstacle(order, vehicle) === undefined);
    const [full, busy]: string[][] = [[], []];
    for (const vehicle of able.slice(0, MOST_TRIED)) {
      const route = vehicle.route ?? [];
      const head = done.get(vehicle)?.length ?? 0;
      const tries = Array.from({ length: route.length - head + 1 }, (_, at) =>
        faults(vehicle, route.toSpliced(head + at, 0, ...jobOf(order, vehicle))),
      );
      if (tries.some(({ length }) => length === 0)) {
        return order.price === undefined
          ? `${vehicle.name} has room and time for it. Solve again, or drag it there.`
          : `Serving it would cost more than its price of ${figure(order.price)}.`;
      }
      (tries.every(([first]) => first.startsWith("carries")) ? full : busy).push(vehicle.name);
    }
    const window = windowsInWords(order);
    const parts = [
      full.length > 0 && `there is no room in ${listed(full)}`,
      busy.length > 0 && `there is no time${window && ` (${window})`} on the route of ${listed(busy)}`,
    ];
    const rest = able.length > MOST_TRIED ? ` ${able.length - MOST_TRIED} more vehicles were not looked at.` : "";
    return `With the other orders, ${parts.filter(Boolean).join(", and ")}.${rest}`;
  }
  return { alone, why };
}
