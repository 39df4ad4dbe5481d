import { formatJson } from "../../../formats/json.ts";
import type { Notify } from "../../../formats/source.ts";
import { capacitiesOf, collectedAt, deliveredTo, kindsOf, shipmentsOf } from "../loads.ts";
import { breaksOf, endOf, goesByTime, serviceOf, shiftOf, startOf, windowsOf } from "../routes.ts";
import { type Day, LATEST, type Order, type Site, type Vehicle, type Window } from "../tables.ts";
import { NO_ROAD, SCALES, travelOf } from "../travel.ts";
import { type Trip, tripsIn } from "../trips.ts";
import { numbersOf } from "./solution.ts";

/** VROOM adds up 32-bit numbers, so this stands for no limit, and for no road. */
const ENDLESS = 1e9;
const FAR = 1e7;

/** What VROOM calls each order and vehicle. Jobs, pickups and deliveries are each numbered by themselves. */
export function vroomIdsOf(day: Day): {
  orders: Map<Order, { type: string; id: number }>;
  vehicles: Map<Vehicle, number>;
} {
  const shipments = shipmentsOf(day);
  const typeOf = (order: Order): string => (order.pickup ? "delivery" : shipments.has(order) ? "pickup" : "job");
  const orders = ["job", "pickup", "delivery"].flatMap((type) =>
    [...numbersOf(day.orders.filter((order) => typeOf(order) === type))].map(
      ([order, id]) => [order, { type, id }] as const,
    ),
  );
  return { orders: new Map(orders), vehicles: numbersOf(day.vehicles) };
}

const seconds = (minutes: number): number => Math.round(60 * minutes);
const location = (site?: Site): unknown => (site?.latitude === undefined ? undefined : [site.longitude, site.latitude]);

/** VROOM takes whole amounts, so a kind that has decimals is counted in thousandths. */
function amountsIn(day: Day): (amounts: readonly (number | undefined)[], otherwise?: number) => number[] | undefined {
  const kinds = kindsOf(day);
  return (amounts, otherwise = 0) =>
    kinds.length > 0
      ? kinds.map(({ at, parts }) => (amounts[at] === undefined ? otherwise : Math.round(amounts[at] * parts)))
      : undefined;
}

/** The problem as VROOM's input. It has matrices, unless the day has only coordinates on the globe. */
export function writeVroom(day: Day, notify?: Notify): string {
  const { orders, depots, vehicles, midnight = 0 } = day;
  const [ids, shipments, amounts, travel] = [vroomIdsOf(day), shipmentsOf(day), amountsIn(day), travelOf(day)];
  const sites = [...depots, ...orders];
  const hasMatrices =
    day.minutes.length + day.kilometres.length > 0 || sites.some(({ latitude }) => latitude === undefined);
  const indexes = new Map<Site | undefined, number>(hasMatrices ? sites.map((site, at) => [site, at]) : []);
  const window = ([from, to]: Window): number[] => [midnight + seconds(from), midnight + seconds(to)];

  // Being allowed at only some orders is one more skill for each such set of vehicles.
  const onlyKey = (order: Order): string[] =>
    order.vehicles.length > 0 ? [`\n${order.vehicles.map((one) => ids.vehicles.get(one))}`] : [];
  const named = [...orders, ...vehicles].flatMap(({ skills }) => skills.map((skill) => skill.toLowerCase()));
  const keys = [...new Set([...named, ...orders.flatMap(onlyKey)])].map((key) => ({
    key,
    number: /^\d{1,9}$/.test(key) ? Number(key) : undefined,
  }));
  const skillIds = new Map([...numbersOf(keys)].map(([{ key }, id]) => [key, id]));
  const skills = (list: readonly string[]): unknown =>
    list.length > 0 ? [...new Set(list.map((key) => skillIds.get(key.toLowerCase())))] : undefined;

  const step = (order: Order): object => ({
    id: ids.orders.get(order)?.id,
    description: order.name,
    location: location(order),
    location_index: indexes.get(order),
    service: seconds(serviceOf(day, order)),
    time_windows:
      windowsOf(order).length > 0
        ? windowsOf(order)
            .toSorted(([a], [b]) => a - b)
            .map(window)
        : undefined,
  });
  const task = (...stops: Order[]): object => ({
    skills: skills(stops.flatMap((order) => [...order.skills, ...onlyKey(order)])),
    priority: Math.min(100, (stops[stops.length - 1].priority ?? 1) - 1) || undefined,
  });
  const ifAny = (given: (number | undefined)[]): unknown => (given.some(Boolean) ? amounts(given) : undefined);
  const vehicle = (one: Vehicle): object => {
    const [start, end, shift] = [startOf(day, one), endOf(day, one), shiftOf(day, one)];
    const { fixedCost, perKilometre, perDrivingHour } = one;
    const only = [...skillIds.keys()].filter(
      (key) =>
        key[0] === "\n" &&
        key
          .slice(1)
          .split(",")
          .includes(String(ids.vehicles.get(one))),
    );
    const usual = perKilometre === undefined && perDrivingHour === undefined;
    return {
      id: ids.vehicles.get(one),
      description: one.name,
      start: location(start),
      start_index: indexes.get(start),
      end: location(end),
      end_index: indexes.get(end),
      capacity: amounts(capacitiesOf(one), ENDLESS),
      skills: skills([...one.skills, ...only]),
      time_window: shift[0] > 0 || shift[1] < LATEST ? window(shift) : undefined,
      breaks: breaksOf(day, one).map((pause, at) => ({
        id: at + 1,
        service: seconds(pause.minutes),
        time_windows: [window(pause.window)],
      })),
      max_tasks: one.mostStops,
      max_distance: one.mostKilometres && Math.round(1000 * one.mostKilometres),
      costs: {
        fixed: fixedCost && Math.round(fixedCost),
        // Without costs of its own, a vehicle gets VROOM's default, which is its driving time.
        per_hour: usual ? undefined : Math.round(perDrivingHour ?? 0),
        per_km: perKilometre && Math.round(perKilometre),
      },
    };
  };
  const { minute, unit } = SCALES[day.rounding];
  const spots = hasMatrices ? sites.map(travel.spotOf) : [];
  const matrix = (leg: typeof travel.time, factor: number): number[][] =>
    spots.map((from) => spots.map((to) => (leg(from, to) < NO_ROAD ? Math.round(leg(from, to) * factor) : FAR)));

  const lost = Object.entries({
    "most working minutes": vehicles.some((one) => one.mostMinutes !== undefined),
    "cost per hour": vehicles.some((one) => one.perHour),
    "decimals of costs": vehicles.some((one) =>
      [one.fixedCost, one.perKilometre, one.perDrivingHour].some((cost) => (cost ?? 0) % 1),
    ),
    "breaks after driving": vehicles.some((one) => one.breakAfter),
    "prices of leaving out": orders.some((one) => one.price !== undefined),
    "priorities over 101": orders.some((one) => (one.priority ?? 0) > 101),
    "what a shipment's stops collect": orders.some(
      (one) => (one.pickup || shipments.has(one)) && collectedAt(one).some(Boolean),
    ),
    "several deliveries of one pickup, which become shipments of their own": [...shipments.values()].some(
      ({ length }) => length > 1,
    ),
    "what is done by now": orders.some((one) => one.aboard),
  }).flatMap(([what, isUsed]) => (isUsed ? what : []));
  if (lost.length > 0) notify?.(`VROOM's input has no way to say: ${lost.join("; ")}.`);

  let spare = Math.max(0, ...[...ids.orders.values()].map(({ id }) => id));
  return `${formatJson({
    vehicles: vehicles.filter(({ broken }) => !broken).map(vehicle),
    jobs: orders
      .filter((order) => ids.orders.get(order)?.type === "job")
      .map((order) => ({
        ...step(order),
        delivery: ifAny(deliveredTo(order)),
        pickup: ifAny(collectedAt(order)),
        ...task(order),
      })),
    shipments: [...shipments].flatMap(([pickup, deliveries]) =>
      deliveries.map((order, at) => ({
        pickup: { ...step(pickup), ...(at > 0 && { id: ++spare, service: 0 }) },
        delivery: step(order),
        amount: amounts(deliveredTo(order)),
        ...task(pickup, order),
      })),
    ),
    matrices: hasMatrices
      ? {
          car: {
            durations: matrix(travel.time, 60 / minute),
            distances:
              goesByTime(day) && day.kilometres.length === 0 ? undefined : matrix(travel.distance, 1000 / unit),
          },
        }
      : undefined,
  })}\n`;
}

