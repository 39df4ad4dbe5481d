import { type Condition, symmetric } from "../../graph/nodes.ts";
import type { Signal } from "../../model/signal.ts";
import { Buckets } from "./buckets.ts";
import { comparable } from "./comparable.ts";
import { IntervalTrees } from "./interval-trees.ts";
import { type KeySpace, keySpace } from "./keys.ts";
import type { Network } from "./network.ts";
import { partnerIndex } from "./partners.ts";
import type { ByRow, Table } from "./table.ts";

/** Testing fewer rows than this is faster than keeping them in order. */
const SHORTEST_ORDERED = 8;

/** Is handed a row and a possible partner. True ends the search. */
export type Visit = (row: number, other: number) => boolean;
/** Visits the possible partners of a row of the other side, whose bucket is given. True if a visit ended it. */
export type Search = (row: number, bucket: number) => boolean;

/** The rows of one side of a join, filed so that a row of the other side finds its partners without testing all. */
export interface Index {
  /** The bucket that a row belongs in now, or -1. */
  readonly place: ByRow;
  /** The one that it is filed in. */
  readonly bucketOf: ByRow;
  file(row: number, bucket: number): void;
  search(visit: Visit): Search;
}

/** An index with the rows that have to be filed again. */
export interface Side extends Index {
  readonly changed: Signal;
}

/** Two rows can only pair if each one's `low` is below the other's `high`. */
interface Span {
  readonly low: ByRow;
  readonly high: ByRow;
}

export function equalKeys(network: Network, tables: readonly Table[], conditions: readonly Condition[]): KeySpace {
  const equal = conditions.filter(({ kind }) => kind === "same");
  return keySpace(
    network,
    tables.map((table, side) => ({ table, keys: equal.map(({ sides }) => sides[side][0]) })),
  );
}

const orderedBy = (conditions: readonly Condition[]): Condition | undefined =>
  conditions.find(({ kind }) => kind === "overlapping") ?? conditions.find(({ kind }) => kind === "lessThan");

/** Whether one index can serve both sides of a table that is joined with itself. */
export function sharesIndex(conditions: readonly Condition[]): boolean {
  const { kind, sides } = orderedBy(conditions) ?? {};
  return (
    symmetric(conditions) && (!sides || (kind === "overlapping" && sides[0].every((of, at) => of === sides[1][at])))
  );
}

/** An index for each table: by equal keys, then by related facts, then in order. */
export function indexesFor(network: Network, tables: readonly Table[], conditions: readonly Condition[]): Index[] {
  const { specialise, trail } = network;
  const { space, width, partnersOf } = partnerIndex(
    network,
    tables,
    equalKeys(network, tables, conditions),
    conditions,
  );
  const ordered = orderedBy(conditions);
  const sparse = space.dense && space.size > 1 && tables.every(({ size }) => size < SHORTEST_ORDERED * space.size);
  const spans = ordered && !sparse && tables.map((table, side) => spanOf(network, table, ordered, side));
  return tables.map(({ size }, side): Index => {
    const place = space.places[side];
    const among = (search: Search): Search =>
      width === 1 ? search : specialise(amongPartners)(search, width, partnersOf);
    if (!spans) {
      const buckets = new Buckets(trail, size, space.size);
      const search = (visit: Visit): Search => among(specialise(scanning)(buckets, visit));
      return { place, bucketOf: specialise(bucketOf)(buckets), file: specialise(moving)(buckets), search };
    }
    const trees = new IntervalTrees(trail, size, space.size);
    const [ours, theirs] = [spans[side], spans[1 - side] ?? spans[side]];
    return {
      place,
      bucketOf: specialise(bucketOf)(trees),
      file: specialise(planting)(trees, ours.low, ours.high),
      search: (visit) =>
        among(
          specialise(descending)(
            trees.roots.data,
            trees.children.data,
            trees.ends.data,
            theirs.low,
            theirs.high,
            visit,
          ),
        ),
    };
  });
}

function spanOf(network: Network, table: Table, { kind, sides }: Condition, side: number): Span {
  // Text has no place on this scale, so its span is endless and the condition's own test decides.
  const end = (at: number, open: number): ByRow => comparable(network, table, sides[side][at], () => open).at as ByRow;
  if (kind === "overlapping") return { low: end(0, -Infinity), high: end(1, Infinity) };
  return side === 0
    ? { low: end(0, -Infinity), high: () => Infinity }
    : { low: () => -Infinity, high: end(0, Infinity) };
}

const bucketOf =
  (rows: Buckets | IntervalTrees): ByRow =>
  (row) =>
    rows.bucketOf(row);

const moving = (buckets: Buckets) => (row: number, bucket: number) => buckets.move(row, bucket);

const planting =
  (trees: IntervalTrees, lowOf: ByRow, highOf: ByRow) =>
  (row: number, bucket: number): void => {
    const low = bucket < 0 ? 0 : lowOf(row);
    const high = bucket < 0 ? 0 : highOf(row);
    trees.move(row, Number.isNaN(low) || Number.isNaN(high) ? -1 : bucket, low, high);
  };

const scanning =
  (buckets: Buckets, visit: Visit): Search =>
  (row, bucket) => {
    for (let other = buckets.first(bucket); other >= 0; other = buckets.next(other)) if (visit(row, other)) return true;
    return false;
  };

const descending = (
  roots: Int32Array,
  children: Int32Array,
  ends: Float64Array,
  lowOf: ByRow,
  highOf: ByRow,
  visit: Visit,
): Search => {
  const waiting: number[] = [];
  return (row, bucket) => {
    const low = lowOf(row);
    const high = highOf(row);
    let count = 0;
    for (let node = roots[bucket]; ; node = waiting[--count]) {
      for (; node !== 0 && ends[3 * node + 2] > low; node = children[2 * node]) {
        if (!(ends[3 * node] < high)) continue;
        if (ends[3 * node + 1] > low && visit(row, node - 1)) return true;
        if (children[2 * node + 1] !== 0) waiting[count++] = children[2 * node + 1];
      }
      if (count === 0) return false;
    }
  };
};

const amongPartners =
  (search: Search, width: number, partnersOf: (fact: number) => Int32Array): Search =>
  (row, bucket) => {
    const partners = partnersOf(bucket % width);
    for (let each = 0, base = bucket - (bucket % width); each < partners.length; each++) {
      if (search(row, base + partners[each])) return true;
    }
    return false;
  };
