import { InputError, whole } from "../../planner/index.ts";
import type { DefineWhatIf, WhatIf } from "../../planner/what-ifs/what-if.ts";
import { isLoadedAtStart } from "./loads.ts";
import { doneIn, serviceOf, shiftOf, startOf } from "./routes.ts";
import { type Day, type Order, type Site, tables, type Vehicle } from "./tables.ts";
import { tripsOf } from "./trips.ts";

/** To put one order on board on the way. */
const LOADING_MINUTES = 2;
const NO_LISTS = { windows: [], others: [], collectOthers: [], skills: [], vehicles: [] };

/** Has an order picked up at a site, by a row of its own. */
function pickUp(day: Day, order: Order, site: Site, name: string): void {
  const { address, latitude, longitude, x, y } = site;
  const place = day.minutes.length + day.kilometres.length > 0 ? (site.place ?? site.id) : undefined;
  const where = { address, latitude, longitude, x, y, place };
  order.pickup = { ...NO_LISTS, ...where, id: name, name, service: LOADING_MINUTES };
  order.aboard = undefined;
  day.orders.push(order.pickup);
}

const isAhead = ({ servedAt }: Order, { now = 0 }: Day): boolean => servedAt === undefined || servedAt > now;

/** Takes a vehicle off the leg that it is driving, as if it had waited at the stop before. */
function turnBack(day: Day, vehicle: Vehicle): void {
  const done = doneIn(day).get(vehicle) ?? [];
  const next = done.at(-1);
  if (!next || !isAhead(next, day)) return;
  next.servedAt = undefined;
  if (!isLoadedAtStart(next)) next.aboard = undefined;
  const last = done.at(-2);
  if (last) last.service = Math.max(serviceOf(day, last), (day.now ?? 0) - (last.servedAt ?? 0));
}

/** What happens during the day. */
export function events<Problem extends Day>(
  typed: DefineWhatIf<Problem, typeof tables>,
): Record<string, WhatIf<Problem, typeof tables>> {
  const define = typed as unknown as DefineWhatIf<Day, typeof tables>;
  const { name, address, phone, latitude, longitude, x, y, place, from, to, service, weight, skills } = tables.orders;
  const all: Record<string, WhatIf<Day, typeof tables>> = {
    "new-order": define({
      title: "A new order",
      help: "Once vehicles have left, its goods are first loaded at the depot.",
      form(day) {
        const like = day.orders.find(({ pickup }) => !pickup) ?? day.depots[0];
        const near = (value = 0): number => Number((value + 0.002).toFixed(5));
        // The form shows only the kind of place that the other rows have.
        const where = (
          like?.latitude !== undefined
            ? { latitude: latitude.default(near(like.latitude)), longitude: longitude.default(near(like.longitude)) }
            : like?.x !== undefined
              ? { x: x.default(like.x), y: y.default(like.y ?? 0) }
              : { place: place.default(like?.place ?? like?.id ?? "") }
        ) as Record<never, never>;
        return {
          name: name.default(`Order ${day.orders.length + 1}`),
          address,
          phone,
          ...where,
          from,
          to,
          service,
          weight,
          skills,
        };
      },
      apply(day, answers) {
        const order: Order = { ...NO_LISTS, ...answers, id: answers.name };
        day.orders.push(order);
        const [depot] = day.depots;
        if (depot && doneIn(day).size > 0 && isLoadedAtStart(order))
          pickUp(day, order, depot, `Load for ${order.name}`);
      },
    }),
    cancellation: define({
      title: "An order is cancelled",
      of: "orders",
      only: (order, day) => isAhead(order, day) && !day.orders.some(({ pickup }) => pickup === order),
      apply(day, _, order) {
        if (!isAhead(order, day)) throw new InputError(`${order.name} has been served. Move Now back to change that.`);
        const { pickup } = order;
        const isSpare =
          pickup && isAhead(pickup, day) && !day.orders.some((one) => one !== order && one.pickup === pickup);
        const gone = isSpare ? [order, pickup] : [order];
        for (const { aboard, servedAt } of gone) if (aboard && servedAt !== undefined) turnBack(day, aboard);
        day.orders = day.orders.filter((one) => !gone.includes(one));
      },
    }),
    delay: define({
      title: "A vehicle is delayed",
      help: "What it then cannot reach in time is left out, unless windows are a preference under Rules.",
      of: "vehicles",
      only: ({ broken }) => !broken,
      form: () => ({ minutes: whole().range(1, 1440).default(30).title("Minutes lost") }),
      apply(day, { minutes }, vehicle) {
        const last = doneIn(day).get(vehicle)?.at(-1);
        if (!last) {
          const [from, to] = shiftOf(day, vehicle);
          const leaves = Math.max(vehicle.route?.length ? tripsOf(day)(vehicle).departure : from, day.now ?? 0);
          vehicle.from = Math.min(to, leaves + minutes - (startOf(day, vehicle)?.loading ?? 0));
        } else if (!isAhead(last, day)) last.service = serviceOf(day, last) + minutes;
        else {
          // A wait for the window takes up some of the delay.
          const call = tripsOf(day)(vehicle).calls.find(({ order }) => order === last);
          last.servedAt = Math.max(last.servedAt ?? 0, Math.max(call?.arrival ?? 0, day.now ?? 0) + minutes);
        }
      },
    }),
    breakdown: define({
      title: "A vehicle breaks down",
      help: "Other vehicles take over what it has on board, at its last stop.",
      of: "vehicles",
      only: ({ broken }) => !broken,
      apply(day, _, vehicle) {
        const next = doneIn(day).get(vehicle)?.at(-1);
        if (next && isAhead(next, day)) next.servedAt = undefined;
        const done = doneIn(day).get(vehicle) ?? [];
        const site = done.at(-1) ?? startOf(day, vehicle);
        for (const order of day.orders.filter(({ servedAt }) => servedAt === undefined)) {
          const isCarried = order.pickup
            ? done.includes(order.pickup)
            : order.aboard === vehicle && isLoadedAtStart(order);
          if (order.aboard === vehicle) order.aboard = undefined;
          if (isCarried && site) pickUp(day, order, site, `Take over ${order.name} from ${vehicle.name}`);
        }
        vehicle.broken = true;
        vehicle.route = done;
      },
    }),
    "change-order": {
      title: "Change an order",
      changes: "orders",
      columns: ["from", "to", "service", "weight", "priority"],
    },
    "add-vehicle": define({
      title: "Another vehicle",
      form: (day) => {
        const { name, driver, weight, from, to } = tables.vehicles;
        return { name: name.default(`Vehicle ${day.vehicles.length + 1}`), driver, weight, from, to };
      },
      apply(day, { name, ...answers }) {
        const like = day.vehicles.at(-1) ?? { others: [], breaks: [], skills: [] };
        const given = Object.fromEntries(Object.entries(answers).filter(([, value]) => value !== undefined));
        const own = {
          id: name,
          name,
          driver: undefined,
          number: undefined,
          extra: undefined,
          broken: false,
          route: [],
        };
        day.vehicles.push({ ...like, ...own, ...given });
      },
      help: "What is left empty is as for the last vehicle.",
    }),
  };
  return all as Record<string, WhatIf<Problem, typeof tables>>;
}
