import { ModelError } from "../../engine/index.ts";
import { estimatePositions } from "./estimate.ts";
import type { AnySelector, Outline } from "./outline.ts";
import type { Picture } from "./picture.ts";
import type { ItemOf, ListIn, Selector, View } from "./view.ts";

/** Where something is: on the globe in degrees, or on a plane with y running up. */
export type Position =
  { readonly latitude: number; readonly longitude: number } | { readonly x: number; readonly y: number };

type Lines = string | readonly (string | false | undefined)[];

export interface MapOptions<Problem, List, Stops, Owner, Stop, Depot> {
  /** The list whose things each have a route: the owners of a list variable. */
  readonly of: List;
  /** The list of the routes' stops. */
  readonly stops: Stops;
  readonly title?: string;
  /** Where a route starts and ends, if not where the model says. Without one, that end is open. */
  readonly depot?: (owner: Owner, plan: Problem) => Depot | undefined;
  readonly start?: (owner: Owner, plan: Problem) => Depot | undefined;
  readonly end?: (owner: Owner, plan: Problem) => Depot | undefined;
  /** By default, a stop's or depot's own `latitude` and `longitude`, or `x` and `y`. */
  readonly at?: (place: Stop | Depot) => Position | undefined;
  /** Positions that are missing are estimated from it. */
  readonly distance?: (from: Stop | Depot, to: Stop | Depot) => number;
  /** What is written beside a stop or depot. By default, its name. */
  readonly label?: (place: Stop | Depot) => string;
  /** Further lines of the tooltip of a stop, of a depot and of a route. */
  readonly tip?: Selector<Stop, Problem, Lines>;
  readonly depotTip?: (depot: Depot) => Lines;
  readonly routeTip?: Selector<Owner, Problem, Lines>;
  /** Whether to ring a stop as late. By default, any that breaks a hard rule is ringed. */
  readonly late?: Selector<Stop, Problem, boolean>;
  /** For a bar beside each route: its `capacity`, and either each stop's `amount` or the route's own `load`. */
  readonly capacity?: Selector<Owner, Problem, number>;
  readonly amount?: Selector<Stop, Problem, number>;
  readonly load?: Selector<Owner, Problem, number>;
  /** What those bars measure, such as "Weight" or "Litres". */
  readonly loadName?: string;
  /** Whether an owner can take stops. */
  readonly available?: Selector<Owner, Problem, boolean>;
  /** The stop that must come before one on its route. The two are then dragged together. */
  readonly pickup?: Selector<Stop, Problem, object>;
  /** Follows the counts above the map, such as "5 allowed". */
  readonly note?: string;
  /** What a depot is called in the legend. */
  readonly depotName?: string;
  /** For a plane whose x may be a latitude: whether it is taken for one at first. The user can then switch. */
  readonly latitudeFirst?: boolean;
  /** A click on the globe gives degrees and minutes, as 52.30 for 52.5. */
  readonly inMinutes?: boolean;
}

type Plain = "note" | "loadName" | "depotName" | "latitudeFirst" | "inMinutes";

/** Places are numbered: the stops as in their list, and then the depots. */
export interface MapPicture extends Picture, Pick<MapOptions<never, never, never, never, never, never>, Plain> {
  readonly kind: "map";
  /** Such as "vehicles", "vehicles.route" and "customers". */
  readonly owners: string;
  readonly variable: string;
  readonly elements: string;
  readonly nouns: Readonly<Record<"owner" | "stop", readonly [one: string, many: string]>>;
  readonly stopCount: number;
  /** By place. On the globe, x is the latitude and y the longitude. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly isOnGlobe: boolean;
  readonly estimated: boolean;
  /** The same for the same positions, so that the page lays them out only once. */
  readonly fingerprint: string;
  readonly names: readonly string[];
  readonly labels?: readonly string[];
  readonly tips: readonly (readonly string[] | undefined)[];
  readonly late?: readonly boolean[];
  readonly amounts?: readonly (number | undefined)[];
  /** By stop: its pickup, or -1. */
  readonly pickups?: readonly number[];
  readonly routes: readonly MapRoute[];
}

export interface MapRoute {
  readonly name: string;
  /** Places, or -1 for an open end. */
  readonly start: number;
  readonly end: number;
  readonly available: boolean;
  readonly tip?: readonly string[];
  readonly capacity?: number;
  readonly load?: number;
}

type Fields = Record<string, unknown>;
type Loose = MapOptions<unknown, string, string, Fields, Fields, Fields>;

/** Routes through places, on a plane or on the globe. Stops are dragged into legs. */
export function map<
  Problem,
  List extends ListIn<Problem>,
  Stops extends ListIn<Problem>,
  Depot = ItemOf<Problem, Stops>,
>(options: MapOptions<Problem, List, Stops, ItemOf<Problem, List>, ItemOf<Problem, Stops>, Depot>): View<Problem> {
  return (outline) => mapOf(outline as Outline, options as unknown as Loose);
}

