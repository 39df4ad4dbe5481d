import { type Condition, symmetric } from "../../graph/nodes.ts";
import { below } from "../../graph/paths.ts";
import { type Marker, Signal } from "../../model/signal.ts";
import { Buckets } from "./buckets.ts";
import { calling, codingVia, column, Dictionary } from "./columns.ts";
import { type PairTest, pairTest, readsOf } from "./conditions.ts";
import { itemReader } from "./items.ts";
import { type KeySpace, keySpace } from "./keys.ts";
import type { Network, Step } from "./network.ts";
import { type PartnerIndex, partnerIndex } from "./partners.ts";
import { MOST_MATCHES, Slots } from "./slots.ts";
import type { ByRow, Table } from "./table.ts";

const PRICE_CELLS = 2 ** 14;

/** One of a join's inputs. */
interface Side {
  readonly changed: Signal;
  readonly place: ByRow;
  /** Its rows by their keys. */
  readonly index: Buckets;
}

export function equalKeys(network: Network, tables: readonly Table[], conditions: readonly Condition[]): KeySpace {
  const equal = conditions.filter(({ kind }) => kind === "same");
  return keySpace(
    network,
    tables.map((table, side) => ({ table, keys: equal.map(({ sides }) => sides[side][0]) })),
  );
}

/** A row for each pair that meets the conditions. Without `right`, each two rows of `left` pair once, the lower first. */
export function joinTable(
  network: Network,
  left: Table,
  right: Table | undefined,
  conditions: readonly Condition[],
): Table & { readonly leftOf: ByRow } {
  const { own, trail } = network;
  const tables = [left, right ?? left];
  const oneIndex = !right && symmetric(conditions);
  const reads = [readsOf(conditions, 0), readsOf(conditions, 1)];
  const indexed = oneIndex ? [left] : tables;
  const changes = indexed.map((table, side) => table.watch(oneIndex ? reads.flat() : reads[side]));
  const partners = partnerIndex(network, indexed, equalKeys(network, indexed, conditions), conditions);
  const { space } = partners;
  const sides = indexed.map(({ size }, side): Side => {
    return { changed: changes[side], place: space.places[side], index: new Buckets(trail, size, space.size) };
  });
  const tests = conditions.flatMap((condition) => pairTest(network, condition, tables) ?? []);
  if (!right && !oneIndex) tests.unshift((a, b) => a < b);
  const test = tests.length === 0 ? () => true : tests.reduce((a, b) => own(passingBoth)(a, b));

  const slots = new Slots(trail, Math.min(MOST_MATCHES, left.size * tables[1].size), network.rule);
  const pairsOf = tables.map(({ size }) => new Buckets(trail, slots.size, size));
  const output = new Signal(slots.size);
  const [first, second = first] = sides;
  network.add(own(joining)(first, second, partners, test, slots, pairsOf[0], pairsOf[1], output));

  const rowsOf = pairsOf.map((pairs) => own(member)(pairs));
  const names = ["left", "right"];
  return {
    size: slots.size,
    used: () => slots.used(),
    origins: () => (pair) => tables.map((table, side) => [table, rowsOf[side](pair)]),
    leftOf: rowsOf[0],
    has: own(paired)(pairsOf[0]),
    reader: () =>
      itemReader(
        network,
        names.map((name, side) => [
          name,
          own(calling)(rowsOf[side], tables[side].reader() as (row: unknown) => unknown),
        ]),
      ),
    coding([head, ...rest]) {
      const side = names.indexOf(head);
      return side < 0 || rest.length === 0 ? undefined : codingVia(network, tables[side].coding(rest), rowsOf[side]);
    },
    watch(paths) {
      const more = names.flatMap((name, side) => {
        const further = below(name, paths).filter((path) => !reads[side].includes(path));
        return further.length === 0
          ? []
          : network.spread(tables[side].watch(further), slots.size, own(marking)(pairsOf[side]));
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
  const key = conditions.find(({ kind }) => kind === "related")?.sides[0][0];
  const facts = new Dictionary();
  const [a, b] = key
    ? tables.map((table, side) => network.own(calling)(rowsOf[side], column(network, table, key, facts) as never))
    : rowsOf;
  const [height, width] = key ? [facts.values.length, facts.values.length] : tables.map(({ size }) => size);
  // One less than a power of two, so that wrapping round mixes in the high digits.
  const cells = Math.max(1, Math.min(PRICE_CELLS - 1, height * width));
  return { cells, of: network.own(pairCell)(a as ByRow, b as ByRow, width, cells, unordered) };
}

const joining = (
  left: Side,
  right: Side,
  { width, partnersOf }: PartnerIndex,
  test: PairTest,
  slots: Slots,
  ofLeft: Buckets,
  ofRight: Buckets,
  output: Signal,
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
  return () => {
    output.clear();
    const { rows, count, flags } = left.changed;
    for (let at = 0; at < count; at++) {
      const row = rows[at];
      unpair(ofLeft, row);
      if (self) unpair(ofRight, row);
      left.index.move(row, left.place(row));
    }
    for (let at = 0; !self && at < right.changed.count; at++) {
      const row = right.changed.rows[at];
      unpair(ofRight, row);
      right.index.move(row, right.place(row));
    }
    for (let at = 0; at < count; at++) {
      const row = rows[at];
      const bucket = left.index.bucketOf(row);
      if (bucket < 0) continue;
      const partners = partnersOf(bucket % width);
      for (let each = 0, base = bucket - (bucket % width); each < partners.length; each++) {
        for (let other = right.index.first(base + partners[each]); other >= 0; other = right.index.next(other)) {
          // Two changed rows pair up on the lower one's turn.
          const turned = self && other <= row;
          if (turned && flags[other] === 1) continue;
          const a = turned ? other : row;
          const b = turned ? row : other;
          if (test(a, b)) pair(a, b);
        }
      }
    }
    for (let at = 0; !self && at < right.changed.count; at++) {
      const row = right.changed.rows[at];
      const bucket = right.index.bucketOf(row);
      if (bucket < 0) continue;
      const partners = partnersOf(bucket % width);
      for (let each = 0, base = bucket - (bucket % width); each < partners.length; each++) {
        for (let other = left.index.first(base + partners[each]); other >= 0; other = left.index.next(other)) {
          if (flags[other] === 0 && test(other, row)) pair(other, row);
        }
      }
    }
  };
};

const passingBoth =
  (first: PairTest, second: PairTest): PairTest =>
  (left, right) =>
    first(left, right) && second(left, right);

const member =
  (pairs: Buckets): ByRow =>
  (pair) =>
    pairs.bucketOf(pair);

const paired =
  (pairs: Buckets): ByRow<boolean> =>
  (pair) =>
    pairs.bucketOf(pair) >= 0;

export const marking =
  (buckets: Buckets) =>
  (bucket: number, into: Marker): void => {
    for (let row = buckets.first(bucket); row >= 0; row = buckets.next(row)) into.mark(row);
  };

const pairCell =
  (left: ByRow, right: ByRow, width: number, cells: number, unordered: boolean): ByRow =>
  (pair) => {
    const a = left(pair);
    const b = right(pair);
    return (unordered && b < a ? b * width + a : a * width + b) % cells;
  };
