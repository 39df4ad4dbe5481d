import { least, range } from "d3-array";
import type { Ref } from "../../engine/index.ts";
import type { MapPicture } from "../../planner/views/map.ts";
import type { CanvasSpots } from "../canvas-surface.ts";
import { type Direction, firstSpot, type Spot } from "../drag/surface.ts";
import type { Point } from "../interaction.ts";
import { cheapestGap, detourIn, dropInto, sidesOf, without } from "./dropping.ts";
import type { Places } from "./places.ts";
import type { Route } from "./route.ts";

interface Scene {
  readonly picture: MapPicture;
  readonly places: Places;
  readonly routes: readonly Route[];
  readonly wordsFor: (place: number) => string;
  readonly nearest: (x: number, y: number, reach: number) => number | undefined;
}

/** The row of the spots that are places. In the other rows, which are routes, the columns are legs. */
const PLACES = -1;
/** A leg draws a carried place to it from this many times as far as a pointer reaches. */
const PULL = 8;

/** The cursor goes from place to place. A carried place is inserted into the nearest leg. */
export function routeSpots({ picture, places, routes, wordsFor, nearest }: Scene): CanvasSpots {
  const { x, y } = places;
  const pointAt = (place: number): Point => ({ x: x[place], y: y[place] });
  const apart = (a: number, b: number): number => Math.hypot(x[a] - x[b], y[a] - y[b]);

  /** The routes once the carried stop is taken out. */
  let lifted: { stop: number; rest: Route[]; home?: Spot } | undefined;
  function lift({ index: stop }: Ref): NonNullable<typeof lifted> {
    if (lifted?.stop === stop) return lifted;
    const row = routes.findIndex(({ stops }) => stops.includes(stop));
    const home = row < 0 ? undefined : { row, column: routes[row].stops.indexOf(stop) };
    lifted = { stop, rest: routes.map((route) => without(route, stop)), home };
    return lifted;
  }
  const isGap = ({ row, column }: Spot, carried: Ref): boolean =>
    row in routes && column >= 0 && column <= lift(carried).rest[row].stops.length;
  const cheapestIn = (row: number, { index }: Ref): Spot => ({ row, column: cheapestGap(places, routes[row], index) });

  function nearestLeg(point: Point, reach: number, carried: Ref): Spot | undefined {
    const { rest, stop, home } = lift(carried);
    const within = (at: number): boolean => Math.hypot(x[at] - point.x, y[at] - point.y) <= reach;
    if (within(stop)) return home;
    // Routes meet at their depot, so the depot itself stands for one that has no stops yet.
    const idle = rest.findIndex(({ stops, start }) => stops.length === 0 && (rest.length === 1 || within(start)));
    if (idle >= 0) return { row: idle, column: 0 };
    let [best, shortest]: [Spot | undefined, number] = [undefined, (PULL * reach) ** 2];
    for (const [row, route] of rest.entries()) {
      for (let column = 0; column <= route.stops.length && route.stops.length > 0; column++) {
        const [from, to] = sidesOf(route, column);
        // An open end is a leg of no length, which wins beyond its stop.
        const distance =
          from < 0 || to < 0
            ? 0.999 * squaredDistance(places, point, Math.max(from, to), Math.max(from, to))
            : squaredDistance(places, point, from, to);
        if (distance >= shortest) continue;
        shortest = distance;
        best = { row, column };
      }
    }
    return best;
  }

  /** The nearest place within a right angle of the arrow. */
  function placeBeyond(from: number, [across, down]: Direction): number | undefined {
    const along = (place: number): number => (x[place] - x[from]) * across + (y[place] - y[from]) * down;
    const aside = (place: number): number => Math.abs((x[place] - x[from]) * down + (y[place] - y[from]) * across);
    // Places on one point follow each other by number, so that each can be reached.
    const ahead = (place: number): boolean =>
      apart(from, place) === 0 ? (place - from) * (across + down) > 0 : along(place) >= aside(place);
    const cost = (place: number): number => along(place) + 2 * aside(place);
    return least(range(x.length).filter(ahead), (a, b) => cost(a) - cost(b) || Math.abs(a - from) - Math.abs(b - from));
  }

  return {
    at(point, reach, carried) {
      if (carried) return nearestLeg(point, reach, carried);
      const column = nearest(point.x, point.y, reach);
      return column === undefined ? undefined : { row: PLACES, column };
    },
    contents({ row, column }) {
      if (row !== PLACES || column >= x.length) return undefined;
      const things = column < picture.stopCount ? [{ list: picture.elements, index: column }] : [];
      return { things, words: wordsFor(column) };
    },
    find: (things) =>
      firstSpot(things, ({ list, index }) => {
        const route = list === picture.owners ? routes.find(({ owner }) => owner === index) : undefined;
        const column = list === picture.elements ? index : route?.stops[0];
        return column === undefined ? undefined : { row: PLACES, column };
      }),
    origin: (thing) =>
      lift(thing).home ??
      least(
        range(routes.length).map((row) => cheapestIn(row, thing)),
        ({ row, column }) => detourIn(places, routes[row], column, thing.index),
      ),
    step({ row, column }, direction, carried) {
      if (!carried) {
        const place = placeBeyond(column, direction);
        return place === undefined ? undefined : { row: PLACES, column: place };
      }
      const [across, down] = direction;
      const around = (at: number, count: number): number => (at + count) % count;
      if (down && routes.length > 1) return cheapestIn(around(row + down, routes.length), carried);
      return { row, column: around(column + across + down, lift(carried).rest[row].stops.length + 1) };
    },
    shape(spot, carried) {
      if (!carried) return { ...pointAt(spot.column), width: 0, height: 0, round: true };
      if (!isGap(spot, carried)) return undefined;
      const sides = sidesOf(lift(carried).rest[spot.row], spot.column);
      const [from, to] = sides.map((place) => pointAt(place < 0 ? carried.index : place));
      const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
      return { ...middle, width: 0, height: 0, round: true, line: [from, pointAt(carried.index), to] };
    },
    drop: (thing, spot) =>
      isGap(spot, thing) ? dropInto(picture, routes[spot.row], thing.index, spot.column) : undefined,
  };
}

/** From a point to the leg between two places. */
function squaredDistance({ x, y }: Places, point: Point, from: number, to: number): number {
  const across = x[to] - x[from];
  const down = y[to] - y[from];
  const along = ((point.x - x[from]) * across + (point.y - y[from]) * down) / (across * across + down * down || 1);
  const share = Math.max(0, Math.min(1, along));
  return (x[from] + share * across - point.x) ** 2 + (y[from] + share * down - point.y) ** 2;
}