const linesOf = (lines: unknown): string[] | undefined =>
  lines === undefined ? undefined : ([lines].flat().filter((line) => line && typeof line === "string") as string[]);

/** The position that a thing's own properties give. */
export function positionOf(place: Fields): Position | undefined {
  const { latitude = place.lat, longitude = place.lng ?? place.lon, x, y } = place;
  if (typeof latitude === "number" && typeof longitude === "number") return { latitude, longitude };
  return typeof x === "number" && typeof y === "number" ? { x, y } : undefined;
}

function mapOf(outline: Outline, options: Loose): MapPicture {
  const { of: owners, stops: elements, title = "Map", depot, start = depot, end = depot, label, depotTip } = options;
  const variable = outline.variables.find((one) => one.list === owners && one.elements === elements);
  if (!variable) {
    throw new ModelError(
      `A map needs routes, and the ${owners} have no list of ${elements}. Declare one with model.routes.`,
    );
  }
  const stops = outline.items(elements);
  const each = (list: string, selector: unknown): unknown[] | undefined =>
    selector === undefined ? undefined : outline.items(list).map((item) => outline.get(item, selector as AnySelector));
  const depots = new Map<Fields, number>();
  const placeOf = (found: Fields | undefined): number => {
    if (found && !depots.has(found)) depots.set(found, stops.length + depots.size);
    return (found && depots.get(found)) ?? -1;
  };
  const [tips, capacities, loads, available] = [
    options.routeTip,
    options.capacity,
    options.load,
    options.available,
  ].map((selector) => each(owners, selector));
  const routes = outline.items(owners).map(
    (owner, at): MapRoute => ({
      name: outline.names(owners)[at],
      start: placeOf(start ? start(owner, outline.plan) : (variable.depotsOf?.(at)[0] as Fields | undefined)),
      end: placeOf(end ? end(owner, outline.plan) : (variable.depotsOf?.(at)[1] as Fields | undefined)),
      available: available ? Boolean(available[at]) : true,
      tip: linesOf(tips?.[at]),
      capacity: capacities?.[at] as number | undefined,
      load: loads?.[at] as number | undefined,
    }),
  );
  const places = stops.concat([...depots.keys()]);
  const { note, loadName, depotName, latitudeFirst, inMinutes } = options;
  const stopTips = each(elements, options.tip)?.map(linesOf) ?? [];
  for (const [one, at] of depotTip ? depots : []) stopTips[at] = linesOf(depotTip?.(one));
  return {
    kind: "map",
    title,
    owners,
    variable: variable.key,
    elements,
    nouns: { owner: outline.nounsOf(owners), stop: outline.nounsOf(elements) },
    stopCount: stops.length,
    ...positionsOf(outline, places, options),
    names: outline
      .names(elements)
      .concat([...depots.keys()].map((one) => outline.wordsFor(one).replace(/^\d*$/, depotName ?? "Depot"))),
    labels: label && places.map(label),
    tips: stopTips,
    late: each(elements, options.late)?.map(Boolean),
    amounts: each(elements, options.amount) as number[] | undefined,
    pickups: each(elements, options.pickup)?.map((pickup) => outline.refOf(pickup)?.index ?? -1),
    routes,
    ...{ note, loadName, depotName, latitudeFirst, inMinutes },
  };
}

function positionsOf(
  outline: Outline,
  places: readonly Fields[],
  { at = positionOf, distance }: Loose,
): Pick<MapPicture, "x" | "y" | "isOnGlobe" | "estimated" | "fingerprint"> {
  const given = places.map((place) => at(place));
  const known = given.filter((position) => position !== undefined);
  const isOnGlobe = known.some((position) => "latitude" in position);
  if (known.length < places.length && !distance) {
    const name = outline.wordsFor(places[given.indexOf(undefined)]) || "a depot";
    throw new ModelError(`The map has no position for ${name}. Give it the option at, or distance to estimate one.`);
  }
  const apart = (from: number, to: number): number => distance?.(places[from], places[to]) ?? 0;
  const estimated = known.length === 0 && places.length > 0;
  const [x, y] = estimated
    ? estimatePositions(places.length, apart)
    : [new Float64Array(places.length), new Float64Array(places.length)];
  // A place without a position is drawn at the nearest that has one.
  const nearest = (from: number): Position =>
    given[
      [...given.keys()]
        .filter((to) => given[to])
        .reduce((best, to) => (apart(from, to) < apart(from, best) ? to : best))
    ] as Position;
  let hash = 0;
  for (let place = 0; place < places.length; place++) {
    const position = estimated ? undefined : (given[place] ?? nearest(place));
    if (position)
      [x[place], y[place]] = "x" in position ? [position.x, position.y] : [position.latitude, position.longitude];
  }
  for (const axis of [x, y]) for (const bits of new Int32Array(axis.buffer)) hash = (Math.imul(hash, 31) + bits) | 0;
  return { x, y, isOnGlobe, estimated, fingerprint: `${places.length} ${isOnGlobe} ${hash}` };
}
