import type { Selector } from "../../graph/paths.ts";
import { asRecord } from "../../model/equality.ts";
import { codingOf } from "./columns.ts";
import { comparable } from "./comparable.ts";
import type { Collect, Collector } from "./group.ts";
import { IntervalTrees } from "./interval-trees.ts";
import { markedRuns, RunPool } from "./marked-runs.ts";
import { orderOf } from "./order.ts";
import type { ByRow } from "./table.ts";

// These collectors keep the members in order, and work out their result from them when it is read.

/** The members' items, by a measure and then as the problem has them. Those without a value come last. */
export const list = (name: string, by: Selector | undefined): Collector => ({
  name,
  reads: ["*", ...(by ? [by] : [])],
  build({ network, source, space }) {
    const trees = new IntervalTrees(network.trail, source.size, space.size);
    const { at, seen } = by ? comparable(network, source, by) : { at: () => 0, seen: { text: false } };
    const order = orderOf(source);
    const byText = (a: number, b: number): number => (at(a) < at(b) ? -1 : Number(at(a) > at(b)));
    const compare = (a: number, b: number): number =>
      trees.lowOf(a) - trees.lowOf(b) || (seen.text && byText(a, b)) || order(a, b);
    // The trees know only numbers and rows.
    const mend = (rows: number[], count: number): void => {
      if (!seen.text && !source.compare) return;
      rows.length = count;
      rows.sort(compare);
    };
    return {
      collect: network.specialise(ranking)(trees, at),
      reader() {
        // Items that are filled on reading need a reader for each place in the list.
        const readers = [source.reader()];
        const readAt = (row: number, place: number): unknown => {
          readers[place] ??= source.reader();
          return readers[place](row);
        };
        return network.specialise(listing)(trees, mend, source.lasting ? readers[0] : readAt, asRecord([]));
      },
    };
  },
});

export const runs = (name: string, position: Selector): Collector => ({
  name,
  reads: [position],
  build(grouping) {
    const { network, source, space } = grouping;
    const at = comparable(network, source, position, () => Number.NaN).at as ByRow;
    const marked = markedRuns(grouping, codingOf(source, position), at);
    if (marked) return marked;
    const trees = new IntervalTrees(network.trail, source.size, space.size);
    return {
      collect: network.specialise(placing)(trees, at),
      reader: () => network.specialise(running)(trees, new RunPool()),
    };
  },
});

const ranking =
  (trees: IntervalTrees, rankOf: ByRow<number | string>): Collect =>
  (row, _old, now) => {
    const rank = now < 0 ? 0 : rankOf(row);
    trees.move(row, now, typeof rank === "number" && !Number.isNaN(rank) ? rank : Number.POSITIVE_INFINITY, 0);
    return true;
  };

const placing =
  (trees: IntervalTrees, positionOf: ByRow): Collect =>
  (row, _old, now) => {
    const position = now < 0 ? Number.NaN : positionOf(row);
    return trees.move(row, Number.isNaN(position) ? -1 : now, position, 0);
  };

const listing = (
  trees: IntervalTrees,
  mend: (rows: number[], count: number) => void,
  read: (row: number, place: number) => unknown,
  items: unknown[],
): ByRow<unknown> => {
  const rows: number[] = [];
  return (group) => {
    const count = trees.list(group, rows);
    mend(rows, count);
    for (let at = 0; at < count; at++) items[at] = read(rows[at], at);
    while (items.length > count) items.pop();
    return items;
  };
};

const running = (trees: IntervalTrees, pool: RunPool): ByRow<unknown> => {
  const rows: number[] = [];
  return (group) => {
    const count = trees.list(group, rows);
    let found = 0;
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && trees.lowOf(rows[end]) <= trees.lowOf(rows[end - 1]) + 1) end++;
      const run = pool.at(found++);
      run.first = trees.lowOf(rows[start]);
      run.last = trees.lowOf(rows[end - 1]);
      run.length = run.last - run.first + 1;
      run.count = end - start;
    }
    return pool.first(found);
  };
};
