import type { Condition } from "../../graph/nodes.ts";
import { Signal } from "../../model/signal.ts";
import { Buckets } from "./buckets.ts";
import { type PairTest, pairTest, readsOf } from "./conditions.ts";
import { both } from "./entity-table.ts";
import { equalKeys, indexesFor, type Side } from "./indexes.ts";
import type { InTurn, Network, Step } from "./network.ts";
import { marking } from "./pairs.ts";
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
  const find = conditions.every(({ kind }) => kind === "same") ? byCounting : byWitness;
  const changes = [left.watch(readsOf(conditions, 0)), right.watch(readsOf(conditions, 1))];
  const { found, changed } = find(network, [left, right], changes, conditions);
  return {
    ...left,
    has: network.specialise(both)(left.has, network.specialise(agreeing)(found, wanted)),
    watch: (paths) => network.merge([left.watch(paths), ...changed]),
  };
}

type Find = (
  network: Network,
  tables: readonly Table[],
  changes: readonly Signal[],
  conditions: readonly Condition[],
) => {
  readonly found: ByRow<boolean>;
  /** The left rows for which the answer may have changed. */
  readonly changed: readonly Signal[];
};

/** With equal keys alone no pair is needed, only how many right rows have each key. */
const byCounting: Find = (network, [left, right], [ofLeft, ofRight], conditions) => {
  const { specialise, trail } = network;
  const space = equalKeys(network, [left, right], conditions);
  const index = new Buckets(trail, left.size, space.size);
  const counts = trail.ints(space.size);
  const flips = new Signal(space.size);
  network.add(specialise(reindexing)(ofLeft, index, space.places[0]));
  network.add(specialise(tallying)(ofRight, space.places[1], trail.ints(right.size), counts, flips));
  return {
    found: specialise(keyFound)(index, counts.data),
    changed: [ofLeft, network.spread(flips, left.size, specialise(marking)(index))],
  };
};

/** Each left row remembers one partner, its witness. Only those without one are in the left index. */
const byWitness: Find = (network, tables, changes, conditions) => {
  const { specialise, trail } = network;
  const [left, right] = indexesFor(network, tables, conditions).map((index, side) => ({
    ...index,
    changed: changes[side],
  }));
  const witnessed = new Buckets(trail, tables[0].size, tables[1].size);
  const [seeking, flips] = [0, 1].map(() => new Signal(tables[0].size));
  network.add(
    specialise(witnessing)(
      left,
      right,
      pairTest(network, conditions, tables),
      witnessed,
      seeking,
      flips,
      network.inTurn,
    ),
  );
  return { found: specialise(hasWitness)(witnessed), changed: [flips] };
};

const witnessing = (
  left: Side,
  right: Side,
  test: PairTest,
  witnessed: Buckets,
  seeking: Signal,
  flips: Signal,
  inTurn: InTurn,
): Step => {
  let witness = -1;
  const findWitness = right.search((row, other) => {
    witness = other;
    return test(row, other);
  });
  const vouch = left.search((other, row) => {
    if (seeking.flags[row] === 0 && flips.flags[row] === 0 && test(row, other)) {
      witnessed.move(row, other);
      flips.mark(row);
    }
    return false;
  });
  const refile = (other: number): void => {
    right.file(other, right.place(other));
    for (let row = witnessed.first(other); row >= 0; row = witnessed.next(row)) seeking.mark(row);
  };
  const offer = (other: number): unknown => right.bucketOf(other) >= 0 && vouch(other, right.bucketOf(other));
  const seek = (row: number): void => {
    const bucket = left.place(row);
    const found = bucket >= 0 && findWitness(row, bucket);
    if (found !== witnessed.bucketOf(row) >= 0) flips.mark(row);
    witnessed.move(row, found ? witness : -1);
    left.file(row, found ? -1 : bucket);
  };
  return inTurn(
    [flips, seeking],
    [left.changed, (row) => seeking.mark(row)],
    [right.changed, refile],
    [right.changed, offer],
    // An index must not change while it is searched.
    [flips, (row) => left.file(row, -1)],
    [seeking, seek],
  );
};

const hasWitness =
  (witnessed: Buckets): ByRow<boolean> =>
  (row) =>
    witnessed.bucketOf(row) >= 0;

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
