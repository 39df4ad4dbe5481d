import type { IntCells, Trail } from "../network/trail.ts";
import type { Block, Body, Code } from "./block.ts";
import type { Relation } from "./conditions.ts";
import type { Generator } from "./generator.ts";

const SAMPLED_ROWS = 8;
const MOST_WORDS = 2 ** 22;

/** A way to find the rows that facts relate to a row, other than testing all that have its key. */
export interface Partners {
  /** With `bits` it visits those that had the key before the move, and otherwise all. */
  each(block: Block, row: Code, key: Code, body: Body): void;
  readonly bits?: RowBits;
}

/** For each key, a bit for each row that has it. */
export class RowBits {
  readonly cells: IntCells;

  constructor(
    trail: Trail,
    keys: number,
    readonly words: number,
  ) {
    this.cells = trail.ints(keys * words);
  }

  move(row: number, from: number, to: number): void {
    if (from === to) return;
    if (from >= 0) this.flip(from * this.words + (row >> 5), row);
    if (to >= 0) this.flip(to * this.words + (row >> 5), row);
  }

  private flip(word: number, row: number): void {
    this.cells.set(word, this.cells.data[word] ^ (1 << row));
  }
}

/** Picks a list of each row's partners, or bits for them, if either is faster. Both are made when first needed. */
export function partnersOf(
  generator: Generator,
  { columns, holds }: Relation,
  size: number,
  keys: number,
): Partners | undefined {
  const { trail } = generator;
  const facts = columns[0].fixed ?? [];
  const find = (row: number): number[] => {
    const found: number[] = [];
    for (let other = 0; other < row; other++) if (holds(facts[other], facts[row])) found.push(other);
    for (let other = row + 1; other < size; other++) if (holds(facts[row], facts[other])) found.push(other);
    return found;
  };
  let listed = 0;
  for (let at = 0; at < SAMPLED_ROWS; at++)
    listed += find(Math.floor((at * size) / SAMPLED_ROWS)).length / SAMPLED_ROWS;
  const words = (size >> 5) + 1;
  // In steps that take about the same time: a word of bits, half a listed row, a quarter of a tested one.
  const [byBits, byList, byKey] = [
    Math.max(keys, size) * words > MOST_WORDS ? Number.POSITIVE_INFINITY : words,
    2 * listed,
    (4 * size) / keys,
  ];
  if (byKey <= Math.min(byBits, byList)) return undefined;

  return byList < byBits
    ? byListing(generator, find, size)
    : byMasking(generator, find, size, new RowBits(trail, keys, words));
}

function byListing(generator: Generator, find: (row: number) => number[], size: number): Partners {
  const known = new Array<Int32Array | undefined>(size).fill(undefined);
  const list = generator.caller((row: number) => (known[row] = Int32Array.from(find(row))));
  return {
    each(block, row, _key, body) {
      const rows = block.variable(`${generator.program.value(known)}[${row}]`);
      block.when(`!${rows}`, (unknown) => unknown.add(`${rows} = ${list(unknown, row)}`));
      block.range("0", `${rows}.length`, (inner, at) => body(inner, inner.constant(`${rows}[${at}]`)));
    },
  };
}

function byMasking(generator: Generator, find: (row: number) => number[], size: number, bits: RowBits): Partners {
  const { program } = generator;
  const { words } = bits;
  const [masks, known] = [new Int32Array(size * words), new Uint8Array(size)];
  const mask = generator.caller((row: number): void => {
    for (const other of find(row)) masks[row * words + (other >> 5)] |= 1 << other;
    known[row] = 1;
  });
  return {
    bits,
    each(block, row, key, body) {
      block.when(`${program.value(known)}[${row}] === 0`, (unknown) => mask(unknown, row));
      const [related, keyed] = [row, key].map((each) => block.constant(`${each} * ${words}`));
      block.range("0", `${words}`, (inner, word) => {
        const both = inner.variable(
          `${program.value(masks)}[${related} + ${word}] & ${program.value(bits.cells.data)}[${keyed} + ${word}]`,
        );
        inner.while(`${both} !== 0`, (some) => {
          const bit = some.constant(`31 - ${program.value(Math.clz32)}(${both})`);
          some.add(`${both} ^= 1 << ${bit}`);
          body(some, some.constant(`32 * ${word} + ${bit}`));
        });
      });
    },
  };
}
