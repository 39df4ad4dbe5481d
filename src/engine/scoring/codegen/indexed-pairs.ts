import { type Condition, type NodeOf, type Penalty, symmetric } from "../../graph/nodes.ts";
import { below } from "../../graph/paths.ts";
import type { ScoreLedger } from "../ledger.ts";
import { Buckets } from "../network/buckets.ts";
import { SIDES } from "../network/pairs.ts";
import type { Block, Body, Code } from "./block.ts";
import { type PairTest, pairTest, whenPassing } from "./conditions.ts";
import type { Generator } from "./generator.ts";
import { fixedKeys, PAIR_CELLS, pairTable } from "./join.ts";
import { KeptPairs } from "./kept-pairs.ts";
import { keySpace } from "./keys.ts";
import { partnersOf } from "./partners.ts";
import { type Accounting, amountOf } from "./penalty.ts";
import { Unsupported } from "./program.ts";
import { ChangedRows, type Table } from "./table.ts";

/** Beyond this many rows to a key, the network's ordered index finds overlaps sooner. */
const MOST_SCANNED = 64;

/** Whether a join's pairs are better found by looking up a changed row's new key than by listing them beforehand. */
export function needsIndex(generator: Generator, { input, other, conditions }: NodeOf<"join">): boolean {
  const tables = [input, other ?? input].map((node) => generator.table(node));
  const { candidates, others } = fixedKeys(generator, tables, conditions);
  return others.some(({ kind }) => kind === "same") && candidates > 2 * (tables[0].size + tables[1].size);
}

/**
 * Prices the pairs of a join on keys that change. A changed row ends its costly pairs, and looks for new ones among
 * the unchanged rows with its new key, and among the changed ones before it. Nothing is written until the move is made.
 */
