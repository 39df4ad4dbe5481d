import type { RouteOptions } from "../../engine/index.ts";
import { capacitiesOf, collectedAt, deliveredTo, isLoadedAtStart, kindsOf, shipmentsOf } from "./loads.ts";
import { type Day, type Depot, LATEST, type Order, type Site, type Vehicle, type Window } from "./tables.ts";
import { type Leg, NO_ROAD, SCALES, type Spot, travelOf } from "./travel.ts";

/** A break without times, in a shift without an end, falls into a day of this many minutes. */
const USUAL_SHIFT = 540;

export const startOf = (day: Day, { depot = day.depots[0], open }: Vehicle): Depot | undefined =>
  open === "start" || open === "both" ? undefined : depot;

export const endOf = (day: Day, { depot = day.depots[0], home = depot, open, broken }: Vehicle): Depot | undefined =>
  open === "end" || open === "both" || broken ? undefined : home;

/** For each vehicle that has left: the stops that it has made or is on its way to, in order. */
export function doneIn({ orders }: Day): Map<Vehicle, Order[]> {
  const done = new Map<Vehicle, Order[]>();
  const served = orders.filter(({ servedAt }) => servedAt !== undefined);
  for (const order of served.sort((a, b) => (a.servedAt ?? 0) - (b.servedAt ?? 0)))
    if (order.aboard) done.set(order.aboard, [...(done.get(order.aboard) ?? []), order]);
  return done;
}

export const serviceOf = (day: Day, { service }: Order): number => service ?? day.usualService;

export const windowsOf = ({ from, to, windows }: Order): Window[] =>
  from === undefined && to === undefined ? windows : [[from ?? 0, to ?? LATEST], ...windows];

/** Its own hours, within those of its depots. */
export function shiftOf(day: Day, vehicle: Vehicle): Window {
  const [start, end] = [startOf(day, vehicle), endOf(day, vehicle)];
  const from = Math.max(vehicle.from ?? 0, start?.from ?? 0) + (start?.loading ?? 0);
  return [from, Math.max(from, Math.min(vehicle.to ?? LATEST, end?.to ?? LATEST))];
}

/** The breaks that go by the clock. */
export function breaksOf(day: Day, vehicle: Vehicle): Vehicle["breaks"] {
  const { breakMinutes: minutes, breakFrom, breakTo, breakAfter, breaks } = vehicle;
  if (!minutes || breakAfter) return breaks;
  const [from, to] = shiftOf(day, vehicle);
  const third = Math.round((to < LATEST ? to - from : USUAL_SHIFT) / 3);
  const opens = breakFrom ?? Math.min(from + third, breakTo ?? LATEST);
  return [{ minutes, window: [opens, breakTo ?? Math.max(opens, from + 2 * third)] }, ...breaks];
}

/** Legs cost their driving time where a table gives that, and nothing is priced or limited by the kilometre. */
export const goesByTime = ({ minutes, vehicles }: Day): boolean =>
  minutes.length > 0 && vehicles.every((one) => !one.perKilometre && one.mostKilometres === undefined);

