import type { NodeOf } from "../../graph/nodes.ts";
import { below, pathOf, type Selector } from "../../graph/paths.ts";
import { Signal } from "../../model/signal.ts";
import { Buckets } from "./buckets.ts";
import { type PairTest, pairTest, readsOf } from "./conditions.ts";
import { magnitude } from "./extremes.ts";
import { indexesFor, type Side } from "./indexes.ts";
import type { InTurn, Network, Step } from "./network.ts";
import { isCross, pairsOf, SIDES, type Tabulations } from "./pairs.ts";
import type { ByRow, Table } from "./table.ts";
import type { FloatCells } from "./trail.ts";

/**
 * Where groups want only a `min` or a `max` over a join, and their keys all come from one side, each row of that side
 * needs only its best partner. This gives those pairs and stores no others. Undefined for any other grouping.
 */
export function bestPartnerTable(network: Network, node: NodeOf<"group">): Table | undefined {
  const { input, collectors } = node;
  const side = bestPartnerSide(node);
  const { kind, of } = collectors[0] ?? {};
  if (side < 0 || input.kind !== "join" || !input.other || !of) return undefined;

  const { specialise, trail } = network;
  const { conditions } = input;
  const tables = [input.input, input.other].map((node) => network.table(node));
  const reads = SIDES.map((name, at) => [...readsOf(conditions, at as 0 | 1), ...below(name, [pathOf(of)])]);
  const changes = tables.map((table, at) => table.watch(reads[at]));
  const sides = indexesFor(network, tables, conditions).map((index, at): Side => ({ ...index, changed: changes[at] }));
  const [ours, theirs] = [tables[side], tables[1 - side]];
  const test = pairTest(network, conditions, tables);
  const known = isCross(conditions) ? new Map() : undefined;
  const value = pairValue(network, tables, of, known);
  const cost = specialise(costing)(test, value, side, kind === "min" ? 1 : -1);
  const chosen = new Buckets(trail, ours.size, theirs.size);
  const [seeking, output] = [0, 1].map(() => new Signal(ours.size));
  network.add(
    specialise(choosing)(
      sides[side],
      sides[1 - side],
      cost,
      chosen,
      trail.floats(ours.size),
      seeking,
      output,
      network.inTurn,
    ),
  );

  const rowsOf: ByRow[] = [(row) => row, (row) => chosen.bucketOf(row)];
  return {
    ...pairsOf(network, tables, side === 0 ? rowsOf : rowsOf.toReversed(), known),
    size: ours.size,
    used: ours.used,
    has: (row) => chosen.bucketOf(row) >= 0,
    watch: (paths) => network.merge([output, ours.watch(below(SIDES[side], paths))]),
  };
}

/** The side whose rows need only their best partner, or -1. */
export function bestPartnerSide({ input, keys, collectors }: NodeOf<"group">): number {
  const alone = collectors.length === 1 && ["min", "max"].includes(collectors[0].kind);
  if (input.kind !== "join" || !input.other || !alone) return -1;
  return SIDES.findIndex((name) => keys.every(([, key]) => `${pathOf(key)}.`.startsWith(`${name}.`)));
}

type PairValue = (left: number, right: number) => number;

/** Reads a number from any two rows, as if they were a pair. */
function pairValue(
  network: Network,
  tables: readonly Table[],
  of: Selector,
  known: Tabulations | undefined,
): PairValue {
  const rows = new Int32Array(2);
  const rowsOf = [0, 1].map((side) => network.specialise(pointing)(rows, side));
  const pair: Table = {
    ...pairsOf(network, tables, rowsOf, known),
    size: 1,
    has: () => true,
    watch: () => network.start,
  };
  return network.specialise(valuing)(rows, magnitude(network, pair, of).at);
}

const pointing = (rows: Int32Array, side: number) => (): number => rows[side];

const valuing =
  (rows: Int32Array, at: ByRow): PairValue =>
  (left, right) => {
    rows[0] = left;
    rows[1] = right;
    return at(0);
  };

/** The lower the better. NaN for two rows that do not pair, and the worst for a pair without a value. */
const costing =
  (test: PairTest, value: PairValue, side: number, sign: number): PairValue =>
  (row, other) => {
    const left = side === 0 ? row : other;
    const right = side === 0 ? other : row;
    if (!test(left, right)) return Number.NaN;
    const found = sign * value(left, right);
    return Number.isNaN(found) ? Number.POSITIVE_INFINITY : Math.min(found, Number.MAX_VALUE);
  };

const choosing = (
  ours: Side,
  theirs: Side,
  cost: PairValue,
  chosen: Buckets,
  costs: FloatCells,
  seeking: Signal,
  output: Signal,
  inTurn: InTurn,
): Step => {
  let best = -1;
  const least = new Float64Array(1);
  const compare = theirs.search((row, other) => {
    const found = cost(row, other);
    if (found < least[0] || (best < 0 && found === least[0])) {
      best = other;
      least[0] = found;
    }
    return false;
  });
  const offer = ours.search((other, row) => {
    if (seeking.flags[row] === 1) return false;
    const found = cost(row, other);
    if (chosen.bucketOf(row) < 0 ? !Number.isNaN(found) : found < costs.data[row]) {
      chosen.move(row, other);
      costs.set(row, found);
      output.mark(row);
    }
    return false;
  });
  const enter = (row: number): void => {
    ours.file(row, ours.place(row));
    seeking.mark(row);
  };
  const refile = (other: number): void => {
    theirs.file(other, theirs.place(other));
    for (let row = chosen.first(other); row >= 0; row = chosen.next(row)) seeking.mark(row);
  };
  const seek = (row: number): void => {
    best = -1;
    least[0] = Number.POSITIVE_INFINITY;
    if (ours.bucketOf(row) >= 0) compare(row, ours.bucketOf(row));
    chosen.move(row, best);
    costs.set(row, least[0]);
    output.mark(row);
  };
  return inTurn(
    [output, seeking],
    [ours.changed, enter],
    [theirs.changed, refile],
    [theirs.changed, (other) => theirs.bucketOf(other) >= 0 && offer(other, theirs.bucketOf(other))],
    [seeking, seek],
  );
};