/** The plan as VROOM's output, without geometry. */
export function writeVroomRoutes(plan: Day): string {
  const [ids, amounts, kinds, trips] = [vroomIdsOf(plan), amountsIn(plan), kindsOf(plan), tripsIn(plan)];
  const { midnight = 0 } = plan;
  const finite = (amount: number): number => (Number.isFinite(amount) ? Math.round(amount) : FAR);
  const task = (order: Order): object => ({
    ...ids.orders.get(order),
    description: order.name,
    location: location(order),
  });

  function route({ vehicle, from, to, departure, arrival, calls, breaks, driving, kilometres }: Trip) {
    let [duration, distance] = [0, 0];
    const stops = calls.map((call) => {
      duration += 60 * call.driving;
      distance += 1000 * call.kilometres;
      const load: number[] = [];
      for (const { name, at } of kinds) load[at] = call.loads[name];
      return {
        ...task(call.order),
        arrival: midnight + seconds(call.arrival),
        waiting_time: seconds(call.start - call.arrival),
        service: seconds(call.end - call.start),
        duration: finite(duration),
        distance: finite(distance),
        load: amounts(load),
      };
    });
    const pauses = breaks.map(([start, end], at) => ({
      type: "break",
      id: at + 1,
      arrival: midnight + seconds(start),
      waiting_time: 0,
      service: seconds(end - start),
    }));
    const totals = { duration: finite(60 * driving), distance: finite(1000 * kilometres) };
    const { perKilometre = 0, perDrivingHour = perKilometre ? 0 : 3600, fixedCost = 0 } = vehicle;
    const steps = [...stops, ...pauses].sort((a, b) => a.arrival + a.waiting_time - (b.arrival + b.waiting_time));
    return {
      vehicle: ids.vehicles.get(vehicle),
      description: vehicle.name,
      cost: finite(fixedCost + perKilometre * kilometres + (perDrivingHour * driving) / 60),
      service: steps.reduce((sum, step) => sum + step.service, 0),
      waiting_time: steps.reduce((sum, step) => sum + step.waiting_time, 0),
      ...totals,
      steps: [
        { type: "start", location: location(from), arrival: midnight + seconds(departure), duration: 0, distance: 0 },
        ...steps,
        { type: "end", location: location(to), arrival: midnight + seconds(arrival), ...totals },
      ],
    };
  }
  const routes = trips.map(route);
  const served = new Set(trips.flatMap(({ calls }) => calls.map(({ order }) => order)));
  const unassigned = plan.orders.filter((order) => !served.has(order)).map(task);
  const totals = (["cost", "service", "waiting_time", "duration", "distance"] as const).map((key) => [
    key,
    routes.reduce((sum, one) => sum + one[key], 0),
  ]);
  const summary = { routes: routes.length, unassigned: unassigned.length, ...Object.fromEntries(totals) };
  return `${formatJson({ code: 0, summary, unassigned, routes })}\n`;
}
