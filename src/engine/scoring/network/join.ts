import type { Condition } from "../../graph/nodes.ts";
import { below } from "../../graph/paths.ts";
import { Signal } from "../../model/signal.ts";
import { Buckets } from "./buckets.ts";
import { calling, codingOf, column } from "./columns.ts";
import { type PairTest, pairTest, readsOf } from "./conditions.ts";
import { Dictionary } from "./dictionary.ts";
import { indexesFor, type Side, sharesIndex } from "./indexes.ts";
import type { InTurn, Network, Step } from "./network.ts";
import { isCross, marking, pairsOf, SIDES } from "./pairs.ts";
import { Slots } from "./slots.ts";
import type { ByRow, Table } from "./table.ts";

const PRICE_CELLS = 2 ** 14;

/** A row for each pair that meets the conditions. Without `right`, each two rows of `left` pair once, in their order. */
export function joinTable(
  network: Network,
  left: Table,
  right: Table | undefined,
  conditions: readonly Condition[],
): Table {
  const { specialise, trail } = network;
  const tables = [left, right ?? left];
  const oneIndex = !right && sharesIndex(conditions);
  const reads = [readsOf(conditions, 0), readsOf(conditions, 1)];
  const indexed = oneIndex ? [left] : tables;
  const changes = indexed.map((table, side) => table.watch(oneIndex ? reads.flat() : reads[side]));
  const [first, second = first] = indexesFor(network, indexed, conditions).map(
    (index, side): Side => ({ ...index, changed: changes[side] }),
  );
  const { compare } = left;
  const inOrder: PairTest = compare ? (a, b) => compare(a, b) < 0 : specialise(ascending)();
  const test = pairTest(network, conditions, tables, right || oneIndex ? undefined : inOrder);

  const slots = new Slots(trail, Math.min(network.mostMatches, left.size * tables[1].size), network.rule);
  const byRow = tables.map(({ size }) => new Buckets(trail, slots.size, size));
  const output = new Signal(slots.size);
  network.add(specialise(joining)(first, second, inOrder, test, slots, byRow[0], byRow[1], output, network.inTurn));

  const rowsOf = byRow.map((pairs) => specialise(member)(pairs));
  const pairs = pairsOf(network, tables, rowsOf, isCross(conditions) ? new Map() : undefined);
  return {
    ...pairs,
    size: slots.size,
    used: () => slots.used(),
    has: specialise(paired)(byRow[0]),
    watch(given) {
      const paths = given.filter((read) => typeof read === "string" || !pairs.tabulated?.(read));
      const more = SIDES.flatMap((name, side) => {
        const further = below(name, paths).filter((path) => !reads[side].includes(path));
        return further.length === 0
          ? []
          : network.spread(tables[side].watch(further), slots.size, specialise(marking)(byRow[side]));
      });
      return network.merge([output, ...more]);
    },
    identity: identityOf(network, tables, rowsOf, conditions, !right),
  };
}

function identityOf(
  network: Network,
  tables: readonly Table[],
  rowsOf: readonly ByRow[],
  conditions: readonly Condition[],
  unordered: boolean,
): Table["identity"] {
  const related = conditions.find(({ kind }) => kind === "related")?.sides[0][0];
  const key = related && tables.every((table) => codingOf(table, related)) ? related : undefined;
  const facts = new Dictionary();
  const [a, b] = key
    ? tables.map((table, side) =>
        network.specialise(calling)(rowsOf[side], column(network, table, key, facts) as never),
      )
    : rowsOf;
  const [height, width] = key ? [facts.values.length, facts.values.length] : tables.map(({ size }) => size);
  // One less than a power of two, so that wrapping round mixes in the high digits.
  const cells = Math.max(1, Math.min(PRICE_CELLS - 1, height * width));
  return { cells, of: network.specialise(pairCell)(a as ByRow, b as ByRow, width, cells, unordered) };
}

const joining = (
  left: Side,
  right: Side,
  inOrder: PairTest,
  test: PairTest,
  slots: Slots,
  ofLeft: Buckets,
  ofRight: Buckets,
  output: Signal,
  inTurn: InTurn,
): Step => {
  const self = left === right;
  const unpair = (pairs: Buckets, row: number): void => {
    for (let pair = pairs.first(row); pair >= 0; pair = pairs.first(row)) {
      ofLeft.move(pair, -1);
      ofRight.move(pair, -1);
      slots.give(pair);
      output.mark(pair);
    }
  };
  const pair = (a: number, b: number): void => {
    const slot = slots.take();
    ofLeft.move(slot, a);
    ofRight.move(slot, b);
    output.mark(slot);
  };
  const { flags } = left.changed;
  const findRight = right.search((row, other) => {
    // Two changed rows pair up on the lower one's turn.
    if (self && other <= row && flags[other] === 1) return false;
    const turned = self && inOrder(other, row);
    const a = turned ? other : row;
    const b = turned ? row : other;
    if (test(a, b)) pair(a, b);
    return false;
  });
  const findLeft = left.search((row, other) => {
    if (flags[other] === 0 && test(other, row)) pair(other, row);
    return false;
  });
  const refileLeft = (row: number): void => {
    unpair(ofLeft, row);
    if (self) unpair(ofRight, row);
    left.file(row, left.place(row));
  };
  const refileRight = (row: number): void => {
    unpair(ofRight, row);
    right.file(row, right.place(row));
  };
  const pairLeft = (row: number): unknown => left.bucketOf(row) >= 0 && findRight(row, left.bucketOf(row));
  const pairRight = (row: number): unknown => right.bucketOf(row) >= 0 && findLeft(row, right.bucketOf(row));
  return self
    ? inTurn([output], [left.changed, refileLeft], [left.changed, pairLeft])
    : inTurn(
        [output],
        [left.changed, refileLeft],
        [right.changed, refileRight],
        [left.changed, pairLeft],
        [right.changed, pairRight],
      );
};

const ascending = (): PairTest => (a, b) => a < b;

const member =
  (pairs: Buckets): ByRow =>
  (pair) =>
    pairs.bucketOf(pair);

const paired =
  (pairs: Buckets): ByRow<boolean> =>
  (pair) =>
    pairs.bucketOf(pair) >= 0;

const pairCell =
  (left: ByRow, right: ByRow, width: number, cells: number, unordered: boolean): ByRow =>
  (pair) => {
    const a = left(pair);
    const b = right(pair);
    return (unordered && b < a ? b * width + a : a * width + b) % cells;
  };
