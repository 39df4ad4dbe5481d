import { Neighbours, type Space } from "../../nearby/neighbours.ts";

const NEIGHBOURS = 6;
/** Legs whose lengths differ by less than about one part in this many count as equal, which saves sorting them. */
const RESOLUTION = 128;

/**
 * Orders all the items of a space into a closed tour that starts at item 0, by greedy edge matching: the shortest leg
 * that keeps every piece a path comes next. It yields often, so that its caller can stop.
 */
export function* greedyTour(space: Space): Generator<void, Int32Array> {
  const paths = new Paths(space.size);
  yield* joinTwins(space, paths);
  let ends = new Int32Array(space.size).map((_, item) => item);
  while (paths.count > 1) {
    ends = ends.filter((item) => paths.isEnd(item));
    for (const legs of yield* shortLegs(space, ends)) {
      for (let at = 0; at < legs.length; at += 2) paths.join(legs[at], legs[at + 1]);
      yield;
    }
  }
  return paths.close();
}

/** Items on one spot would be each other's only neighbours, so they become one path beforehand. */
function* joinTwins({ size, x, y }: Space, paths: Paths): Generator<void> {
  if (!x || !y) return;
  const columns = new Map<number, Map<number, number>>();
  for (let item = 0; item < size; item++) {
    const column = columns.get(x[item]) ?? new Map<number, number>();
    const twin = column.get(y[item]);
    if (twin !== undefined) paths.join(twin, item);
    columns.set(x[item], column.set(y[item], item));
    if (item % 256 === 0) yield;
  }
}

/** The legs from each end to the nearest other ends, as pairs of items, in batches from short to long. */
function* shortLegs({ distance, x, y }: Space, ends: Int32Array): Generator<void, number[][]> {
  const atEnds = (axis?: ArrayLike<number>): Float64Array | undefined =>
    axis && new Float64Array(ends.length).map((_, end) => axis[ends[end]]);
  const neighbours = new Neighbours(
    { size: ends.length, distance: (a, b) => distance(ends[a], ends[b]), x: atEnds(x), y: atEnds(y) },
    NEIGHBOURS,
  );
  const batches = new Map<number, number[]>();
  for (let end = 0; end < ends.length; end++) {
    for (const other of neighbours.find(end)) {
      const rank = Math.round(RESOLUTION * Math.log(Math.max(0, distance(ends[end], ends[other]))));
      const batch = batches.get(rank);
      if (batch) batch.push(ends[end], ends[other]);
      else batches.set(rank, [ends[end], ends[other]]);
    }
    if (end % 16 === 0) yield;
  }
  return [...batches].sort(([a], [b]) => a - b).map(([, legs]) => legs);
}

/** Paths that together hold every item once. */
class Paths {
  count: number;
  /** Each item's two neighbours, or -1. The first is filled first. */
  private readonly links: Int32Array;
  /** For an item at one end of a path, the item at the other. */
  private readonly farEnd: Int32Array;

  constructor(size: number) {
    this.count = size;
    this.links = new Int32Array(2 * size).fill(-1);
    this.farEnd = new Int32Array(size).map((_, item) => item);
  }

  isEnd(item: number): boolean {
    return this.links[2 * item + 1] < 0;
  }

  /** Does nothing unless the two items end different paths. */
  join(a: number, b: number): void {
    const { farEnd } = this;
    if (!this.isEnd(a) || !this.isEnd(b) || farEnd[a] === b) return;
    const [first, last] = [farEnd[a], farEnd[b]];
    farEnd[first] = last;
    farEnd[last] = first;
    this.link(a, b);
    this.count--;
  }

  /** Joins the ends of the last path, and walks it. */
  close(): Int32Array {
    const { links, farEnd } = this;
    const order = new Int32Array(farEnd.length);
    if (order.length < 2) return order;
    const end = farEnd.findIndex((_, item) => this.isEnd(item));
    this.link(end, farEnd[end]);
    order[1] = links[0];
    for (let at = 2; at < order.length; at++) {
      const last = order[at - 1];
      order[at] = links[2 * last] === order[at - 2] ? links[2 * last + 1] : links[2 * last];
    }
    return order;
  }

  private link(a: number, b: number): void {
    const { links } = this;
    links[2 * a + (links[2 * a] < 0 ? 0 : 1)] = b;
    links[2 * b + (links[2 * b] < 0 ? 0 : 1)] = a;
  }
}