export function priceIndexedPairs(
  generator: Generator,
  { input, other, conditions }: NodeOf<"join">,
  penalty: Penalty,
  accounting: Accounting,
  ledger: ScoreLedger,
): void {
  const { program, trail, current } = generator;
  const tables = [input, other ?? input].map((node) => generator.table(node));
  const self = !other && symmetric(conditions);
  const equal = conditions.filter(({ kind }) => kind === "same");
  const indexed = self ? [tables[0]] : tables;
  const space = keySpace(
    generator,
    indexed.map((table, side) => ({ table, keys: equal.map(({ sides }) => sides[side][0]) })),
  );
  const tests = conditions.flatMap((each) => (each.kind === "same" ? [] : pairTest(generator, each, tables)));
  const crowd = tables[1].size / space.size;
  const relation = self ? tests.find(({ facts }) => facts?.columns[0].fixed) : undefined;
  const partners = relation?.facts && partnersOf(generator, relation.facts, tables[0].size, space.size);
  if (!partners && crowd > MOST_SCANNED && conditions.some(isOrdered)) throw new Unsupported();
  if (!other && !self) tests.unshift({ paths: [[], []], write: (_, a, b) => `${a} < ${b}` });

  const amount = amountOf(generator, looseTable(generator, tables), penalty, accounting);
  const reads = SIDES.map((name, side) => [...tests.flatMap(({ paths }) => paths[side]), ...below(name, amount.paths)]);
  const roles = (side: number): number[] => (self ? [0, 1] : [side]);
  const sides = indexed.map((table, side) => {
    const { place, paths } = space.sides[side];
    const [changed, places] = [new ChangedRows(program, table.size), new Int32Array(table.size)];
    const step = generator.step(
      table.size,
      table.watch([...paths, ...(self ? reads.flat() : reads[side])]),
      (outer, rows) => {
        changed.clear(outer);
        rows((block, row) =>
          changed.mark(block, row, (fresh) => fresh.add(`${program.value(places)}[${row}] = ${place(fresh, row)}`)),
        );
      },
    );
    if (accounting.hard && !penalty.rewards) step.broken = (row) => roles(side).map((role) => kept.paired(role, row));
    return { changed, places, index: new Buckets(trail, table.size, space.size), bits: partners?.bits };
  });
  const kept: KeptPairs = new KeptPairs(generator, ledger, sides, tables);
  generator.deferred.push(kept);

  const cellOf = cellsOf(tests, tables, accounting, !other);
  const pairUp = (block: Block, side: number, row: Code, partner: Code, untested: readonly PairTest[]): void => {
    const lower = side === 0 ? row : partner;
    const a = self ? block.constant(`${program.value(Math.min)}(${row}, ${partner})`) : lower;
    const b = block.constant(`${row} + ${partner} - ${a}`);
    whenPassing(block, untested, a, b, (match) => {
      const units = match.constant(amount.read(match, `${a} ${b}`));
      match.when(`${units} !== 0`, (costs) =>
        kept.begin(costs, a, b, penalty.rewards ? `0 - ${units}` : units, cellOf(costs, a, b)),
      );
    });
  };

  // The changed rows of the left side are linked by their new keys.
  const [heads, nexts] = [space.size, tables[0].size].map((size) => program.value(new Int32Array(size)));
  const stamp = program.stamps(space.size);
  const findPartners = (block: Block, side: number, row: Code, key: Code): void => {
    const { changed, index, places } = sides[self ? 0 : 1 - side];
    const found: Body = (inner, partner) => pairUp(inner, side, row, partner, tests);
    const known: Body = (inner, partner) =>
      pairUp(
        inner,
        side,
        row,
        partner,
        tests.filter((test) => test !== relation),
      );
    if (partners && !partners.bits) {
      partners.each(block, row, key, (inner, partner) => {
        const moved = `${partner} < ${row} && ${program.value(places)}[${partner}] === ${key}`;
        const stayed = `${program.value(index.homes.data)}[${partner}] === ${key} + 1`;
        inner.when(`${changed.has(partner)} ? ${moved} : ${stayed}`, (same) => known(same, partner));
      });
      return;
    }
    const unchanged: Body = (inner, partner) =>
      inner.when(`!(${changed.has(partner)})`, (still) => (partners ? known : found)(still, partner));
    if (partners) partners.each(block, row, key, unchanged);
    else generator.members(index).each(block, key, unchanged);
    const first = block.constant(`${stamp(key)} === epoch ? ${heads}[${key}] : 0`);
    if (self || side === 1) block.chain(first, (partner) => `${nexts}[${partner}]`, found);
    if (side === 1) return;
    block.add(`${nexts}[${row}] = ${first}`);
    block.add(`${heads}[${key}] = ${row} + 1`);
    block.add(`${stamp(key)} = epoch`);
  };
  const step = generator.step(0, undefined, (outer) => {
    kept.clear(outer);
    for (const [side, { changed, places }] of sides.entries()) {
      changed.each(outer, (block, row) => {
        for (const role of roles(side)) kept.end(block, role, row);
        const key = block.constant(`${program.value(places)}[${row}]`);
        block.when(`${key} >= 0`, (match) => findPartners(match, side, row, key));
      });
    }
  });
  step.priced.push(current.rule);
}

const isOrdered = ({ kind }: Condition): boolean => kind === "overlapping" || kind === "lessThan";

/** Pairs that have no number: the code of a row is those of its two rows, with a space between. */
function looseTable(generator: Generator, tables: readonly Table[]): Table {
  const rowsOf = [0, 1].map((side) => (_: Block, pair: Code) => pair.split(" ")[side]);
  return {
    ...pairTable(generator, tables, rowsOf),
    size: 0,
    within: () => {},
    coding: () => undefined,
    watch: () => [],
  };
}

/** A pair's cell goes by its two facts where they are related, and otherwise by its two rows. */
function cellsOf(
  tests: readonly PairTest[],
  tables: readonly Table[],
  { open, first }: Accounting,
  unordered: boolean,
): (block: Block, left: Code, right: Code) => Code {
  const facts = tests.find((test) => test.facts)?.facts;
  const [height, width] = tables.map(({ size }) => facts?.count ?? size);
  const cells = open(Math.min(PAIR_CELLS, height * width));
  return (block, ...rows) => {
    if (cells === 1) return first;
    const [a, b] = rows.map((row, side) => facts?.columns[side].read(block, row) ?? row);
    const place = `${a} * ${width} + ${b}`;
    return `${first} + (${unordered ? `${b} < ${a} ? ${b} * ${width} + ${a} : ${place}` : place}) % ${cells}`;
  };
}
