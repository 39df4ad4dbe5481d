import type { Selector } from "../../graph/paths.ts";
import { Signal } from "../../model/signal.ts";
import { Buckets } from "./buckets.ts";
import { occupied } from "./group.ts";
import { keySpace } from "./keys.ts";
import type { InTurn, Network, Step } from "./network.ts";
import { orderOf } from "./order.ts";
import type { ByRow, Compare, Table } from "./table.ts";
import type { IntCells } from "./trail.ts";

/** Of the rows with equal keys, keeps the first. */
export function firstOfEachTable(network: Network, source: Table, keys: readonly Selector[]): Table {
  const { specialise, trail } = network;
  const input = source.watch(keys);
  const { size, places } = keySpace(network, [{ table: source, keys }]);
  const flips = new Signal(source.size);
  const kept = trail.ints(source.size);
  const buckets = new Buckets(trail, source.size, size);
  const order = { compare: orderOf(source), steady: !source.compare };
  network.add(
    specialise(electing)(
      input,
      flips,
      places[0],
      order,
      buckets,
      kept,
      trail.ints(size),
      new Signal(size),
      network.inTurn,
    ),
  );
  return {
    ...source,
    has: specialise(occupied)(kept.data),
    watch: (paths) => network.merge([source.watch(paths), flips]),
  };
}

/** `firsts` has each bucket's first row plus one. Unless the order is `steady`, a changed row may be another item. */
const electing = (
  input: Signal,
  flips: Signal,
  place: ByRow,
  { compare, steady }: { readonly compare: Compare; readonly steady: boolean },
  buckets: Buckets,
  kept: IntCells,
  firsts: IntCells,
  vacant: Signal,
  inTurn: InTurn,
): Step => {
  const keep = (row: number, flag: number): void => {
    kept.set(row, flag);
    flips.mark(row);
  };
  const propose = (bucket: number, row: number): void => {
    const first = firsts.data[bucket] - 1;
    if (first === row || (first >= 0 && compare(first, row) < 0)) return;
    if (first >= 0) keep(first, 0);
    firsts.set(bucket, row + 1);
    keep(row, 1);
  };
  const refile = (row: number): void => {
    const old = buckets.bucketOf(row);
    const now = place(row);
    if (old === now && steady) return;
    buckets.move(row, now);
    if (kept.data[row] === 0) return;
    keep(row, 0);
    firsts.set(old, 0);
    vacant.mark(old);
  };
  const elect = (bucket: number): void => {
    let first = buckets.first(bucket);
    for (let row = first; row >= 0; row = buckets.next(row)) if (compare(row, first) < 0) first = row;
    if (first >= 0) propose(bucket, first);
  };
  const enter = (row: number): unknown => buckets.bucketOf(row) >= 0 && propose(buckets.bucketOf(row), row);
  return inTurn([flips, vacant], [input, refile], [vacant, elect], [input, enter]);
};
