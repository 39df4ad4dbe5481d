import { numbersOf } from "../../src/examples/deliveries/formats/solution.ts";
import { barOf, routesOf, serviceOf, shiftOf } from "../../src/examples/deliveries/routes.ts";
import { type Day, LATEST } from "../../src/examples/deliveries/tables.ts";
import { SCALES, travelOf } from "../../src/examples/deliveries/travel.ts";

/** A benchmark of deliveries as plain numbers: one load, one window, and a leg that takes as long as it is. */
export function deliveryNumbers(day: Day): unknown {
  const { depots, orders, vehicles } = day;
  const [travel, numbers] = [travelOf(day), numbersOf(orders)];
  const scaled = (amount: number): number => Math.round(amount * SCALES[day.rounding].unit);
  const spots = [...depots, ...orders].map(travel.spotOf);
  const { windows, allowed } = routesOf(day);
  return {
    depots: depots.length,
    scale: scaled(1),
    timed: windows !== undefined,
    legs: spots.map((from) => spots.map((to) => travel.distance(from, to))),
    points: spots.map(({ x, y }) => [x, y]),
    stops: orders.map((order) => ({
      number: numbers.get(order),
      demand: order.weight ?? 0,
      service: scaled(serviceOf(day, order)),
      window: [order.from ?? 0, order.to ?? LATEST].map(scaled),
      prize: order.price === undefined ? null : scaled(order.price),
      pickup: order.pickup ? orders.indexOf(order.pickup) : null,
    })),
    vehicles: vehicles.map((vehicle) => ({
      depot: depots.indexOf(vehicle.depot ?? depots[0]),
      capacity: vehicle.weight,
      fixed: scaled(vehicle.fixedCost ?? 0),
      rate: vehicle.perKilometre ?? 1,
      shift: shiftOf(day, vehicle).map(scaled),
      longest: vehicle.mostMinutes === undefined ? null : scaled(vehicle.mostMinutes),
      barred: allowed ? [...orders.keys()].filter((at) => barOf(orders[at], vehicle, false)) : [],
    })),
  };
}

/** VROOM has no prizes, and limits only driving, not the time from leaving to coming back. */
export const suitsVroom = ({ orders, vehicles }: Day): boolean =>
  orders.every(({ price, vehicles: only }) => price === undefined && only.length === 0) &&
  vehicles.every(({ mostMinutes }) => mostMinutes === undefined);
