import type { Condition } from "../../graph/nodes.ts";
import { Dictionary } from "../network/dictionary.ts";
import type { Block, Code } from "./block.ts";
import { type Column, key, ordinal } from "./columns.ts";
import type { Generator } from "./generator.ts";
import { Unsupported } from "./program.ts";
import type { Table } from "./table.ts";

const LARGEST_RELATION = 2 ** 26;

/** A condition on two rows that both hold a match. */
export interface PairTest {
  /** What it reads of the left one, and of the right one. */
  readonly paths: readonly (readonly string[])[];
  write(block: Block, left: Code, right: Code): Code;
  /** The answer for good. It may turn out to read a variable. */
  readonly settle?: (left: number, right: number) => boolean;
  readonly facts?: Relation;
}

export interface Relation {
  /** Each side's fact. */
  readonly columns: readonly Column[];
  readonly count: number;
  holds(left: number, right: number): boolean;
}

export function pairTest(generator: Generator, condition: Condition, tables: readonly Table[]): PairTest {
  const { program } = generator;
  const measures = (): Column[][] =>
    tables.map((table, side) => condition.sides[side].map((of) => ordinal(generator, table, of)));
  const facts = new Dictionary();
  const keys = (): Column[][] => tables.map((table, side) => [key(generator, table, condition.sides[side][0], facts)]);
  switch (condition.kind) {
    case "same":
      return comparing(
        keys(),
        ([a], [b]) => a >= 0 && a === b,
        ([a], [b]) => `${a} >= 0 && ${a} === ${b}`,
      );
    case "lessThan":
      return comparing(
        measures(),
        ([a], [b]) => a < b,
        ([a], [b]) => `${a} < ${b}`,
      );
    case "overlapping":
      return comparing(
        measures(),
        ([from, to], [otherFrom, otherTo]) => from < otherTo && otherFrom < to,
        ([from, to], [otherFrom, otherTo]) => `${from} < ${otherTo} && ${otherFrom} < ${to}`,
      );
    case "where": {
      const call = generator.caller(condition.test);
      const [left, right] = tables.map(({ itemAt }) => itemAt);
      return {
        paths: [["*"], ["*"]],
        write: (block, a, b) => call(block, tables[0].item(block, a), tables[1].item(block, b)),
        settle: left && right && ((a, b) => condition.test(left(a), right(b))),
      };
    }
    case "related": {
      const columns = keys();
      const { values } = facts;
      const count = values.length;
      if (facts.open || count * count > LARGEST_RELATION) throw new Unsupported();
      const answers = new Uint8Array(count * count);
      const ask = (a: number, b: number): number =>
        (answers[a * count + b] ||= condition.test(values[a], values[b]) ? 2 : 1);
      const holds = (a: number, b: number): boolean => a >= 0 && b >= 0 && ask(a, b) === 2;
      const call = generator.caller(ask);
      const test = comparing(
        columns,
        ([a], [b]) => holds(a, b),
        ([a], [b], block) => {
          const answer = block.variable(`(${a} | ${b}) < 0 ? 1 : ${program.value(answers)}[${a} * ${count} + ${b}]`);
          block.when(`${answer} === 0`, (unknown) => unknown.add(`${answer} = ${call(unknown, a, b)}`));
          return `${answer} === 2`;
        },
      );
      return { ...test, facts: { columns: columns.flat(), count, holds } };
    }
    default:
      throw new Unsupported();
  }
}

function comparing(
  columns: readonly (readonly Column[])[],
  holds: (left: number[], right: number[]) => boolean,
  write: (left: Code[], right: Code[], block: Block) => Code,
): PairTest {
  const fixed = (side: number, row: number): number[] => columns[side].map((column) => column.fixed?.[row] ?? 0);
  const read = (block: Block, side: number, row: Code): Code[] =>
    columns[side].map((column) => column.read(block, row));
  return {
    paths: columns.map((side) => side.flatMap(({ paths }) => paths)),
    write: (block, left, right) => write(read(block, 0, left), read(block, 1, right), block),
    settle: columns.flat().every((column) => column.fixed) ? (a, b) => holds(fixed(0, a), fixed(1, b)) : undefined,
  };
}

/** Writes the body for where two rows pass all the tests. */
export function whenPassing(
  block: Block,
  [test, ...rest]: readonly PairTest[],
  left: Code,
  right: Code,
  body: (block: Block) => void,
): void {
  if (test) block.when(test.write(block, left, right), (inner) => whenPassing(inner, rest, left, right, body));
  else body(block);
}
