import { minIndex, range } from "d3-array";
import type { MapPicture } from "../../planner/views/map.ts";
import type { Drop } from "../drag/surface.ts";
import type { Places } from "./places.ts";
import type { Route } from "./route.ts";

/** A route as it is while a stop is carried. */
export const without = (route: Route, stop: number): Route =>
  route.stops.includes(stop) ? { ...route, stops: route.stops.filter((other) => other !== stop) } : route;

/** The places on either side of a gap, which counts from 0. An open end is -1. */
export const sidesOf = ({ start, end, stops }: Route, gap: number): [from: number, to: number] => [
  stops[gap - 1] ?? start,
  stops[gap] ?? end,
];

/** How much longer the drawn route gets with a stop in a gap. */
export function detourIn({ x, y }: Places, route: Route, gap: number, stop: number): number {
  const apart = (a: number, b: number): number => (a < 0 || b < 0 ? 0 : Math.hypot(x[a] - x[b], y[a] - y[b]));
  const [from, to] = sidesOf(route, gap);
  return apart(from, stop) + apart(stop, to) - (route.stops.length > 0 ? apart(from, to) : 0);
}

/** Where a stop is in a route, or else where its detour is least. */
export function cheapestGap(places: Places, route: Route, stop: number): number {
  const now = route.stops.indexOf(stop);
  if (now >= 0) return now;
  return route.head + minIndex(range(route.head, route.stops.length + 1), (gap) => detourIn(places, route, gap, stop));
}

/** Puts a stop into a gap of a route. Its pickup or its deliveries come along, if they are elsewhere. */
export function dropInto(picture: MapPicture, route: Route, stop: number, position: number): Drop {
  const { variable, names, pickups = [] } = picture;
  const { owner, stops, name } = route;
  const rest = without(route, stop);
  const [from, to] = sidesOf(rest, position).map((place) => names[place]);
  const where =
    rest.stops.length === 0
      ? "as the only stop"
      : from && to
        ? `between ${from} and ${to}`
        : from
          ? `after ${from}`
          : `before ${to}`;
  const partners = [pickups[stop] ?? -1, ...range(pickups.length).filter((other) => pickups[other] === stop)];
  const joining = partners.filter((other) => other >= 0 && !stops.includes(other));
  const placements = [stop, ...joining].map((entity) => ({
    variable,
    entity,
    owner,
    position: pickups[entity] === stop ? position + 1 : position,
  }));
  const company = joining.length > 0 ? `, with ${joining.map((other) => names[other]).join(" and ")}` : "";
  return {
    words: `${picture.routes.length > 1 ? `${name},` : "Visit"} ${where}${company}`,
    placements: stops[position] === stop && joining.length === 0 ? [] : placements,
  };
}
