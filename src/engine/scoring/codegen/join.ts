import type { Condition } from "../../graph/nodes.ts";
import { below } from "../../graph/paths.ts";
import { asRecord } from "../../model/equality.ts";
import { Dictionary } from "../network/dictionary.ts";
import { SIDES } from "../network/pairs.ts";
import type { Reader } from "./block.ts";
import { key } from "./columns.ts";
import { type PairTest, pairTest, whenPassing } from "./conditions.ts";
import type { Generator } from "./generator.ts";
import { Unsupported } from "./program.ts";
import { codingVia, filled, fixedFan, lookup, type Table, through } from "./table.ts";

const MOST_CANDIDATES = 2 ** 21;
/** One less than a power of two, so that wrapping round mixes in the high digits. */
export const PAIR_CELLS = 2 ** 14 - 1;

/** The equal keys of a join that never change, as a number for each row of each side, and the other conditions. */
export interface FixedKeys {
  readonly places: readonly Int32Array[];
  /** For each number: the rows of the right side. */
  readonly rights: readonly (readonly number[])[];
  /** How many pairs have equal numbers. */
  readonly candidates: number;
  readonly others: readonly Condition[];
}

export function fixedKeys(generator: Generator, tables: readonly Table[], conditions: readonly Condition[]): FixedKeys {
  let places = tables.map(({ size }) => new Int32Array(size));
  const others = conditions.filter(({ kind, sides }) => {
    if (kind !== "same") return true;
    const [values, combinations] = [new Dictionary(), new Dictionary()];
    const codes = tables.flatMap((table, side) => [key(generator, table, sides[side][0], values).fixed ?? []]);
    if (codes.some(({ length }, side) => length < tables[side].size)) return true;
    places = places.map((before, side) =>
      before.map((place, row) =>
        (place | codes[side][row]) < 0 ? -1 : combinations.code(place * values.values.length + codes[side][row]),
      ),
    );
    return false;
  });
  const rights: number[][] = [];
  for (const [row, place] of places[1].entries()) {
    if (place < 0) continue;
    rights[place] ??= [];
    rights[place].push(row);
  }
  const candidates = places[0].reduce((sum, place) => sum + (rights[place]?.length ?? 0), 0);
  return { places, rights, candidates, others };
}

/**
 * A row for each pair that the facts allow, which holds a match while it meets the other conditions too.
 * With `unique`, the two tables are one, and each two of its rows pair once, the lower first.
 */
export function joinTable(
  generator: Generator,
  tables: readonly Table[],
  conditions: readonly Condition[],
  unique: boolean,
): Table & { readonly lefts: Int32Array } {
  const { program } = generator;
  const keys = fixedKeys(generator, tables, conditions);
  // Rows that an equal key would keep apart must not all be visited.
  const crowded = keys.candidates > 64 * (tables[0].size + tables[1].size);
  const indexed = keys.others.some(({ kind }) => kind === "same" || kind === "overlapping");
  if (keys.candidates > MOST_CANDIDATES || (crowded && indexed)) throw new Unsupported();
  let rows = candidatesOf(keys, unique);
  const tests = keys.others
    .map((condition) => pairTest(generator, condition, tables))
    .filter((test) => {
      const kept = settled(generator, test, rows);
      rows = kept ?? rows;
      return !kept;
    });
  const rowsOf = rows.map((each) => lookup(program, each));
  const fans = rows.map((each, side) => fixedFan(program, tables[side].size, each));
  const [left, right] = tables;
  return {
    ...pairTable(generator, tables, rowsOf),
    size: rows[0].length,
    lefts: rows[0],
    mostCells: PAIR_CELLS,
    within(block, pair, body) {
      const [a, b] = rowsOf.map((read) => read(block, pair));
      left.within(block, a, (first) => right.within(first, b, (both) => whenPassing(both, tests, a, b, body)));
    },
    coding([head, ...rest]) {
      const side = SIDES.indexOf(head);
      return side < 0 ? undefined : codingVia(program, tables[side].coding(rest), rows[side]);
    },
    watch: (paths) =>
      SIDES.flatMap((name, side) =>
        through(tables[side].watch([...below(name, paths), ...tests.flatMap((test) => test.paths[side])]), fans[side]),
      ),
    itemAt:
      left.itemAt &&
      right.itemAt &&
      ((pair) => asRecord({ left: left.itemAt?.(rows[0][pair]), right: right.itemAt?.(rows[1][pair]) })),
  };
}

/** How a pair is read, given how to get its two rows. */
export function pairTable(
  { program }: Generator,
  tables: readonly Table[],
  rowsOf: readonly Reader[],
): Pick<Table, "item" | "collected"> {
  const ofSide =
    (side: number, read: Reader): Reader =>
    (block, pair) =>
      read(block, rowsOf[side](block, pair));
  return {
    item: filled(
      program,
      SIDES.map((name, side) => [name, ofSide(side, tables[side].item)]),
    ),
    collected([head, ...rest]) {
      const side = SIDES.indexOf(head);
      const read = tables[side]?.collected?.(rest);
      return read && ofSide(side, read);
    },
  };
}

function candidatesOf({ places, rights }: FixedKeys, unique: boolean): Int32Array[] {
  const rows: number[][] = [[], []];
  for (const [a, place] of places[0].entries()) {
    for (const b of rights[place] ?? []) {
      if (unique && b <= a) continue;
      rows[0].push(a);
      rows[1].push(b);
    }
  }
  return rows.map((each) => Int32Array.from(each));
}

/** The pairs that pass a test, if no variable has a say in it. */
function settled({ plan }: Generator, { settle }: PairTest, rows: readonly Int32Array[]): Int32Array[] | undefined {
  const passed = settle && plan.traps.attempt(() => rows[0].map((a, pair) => (settle(a, rows[1][pair]) ? 1 : 0)));
  return passed && rows.map((each) => each.filter((_, pair) => passed[pair] === 1));
}
