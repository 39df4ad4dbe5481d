import type { RouteTable, TimedBreak, Vehicle } from "../../model/routes/table.ts";
import type { Route } from "./route.ts";

// Running times along a route, from which a search can tell at once whether one more stop keeps a break or a longest
// time. Both expect the route's `departures` and `deadlines`, and a route that is on time by those.

const NEVER = Number.POSITIVE_INFINITY;

/** The arrival after a leg on which a break is taken. */
function arrivalWith({ from, to, duration }: TimedBreak, departure: number, drive: number): number {
  return departure > to ? NEVER : Math.max(departure + drive, from) + duration;
}

/** The latest departure for a leg that has the break on it or still after it. */
function latestUnrested({ from, to, duration }: TimedBreak, route: Route, next: number, drive: number): number {
  const deadline = route.deadlines[next];
  const taking = from + duration > deadline ? -NEVER : Math.min(to, deadline - drive - duration);
  return Math.max(taking, route.dueUnrested[next] - drive);
}

/** Fills `rested` and `dueUnrested`. False if the break fits nowhere. */
export function timeBreak(
  route: Route,
  { ready, due, service }: RouteTable,
  vehicle: Vehicle,
  pause: TimedBreak,
): boolean {
  const { stops, drives, departures, rested, dueUnrested, length } = route;
  rested[0] = NEVER;
  for (let at = 1; at <= length; at++) {
    const stop = stops[at];
    const arrival = Math.min(rested[at - 1] + drives[at - 1], arrivalWith(pause, departures[at - 1], drives[at - 1]));
    rested[at] = arrival > due[stop] ? NEVER : Math.max(arrival, ready[stop]) + service[stop];
  }
  // A driver who is back before the break must start needs none.
  dueUnrested[length + 1] = Math.min(vehicle.to, pause.to);
  for (let at = length; at > 0; at--) {
    const stop = stops[at];
    const start = latestUnrested(pause, route, at + 1, drives[at]) - service[stop];
    dueUnrested[at] = start < ready[stop] ? -NEVER : Math.min(due[stop], start);
  }
  return vehicle.from <= latestUnrested(pause, route, 1, drives[0]);
}

/** Whether the break still fits with a stop after position `at`. `coming` and `going` are the two new drives. */
export function keepsBreak(
  route: Route,
  { ready, due, service }: RouteTable,
  pause: TimedBreak,
  at: number,
  stop: number,
  coming: number,
  going: number,
): boolean {
  const departure = route.departures[at];
  const leaving = Math.max(departure + coming, ready[stop]) + service[stop];
  if (leaving <= latestUnrested(pause, route, at + 1, going)) return true;
  const arrival = Math.min(route.rested[at] + coming, arrivalWith(pause, departure, coming));
  return (
    arrival < NEVER &&
    arrival <= due[stop] &&
    Math.max(arrival, ready[stop]) + service[stop] + going <= route.deadlines[at + 1]
  );
}

/** Fills `elapsed`, `latestStarts` and `earliestEnds`, and returns how long the route takes when it leaves late. */
export function timeDuration(route: Route, { ready, due, service }: RouteTable): number {
  const { stops, drives, departures, deadlines, elapsed, latestStarts, earliestEnds, length, busy } = route;
  elapsed[0] = 0;
  latestStarts[0] = NEVER;
  for (let at = 1; at <= length; at++) {
    const driven = elapsed[at - 1] + drives[at - 1];
    latestStarts[at] = Math.min(latestStarts[at - 1], due[stops[at]] - driven);
    elapsed[at] = driven + service[stops[at]];
  }
  earliestEnds[length + 1] = 0;
  for (let at = length; at > 0; at--) {
    const stop = stops[at];
    earliestEnds[at] = Math.max(earliestEnds[at + 1], ready[stop] + service[stop] + busy - elapsed[at]);
  }
  return Math.max(busy, departures[length] + drives[length] - (deadlines[1] - drives[0]));
}

/** The same with a stop after position `at`, but for the time that the route is busy. */
export function spanWith(
  route: Route,
  { ready, due, service }: RouteTable,
  at: number,
  stop: number,
  coming: number,
  going: number,
): number {
  const before = route.elapsed[at];
  const onward = service[stop] + going;
  const next = Math.max(route.departures[at] + coming, ready[stop]) + onward;
  const end = Math.max(next + route.busy - before - route.drives[at], route.earliestEnds[at + 1]);
  return (
    end - Math.min(route.latestStarts[at], Math.min(due[stop], route.deadlines[at + 1] - onward) - coming - before)
  );
}