/** The day in the engine's terms. An option that the data has no use for is left out, and so is its rule. */
export function routesOf(day: Day): RouteOptions<Vehicle, Order, Spot> {
  const { orders, vehicles, now = 0, speed } = day;
  const { minute, unit } = SCALES[day.rounding];
  const travel = travelOf(day);
  const parts = (amount: number | undefined, of: number): number | undefined =>
    amount === undefined ? undefined : Math.round(amount * of);
  const ticks = (minutes: number): number => Math.round(minutes * minute);
  const spots = new Map<Site | undefined, Spot>([...day.depots, ...orders].map((site) => [site, travel.spotOf(site)]));
  const shipments = shipmentsOf(day);
  const underWay = doneIn(day);
  const shift = (vehicle: Vehicle): Window => {
    const [from, to] = shiftOf(day, vehicle);
    return underWay.has(vehicle) ? [from, vehicle.broken ? LATEST : to] : [Math.min(to, Math.max(from, now)), to];
  };

  const freeAt = (vehicle: Vehicle): number => {
    const last = underWay.get(vehicle)?.at(-1);
    return last ? ticks(last.servedAt ?? 0) + ticks(serviceOf(day, last)) : 0;
  };

  // A vehicle that has left its last stop gets home first, and sets out again from there, though not before now.
  const homeward = new Map<Spot | undefined, { home: Spot; idle: number }>();
  for (const [vehicle, done] of underWay) {
    const last = done[done.length - 1];
    const [spot, left] = [spots.get(last) as Spot, freeAt(vehicle)];
    const home = spots.get(endOf(day, vehicle)) ?? spot;
    if (left < ticks(now)) homeward.set(spot, { home, idle: Math.max(0, ticks(now) - left - travel.time(spot, home)) });
  }
  const viaHome = (leg: Leg, waits: boolean): Leg =>
    homeward.size === 0
      ? leg
      : (from, to) => {
          const way = homeward.get(from);
          return way && to !== way.home
            ? leg(from, way.home) + leg(way.home, to) + (waits ? way.idle : 0)
            : leg(from, to);
        };
  const byTime = goesByTime(day);
  const time = viaHome(travel.time, true);
  const distance = viaHome(byTime ? travel.time : travel.distance, false);

  const some = <Row, Option>(rows: readonly Row[], has: (row: Row) => unknown, option: Option): Option | undefined =>
    rows.some(has) ? option : undefined;
  const hasGaps = [...day.minutes, ...day.kilometres].some(({ to }) => to.some(Number.isNaN));
  const isTimed = (row: Site | Vehicle): boolean => row.from !== undefined || row.to !== undefined || now > 0;
  const isPriced = (order: Order): boolean => order.price !== undefined;
  const priorityOf = (order: Order): number => (isPriced(order) || shipments.has(order) ? 0 : (order.priority ?? 1));
  const loads = kindsOf(day).map(({ name, at, parts: scale }) => {
    const delivered = (order: Order): number => parts(deliveredTo(order)[at], scale) ?? 0;
    const collected = (order: Order): number =>
      (shipments.get(order) ?? []).reduce(
        (sum, other) => sum + delivered(other),
        parts(collectedAt(order)[at], scale) ?? 0,
      );
    const capacity = (vehicle: Vehicle): number | undefined => parts(capacitiesOf(vehicle)[at], scale);
    return [name, { capacity, delivered, collected }];
  });
  if (vehicles.some(({ mostStops }) => mostStops !== undefined))
    loads.push(["Stops", { capacity: (one) => one.mostStops, delivered: () => 1, collected: () => 0 }]);

  return {
    place: (order) => spots.get(order) ?? travel.spotOf(order),
    start: (vehicle) => spots.get(startOf(day, vehicle)),
    end: (vehicle) => spots.get(endOf(day, vehicle)),
    distance,
    time: time === distance ? undefined : time,
    point: travel.point,
    loads: Object.fromEntries(loads),
    service: (order) => ticks(serviceOf(day, order)),
    windows: some(
      orders,
      (order) => isTimed(order) || order.windows.length > 0,
      (order: Order) => {
        const { servedAt } = order;
        const open = servedAt === undefined ? windowsOf(order) : [[servedAt, servedAt]];
        return open.map(([from, to]): Window => [ticks(from), ticks(to)]);
      },
    ),
    shift: some([...vehicles, ...day.depots], isTimed, (vehicle: Vehicle): Window => {
      const [from, to] = shift(vehicle);
      return [ticks(from), ticks(to)];
    }),
    breaks: some(
      vehicles,
      ({ breakMinutes, breaks }) => breakMinutes || breaks.length > 0,
      (vehicle: Vehicle) => [
        ...breaksOf(day, vehicle)
          .filter(({ window }) => window[1] >= shift(vehicle)[0])
          .map(({ minutes, window: [from, to] }) => ({
            from: ticks(from),
            // A break that a delay has made impossible is taken as soon as may be.
            to: Math.max(ticks(to), freeAt(vehicle)),
            duration: ticks(minutes),
          })),
        ...(vehicle.breakAfter
          ? [{ after: ticks(vehicle.breakAfter), duration: ticks(vehicle.breakMinutes ?? 0) }]
          : []),
      ],
    ),
    longestTime: some(
      vehicles,
      (one) => one.mostMinutes !== undefined,
      (one: Vehicle) => parts(one.mostMinutes, minute),
    ),
    longestDistance: some(
      vehicles,
      (one) => hasGaps || one.mostKilometres !== undefined,
      (one: Vehicle) => Math.min(NO_ROAD - 1, parts(one.mostKilometres, unit) ?? NO_ROAD),
    ),
    allowed:
      vehicles.some(({ broken }) => broken) ||
      orders.some((order) => order.skills.length + order.vehicles.length > 0 || order.aboard)
        ? (order, vehicle) => barOf(order, vehicle, underWay.has(vehicle)) === undefined
        : undefined,
    before: shipments.size > 0 ? (order) => shipments.get(order) : undefined,
    pinned: (vehicle) => underWay.get(vehicle)?.length ?? 0,
    fixedCost: some(
      vehicles,
      (one) => one.fixedCost,
      (one: Vehicle) => parts(one.fixedCost, unit),
    ),
    distanceCost({ perKilometre, perDrivingHour }) {
      if (perKilometre === undefined && perDrivingHour === undefined) return byTime ? unit / minute : 1;
      return byTime
        ? ((perDrivingHour ?? 0) * unit) / (60 * minute)
        : (perKilometre ?? 0) + (perDrivingHour ?? 0) / speed;
    },
    timeCost: some(
      vehicles,
      (one) => one.perHour,
      (one: Vehicle) => ((one.perHour ?? 0) * unit) / (60 * minute),
    ),
    priority: day.serveAll && !orders.some(isPriced) ? undefined : some(orders, priorityOf, priorityOf),
    prize: some(orders, isPriced, (order: Order) => parts(order.price, unit)),
  };
}

/** Why a vehicle may not serve an order at all, if so. The words follow the vehicle's name. */
export function barOf(order: Order, vehicle: Vehicle, hasLeft: boolean): string | undefined {
  if (order.aboard && order.aboard.id !== vehicle.id) return `does not have it on board, as ${order.aboard.name} does`;
  if (order.servedAt !== undefined) return undefined;
  if (vehicle.broken) return "has broken down";
  if (hasLeft && !order.aboard && isLoadedAtStart(order)) return "has left without it";
  if (order.vehicles.length > 0 && !order.vehicles.some(({ id }) => id === vehicle.id)) return "may not go there";
  const lacking = order.skills.find((need) => !vehicle.skills.some((has) => has.toLowerCase() === need.toLowerCase()));
  return lacking && `lacks ${lacking}`;
}
