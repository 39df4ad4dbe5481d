import { pathOf, type Selector } from "../../graph/paths.ts";
import type { Buckets } from "./buckets.ts";
import { codingOf, measure } from "./columns.ts";
import type { Collector } from "./group.ts";
import type { OpenRun } from "./marked-runs.ts";
import { markedRuns } from "./marked-runs.ts";
import type { ByRow } from "./table.ts";

// These collectors keep only who the members are, and work out their result from them when it is read.
const changed = (): boolean => true;

/** The members' items, by a measure and then by row. */
export const list = (name: string, by: Selector | undefined): Collector => ({
  name,
  reads: ["*", ...(by ? [pathOf(by)] : [])],
  build({ network, source, members }) {
    const buckets = members();
    const rank = by ? measure(network, source, by).at : () => 0;
    return {
      collect: changed,
      reader() {
        // Items that are filled on reading need a reader for each place in the list.
        const readers = [source.reader()];
        const readAt = (row: number, at: number): unknown => {
          readers[at] ??= source.reader();
          return readers[at](row);
        };
        const read = source.lasting ? readers[0] : readAt;
        return network.own(listing)(buckets, rank, read);
      },
    };
  },
});

export const runs = (name: string, position: Selector): Collector => ({
  name,
  reads: [pathOf(position)],
  build(grouping) {
    const { network, source, members } = grouping;
    const { at } = measure(network, source, position);
    const marked = markedRuns(grouping, codingOf(source, position), at);
    if (marked) return marked;
    const buckets = members();
    return { collect: changed, reader: () => network.own(running)(buckets, at) };
  },
});

const listing = (members: Buckets, rank: ByRow, read: (row: number, at: number) => unknown): ByRow<unknown> => {
  const rows: number[] = [];
  const ranks: number[] = [];
  const items: unknown[] = [];
  return (group) => {
    let count = 0;
    for (let row = members.first(group); row >= 0; row = members.next(row)) {
      const own = rank(row);
      let at = count++;
      for (; at > 0 && (ranks[at - 1] > own || (ranks[at - 1] === own && rows[at - 1] > row)); at--) {
        rows[at] = rows[at - 1];
        ranks[at] = ranks[at - 1];
      }
      rows[at] = row;
      ranks[at] = own;
    }
    for (let at = 0; at < count; at++) items[at] = read(rows[at], at);
    while (items.length > count) items.pop();
    return items;
  };
};

const running = (members: Buckets, position: ByRow): ByRow<unknown> => {
  const positions: number[] = [];
  const pool: OpenRun[] = [];
  // One list for each number of runs, all over the same objects: resizing a list is slow.
  const lists: OpenRun[][] = [[]];
  return (group) => {
    let count = 0;
    for (let row = members.first(group); row >= 0; row = members.next(row)) {
      const own = position(row);
      let at = count++;
      for (; at > 0 && positions[at - 1] > own; at--) positions[at] = positions[at - 1];
      positions[at] = own;
    }
    let found = 0;
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && positions[end] <= positions[end - 1] + 1) end++;
      if (found === pool.length) {
        pool.push({ first: 0, last: 0, length: 0, count: 0 });
        lists.push(pool.slice());
      }
      const run = pool[found++];
      run.first = positions[start];
      run.last = positions[end - 1];
      run.length = run.last - run.first + 1;
      run.count = end - start;
    }
    return lists[found];
  };
};
