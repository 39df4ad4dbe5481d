/** One route on a map. Places go by their numbers in the picture, so a stop's is also its position in its list. */
export interface Route {
  /** Whose it is, as a position among the owners. That fixes its colour. */
  readonly owner: number;
  readonly name: string;
  /** Depots, or -1 for an open end. */
  readonly start: number;
  readonly end: number;
  /** Without any, the route is on offer. */
  readonly stops: Int32Array;
  /** How many of them are pinned. */
  readonly head: number;
}

/** The places that a route's first so many stops pass, with its depots. */
export function pathOf({ start, end, stops }: Route, count = stops.length): Int32Array {
  const [before, after] = [Number(start >= 0), Number(end >= 0 && count === stops.length)];
  const path = new Int32Array(before + count + after).fill(end);
  path.fill(start, 0, before).set(stops.subarray(0, count), before);
  return count > 0 ? path : path.subarray(0, 0);
}
