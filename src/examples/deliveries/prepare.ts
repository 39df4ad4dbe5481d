import { clock } from "../../planner/index.ts";
import { listed, plural } from "./labels.ts";
import { isLoadedAtStart } from "./loads.ts";
import { breaksOf, doneIn, windowsOf } from "./routes.ts";
import type { Day, Depot, Vehicle } from "./tables.ts";
import { rowFinder } from "./travel.ts";
import { tripsIn } from "./trips.ts";

const DEPOT = /(^|\s)(depot|dépôt)(\s\d+)?$|^(warehouse|base|hub|yard)$/i;
const ORDERS_A_VAN = 8;
const WORKING_MINUTES = 540;

/** What had to be assumed in order to fill in the tables. */
export interface Prepared {
  readonly assumed: readonly string[];
}

/** Completes a sheet as dispatchers keep it, and records the day up to now. It changes the data in place. */
export function prepare(day: Day): Day & Prepared {
  const assumed: string[] = [];
  if (day.depots.length === 0) findDepots(day);
  if (day.vehicles.length === 0 && day.orders.length > 0) assumed.push(assumeFleet(day));
  for (const table of [day.minutes, day.kilometres]) mirror(table);
  record(day);
  return { ...day, assumed };
}

function findDepots(day: Day): void {
  const pickups = new Set(day.orders.map(({ pickup }) => pickup));
  const found = day.orders.filter((row) => DEPOT.test(row.name) && !isLoadedAtStart(row) && !pickups.has(row));
  day.orders = day.orders.filter((order) => !found.includes(order));
  day.depots = found.map(({ id, name, address, latitude, longitude, x, y, place, from, to, ...row }): Depot => {
    const extra = row.phone ? { Phone: row.phone, ...row.extra } : row.extra;
    return { id, name, address, latitude, longitude, x, y, place, from, to, loading: row.service || undefined, extra };
  });
}

function assumeFleet(day: Day): string {
  const count = Math.max(2, Math.ceil(day.orders.length / ORDERS_A_VAN));
  const opens = day.orders.flatMap(windowsOf).reduce((least, [from, to]) => Math.min(least, (from || to) - 60), 480);
  const from = day.depots[0]?.from ?? Math.max(0, opens);
  const skills = [...new Set(day.orders.flatMap((order) => order.skills))];
  day.vehicles = Array.from({ length: count }, (_, at): Vehicle => {
    const name = `Van ${at + 1}`;
    return { id: name, name, from, mostMinutes: WORKING_MINUTES, skills, others: [], breaks: [], broken: false };
  });
  return (
    `There is no table Vehicles, so up to ${count} vans are assumed that carry any load, leave from ${clock(from)} ` +
    `and work at most ${WORKING_MINUTES / 60} hours. Change them under Tables.`
  );
}

/** A table that is filled on only one side of its diagonal holds for both ways. */
function mirror(table: Day["minutes"]): void {
  const isEmpty = (side: number): boolean =>
    table.every(({ to }, row) => to.every((cell, column) => side * (column - row) <= 0 || Number.isNaN(cell)));
  if (table.length < 3 || !(isEmpty(1) || isEmpty(-1))) return;
  for (const [row, { to }] of table.entries())
    for (const column of to.keys()) if (Number.isNaN(to[column])) to[column] = table[column].to[row];
}

/** Writes into each order what has become of it by now. What was written before holds, unless now has gone back. */
function record(day: Day): void {
  const { now = 0, recorded = 0 } = day;
  // What is done leads its vehicle's route, also where a plan was cleared.
  const done = doneIn(day);
  const fixed = new Set([...done.values()].flat());
  for (const vehicle of done.size > 0 ? day.vehicles : []) {
    const route = vehicle.route ?? [];
    const head = (done.get(vehicle) ?? []).sort(
      (a, b) => (a.servedAt ?? 0) - (b.servedAt ?? 0) || route.indexOf(a) - route.indexOf(b),
    );
    vehicle.route = [...head, ...route.filter((order) => !fixed.has(order))];
  }
  for (const order of day.orders) if (!order.aboard) order.servedAt = undefined;
  if (now === recorded) return;
  const trips = tripsIn({ ...day, now: day.recorded });
  if (now < recorded) for (const order of day.orders) order.aboard = order.servedAt = undefined;
  for (const { vehicle, departure, calls } of trips) {
    for (const { order, left, start } of departure < now ? calls : []) {
      if (left < now) order.servedAt = start;
      if (left < now || isLoadedAtStart(order)) order.aboard = vehicle;
    }
  }
  day.recorded = day.now;
}

/** All that the tables do not say, and that the plan rests on. */
export function notices(day: Day & Prepared): string[] {
  const { orders, depots, vehicles, minutes, kilometres, speed, detour } = day;
  const unlisted =
    minutes.length > 0
      ? [...depots, ...orders].filter(
          (
            (find) => (site) =>
              find(site) < 0
          )(rowFinder(minutes)),
        )
      : [];
  const byAir = `the air line times ${detour}, at ${speed} km/h`;
  const untimed = vehicles.filter(
    (one) => one.breakMinutes && !one.breakAfter && (one.breakFrom ?? one.breakTo) === undefined,
  );
  const breakOf = (vehicle: Vehicle): string =>
    `${vehicle.name} ${breaksOf(day, vehicle)[0].window.map(clock).join(" to ")}`;
  const quick = orders.filter(({ service }) => service === undefined).length;
  const isOnGlobe = orders.some(({ latitude }) => latitude !== undefined);
  return [
    ...day.assumed,
    depots.length === 0 &&
      orders.length > 0 &&
      'There is no depot, so each route starts at its first stop and ends at its last. For one, call a row "Depot".',
    minutes.length + kilometres.length === 0 &&
      isOnGlobe &&
      `Drive times are estimated: ${byAir}. Change that under Rules, or fetch road times.`,
    unlisted.length > 0 &&
      `Drive minutes has no row for ${listed(unlisted.map(({ name }) => name))}, so they go by ${byAir}.`,
    untimed.length > 0 &&
      `Breaks without times start in the middle third of the shift: ${listed(untimed.map(breakOf))}.`,
    quick > 0 && `${day.usualService} minutes of service are assumed for ${plural(quick, "order")}.`,
  ].filter((notice) => notice !== false);
}
