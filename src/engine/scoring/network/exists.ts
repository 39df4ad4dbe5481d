import type { Condition } from "../../graph/nodes.ts";
import { Signal } from "../../model/signal.ts";
import { Buckets } from "./buckets.ts";
import { readsOf } from "./conditions.ts";
import { both } from "./entity-table.ts";
import { equalKeys, joinTable, marking } from "./join.ts";
import type { Network, Step } from "./network.ts";
import type { ByRow, Table } from "./table.ts";
import type { IntCells } from "./trail.ts";

/** Keeps the rows of `left` for which some row of `right` meets the conditions, or with `wanted` false, none does. */
export function existsTable(
  network: Network,
  left: Table,
  right: Table,
  conditions: readonly Condition[],
  wanted: boolean,
): Table {
  const find = conditions.every(({ kind }) => kind === "same") ? byCounting : byPairing;
  const { found, changed } = find(network, left, right, conditions);
  return {
    ...left,
    has: network.own(both)(left.has, network.own(agreeing)(found, wanted)),
    watch: (paths) => network.merge([left.watch(paths), ...changed]),
  };
}

interface Search {
  readonly found: ByRow<boolean>;
  /** The left rows for which the answer may have changed. */
  readonly changed: readonly Signal[];
}

/** With equal keys alone no pair is needed, only how many right rows have each key. */
function byCounting(network: Network, left: Table, right: Table, conditions: readonly Condition[]): Search {
  const { own, trail } = network;
  const [ofLeft, ofRight] = [left.watch(readsOf(conditions, 0)), right.watch(readsOf(conditions, 1))];
  const space = equalKeys(network, [left, right], conditions);
  const index = new Buckets(trail, left.size, space.size);
  const counts = trail.ints(space.size);
  const flips = new Signal(space.size);
  network.add(own(reindexing)(ofLeft, index, space.places[0]));
  network.add(own(tallying)(ofRight, space.places[1], trail.ints(right.size), counts, flips));
  return {
    found: own(keyFound)(index, counts.data),
    changed: [ofLeft, network.spread(flips, left.size, own(marking)(index))],
  };
}

function byPairing(network: Network, left: Table, right: Table, conditions: readonly Condition[]): Search {
  const { own, trail } = network;
  const pairs = joinTable(network, left, right, conditions);
  const counts = trail.ints(left.size);
  const flips = new Signal(left.size);
  network.add(own(tallying)(pairs.watch([]), pairs.leftOf, trail.ints(pairs.size), counts, flips));
  return { found: (row) => counts.data[row] > 0, changed: [flips] };
}

const reindexing =
  (input: Signal, index: Buckets, place: ByRow): Step =>
  () => {
    for (let at = 0; at < input.count; at++) index.move(input.rows[at], place(input.rows[at]));
  };

const tallying =
  (input: Signal, place: ByRow, held: IntCells, counts: IntCells, flips: Signal): Step =>
  () => {
    flips.clear();
    for (let at = 0; at < input.count; at++) {
      const row = input.rows[at];
      const old = held.data[row] - 1;
      const now = place(row);
      if (old === now) continue;
      held.set(row, now + 1);
      if (old >= 0) counts.set(old, counts.data[old] - 1);
      if (now >= 0) counts.set(now, counts.data[now] + 1);
      if (old >= 0 && counts.data[old] === 0) flips.mark(old);
      if (now >= 0 && counts.data[now] === 1) flips.mark(now);
    }
  };

const keyFound =
  (index: Buckets, counts: Int32Array): ByRow<boolean> =>
  (row) =>
    index.bucketOf(row) >= 0 && counts[index.bucketOf(row)] > 0;

const agreeing =
  (found: ByRow<boolean>, wanted: boolean): ByRow<boolean> =>
  (row) =>
    found(row) === wanted;
