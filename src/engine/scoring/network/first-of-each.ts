import { pathOf, type Selector } from "../../graph/paths.ts";
import { Signal } from "../../model/signal.ts";
import { Buckets } from "./buckets.ts";
import { occupied } from "./group.ts";
import { keySpace } from "./keys.ts";
import type { Network, Step } from "./network.ts";
import type { ByRow, Table } from "./table.ts";
import type { IntCells } from "./trail.ts";

/** Of the rows with equal keys, keeps the lowest. */
export function firstOfEachTable(network: Network, source: Table, keys: readonly Selector[]): Table {
  const { own, trail } = network;
  const input = source.watch(keys.map(pathOf));
  const space = keySpace(network, [{ table: source, keys }]);
  const flips = new Signal(source.size);
  const kept = trail.ints(source.size);
  network.add(own(electing)(input, flips, space.places[0], new Buckets(trail, source.size, space.size), kept));
  return { ...source, has: own(occupied)(kept.data), watch: (paths) => network.merge([source.watch(paths), flips]) };
}

const electing = (input: Signal, flips: Signal, place: ByRow, buckets: Buckets, kept: IntCells): Step => {
  const keep = (row: number, flag: number): void => {
    if (kept.data[row] === flag) return;
    kept.set(row, flag);
    flips.mark(row);
  };
  const elect = (bucket: number): void => {
    let lowest = buckets.first(bucket);
    for (let row = lowest; row >= 0; row = buckets.next(row)) if (row < lowest) lowest = row;
    for (let row = buckets.first(bucket); row >= 0; row = buckets.next(row)) keep(row, row === lowest ? 1 : 0);
  };
  return () => {
    flips.clear();
    for (let at = 0; at < input.count; at++) {
      const row = input.rows[at];
      const old = buckets.bucketOf(row);
      const now = place(row);
      if (old === now) continue;
      buckets.move(row, now);
      if (old >= 0) elect(old);
      if (now >= 0) elect(now);
      else keep(row, 0);
    }
  };
};
