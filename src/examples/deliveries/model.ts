import { hard, type ModelBuilder, soft } from "../../engine/index.ts";
import { clock, type Strength } from "../../planner/index.ts";
import { duration, figure, listed, windowsInWords } from "./labels.ts";
import { shipmentsOf } from "./loads.ts";
import { faultsOf, reasonsIn } from "./reasons.ts";
import { barOf, doneIn, goesByTime, routesOf, windowsOf } from "./routes.ts";
import type { Day, Order, Vehicle } from "./tables.ts";
import { SCALES } from "./travel.ts";
import { type Trip, tripsOf } from "./trips.ts";

/** With even workloads, a vehicle's hours cost their square times this. */
const EVENNESS = 7;

export function model(model: ModelBuilder<Day>, day: Day, strength: (rule: string) => Strength): void {
  const { minute, unit } = SCALES[day.rounding];
  const options = routesOf(day);
  let tripOf: ((vehicle: Vehicle) => Trip) | undefined;
  const trip = (vehicle: Vehicle): Trip => {
    tripOf ??= tripsOf(day);
    return tripOf(vehicle);
  };
  const faults = (vehicle: Vehicle, start: RegExp): string =>
    `${vehicle.name} ${listed(faultsOf(day, trip(vehicle)).filter((fault) => start.test(fault)))}.`;
  const callAt = ({ id }: Order, { calls }: Trip): number => calls.findIndex(({ order }) => order.id === id);

  function lateness(order: Order & { owner: Vehicle }): string {
    const own = trip(order.owner);
    const { start, late } = own.calls[callAt(order, own)];
    const { name } = order.owner;
    if (late === 0) return faults(order.owner, /^is back|^has no road/);
    const isMissed = windowsOf(order).length > 0 && windowsOf(order).every(([, to]) => to < start);
    return isMissed
      ? `${name} is ${duration(late)} late at ${order.name}: there at ${clock(start)}, for the window ${windowsInWords(order)}.`
      : `${name} is ${duration(late)} late for its break before ${order.name}.`;
  }
  function leg(order: Order & { owner: Vehicle }): string {
    const own = trip(order.owner);
    const at = callAt(order, own);
    const { driving, kilometres } = own.calls[at];
    const from = own.calls[at - 1]?.order ?? own.from;
    const length = goesByTime(day) ? duration(driving) : `${figure(kilometres)} km`;
    const there = from ? `drives ${length} from ${from.name} to ${order.name}` : `starts at ${order.name}`;
    return `${order.owner.name} ${there}${at === own.calls.length - 1 && own.to ? `, and on to ${own.to.name}` : ""}.`;
  }

  const routes = model.routes("vehicles", "route", "orders", {
    ...options,
    rules: {
      capacity: { explain: (vehicle) => faults(vehicle, /^carries|^makes/) },
      timeWindow: {
        weight:
          strength("windows") === "must" ? hard() : soft(Math.max(1, Math.round((day.latePrice * unit) / minute))),
        explain: lateness,
      },
      workingTime: { explain: (vehicle) => faults(vehicle, /^works|^has no road/) },
      range: { explain: (vehicle) => faults(vehicle, /^drives|^has no road/) },
      skill: {
        explain: (order) =>
          `${order.owner.name} cannot serve ${order.name}: it ${barOf(
            order,
            order.owner,
            [...doneIn(day).keys()].some(({ id }) => id === order.owner.id),
          )}.`,
      },
      unserved: {
        name: "left-out",
        description: "As many orders as possible are served, by priority.",
        weight: day.serveAll ? hard() : undefined,
      },
      prizes: { name: "unserved", description: "An order that is left out costs its price." },
      travel: { explain: leg },
      hours: {
        explain: (vehicle) =>
          `${vehicle.name} is out for ${duration(trip(vehicle).arrival - trip(vehicle).departure)}.`,
      },
    },
  });

  if (strength("even") !== "off") {
    const hours = (vehicle: Parameters<typeof routes.itinerary>[0]): number => {
      const { arrival, departure } = routes.itinerary(vehicle);
      return (arrival - departure) / minute / 60;
    };
    model.rule(
      "even",
      model
        .each(routes.owners)
        .penalize(soft(), (vehicle) => Math.round(EVENNESS * unit * hours(vehicle) ** 2))
        .explain((vehicle) => `${vehicle.name} is out for ${duration(60 * hours(vehicle))}.`),
    );
  }

  const musts = [
    options.windows || options.shift ? strength("windows") === "must" && "time-window" : false,
    Object.keys(options.loads ?? {}).length > 0 && "capacity",
    options.allowed && "skill",
  ].filter((rule) => typeof rule === "string");
  if (!day.serveAll || musts.length === 0 || strength("windows") !== "must") return;
  model.shortfall(musts, () => {
    const [{ alone }, pickups] = [reasonsIn(day), shipmentsOf(day)];
    const order = day.orders.find((one) => one.price === undefined && !pickups.has(one) && !one.aboard && alone(one));
    return order && `${order.name}: ${alone(order)}`;
  });
}
