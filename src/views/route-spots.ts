import { least, range } from "d3-array";
import type { Ref } from "../engine/index.ts";
import type { CanvasSpots } from "./canvas-surface.ts";
import { cheapestPosition } from "./drag/moves.ts";
import { type Direction, firstSpot, type Spot } from "./drag/surface.ts";
import type { Point } from "./interaction.ts";
import type { Places } from "./places.ts";
import type { Route } from "./RouteMap.tsx";

/** How the routes on a map are a list variable of the model. */
export interface RouteList {
  /** Such as "vehicles", "vehicles.route" and "customers". */
  readonly owners: string;
  readonly variable: string;
  readonly elements: string;
  /** By element: its position in the map's places. */
  readonly placeOf: readonly number[];
}

interface Scene {
  readonly places: Places;
  readonly routes: readonly Route[];
  readonly list: RouteList;
  readonly nameOf: (place: number) => string;
  readonly wordsFor: (place: number) => string;
  readonly nearest: (x: number, y: number, reach: number) => number | undefined;
}

/** The row of the spots that are places. In the other rows, which are routes, the columns are legs. */
const PLACES = -1;
/** A leg draws a carried place to it from this many times as far as a pointer reaches. */
const PULL = 8;

/** The cursor goes from place to place. A carried place is inserted into the nearest leg. */
export function routeSpots({ places, routes, list, nameOf, wordsFor, nearest }: Scene): CanvasSpots {
  const { x, y } = places;
  const pointAt = (place: number): Point => ({ x: x[place], y: y[place] });
  const apart = (a: number, b: number): number => Math.hypot(x[a] - x[b], y[a] - y[b]);
  const placeOf = ({ index }: Ref): number => list.placeOf[index];

  /** The routes once the carried place is taken out. */
  let lifted: { place: number; stops: number[][]; home?: Spot } | undefined;
  function without(carried: Ref): NonNullable<typeof lifted> {
    const place = placeOf(carried);
    if (lifted?.place === place) return lifted;
    const stops = routes.map((route) => Array.from(route.stops));
    const row = stops.findIndex((own) => own.includes(place));
    const home = row < 0 ? undefined : { row, column: stops[row].indexOf(place) - 1 };
    if (home) stops[row].splice(home.column + 1, 1);
    lifted = { place, stops, home };
    return lifted;
  }
  function endsOf({ row, column }: Spot, carried: Ref): [number, number] | undefined {
    const own = without(carried).stops[row];
    return own && column in own ? [own[column], own[(column + 1) % own.length]] : undefined;
  }
  function cheapestIn(row: number, carried: Ref): Spot {
    const { stops, place, home } = without(carried);
    return home?.row === row ? home : { row, column: cheapestPosition(stops[row], place, apart) };
  }

  function nearestLeg(point: Point, reach: number, carried: Ref): Spot | undefined {
    const { stops, place, home } = without(carried);
    const within = (at: number): boolean => Math.hypot(x[at] - point.x, y[at] - point.y) <= reach;
    if (within(place)) return home;
    // All routes meet at the depot, so the depot itself stands for the one that has no stops yet.
    const idle = stops.findIndex((own) => own.length === 1);
    if (idle >= 0 && (stops.length === 1 || within(stops[idle][0]))) return { row: idle, column: 0 };
    let [best, shortest]: [Spot | undefined, number] = [undefined, (PULL * reach) ** 2];
    for (const [row, own] of stops.entries()) {
      for (let column = 0; column < own.length && own.length > 1; column++) {
        const distance = squaredDistance(places, point, own[column], own[(column + 1) % own.length]);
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
      const index = list.placeOf.indexOf(column);
      return { things: index < 0 ? [] : [{ list: list.elements, index }], words: wordsFor(column) };
    },
    find: (things) =>
      firstSpot(things, (thing) => {
        const route = thing.list === list.owners ? routes.find(({ owner }) => owner === thing.index) : undefined;
        const column = thing.list === list.elements ? placeOf(thing) : route?.stops[1];
        return column === undefined ? undefined : { row: PLACES, column };
      }),
    origin(thing) {
      const { place, home } = without(thing);
      const detour = (spot: Spot): number => {
        const [from, to] = endsOf(spot, thing) ?? [place, place];
        return apart(from, place) + apart(place, to) - apart(from, to);
      };
      return (
        home ??
        least(
          range(routes.length).map((row) => cheapestIn(row, thing)),
          detour,
        )
      );
    },
    step({ row, column }, direction, carried) {
      if (!carried) {
        const place = placeBeyond(column, direction);
        return place === undefined ? undefined : { row: PLACES, column: place };
      }
      const [across, down] = direction;
      const around = (at: number, count: number): number => (at + count) % count;
      if (down && routes.length > 1) return cheapestIn(around(row + down, routes.length), carried);
      return { row, column: around(column + across + down, without(carried).stops[row].length) };
    },
    shape(spot, carried) {
      if (!carried) return { ...pointAt(spot.column), width: 0, height: 0, round: true };
      const ends = endsOf(spot, carried);
      if (!ends) return undefined;
      const [from, to] = ends.map(pointAt);
      const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
      return { ...middle, width: 0, height: 0, round: true, line: [from, pointAt(placeOf(carried)), to] };
    },
    drop(thing, spot) {
      const ends = endsOf(spot, thing);
      if (!ends) return undefined;
      const { home } = without(thing);
      const { owner = spot.row, name } = routes[spot.row];
      const where = ends[0] === ends[1] ? "as the only stop" : `between ${nameOf(ends[0])} and ${nameOf(ends[1])}`;
      const stays = home?.row === spot.row && home.column === spot.column;
      return {
        words: `${name ?? "Visit"}${name ? "," : ""} ${where}`,
        placements: stays ? [] : [{ variable: list.variable, entity: thing.index, owner, position: spot.column }],
      };
    },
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
