import type { Collector } from "../../graph/nodes.ts";
import type { Selector } from "../../graph/paths.ts";
import type { Buckets } from "../network/buckets.ts";
import { Dictionary } from "../network/dictionary.ts";
import { noPosition } from "../network/faults.ts";
import { RunPool, scanning } from "../network/marked-runs.ts";
import { exactTotals } from "../network/sums.ts";
import type { Block, Cells, Code, Reader } from "./block.ts";
import { type Column, codingOf, key, measure, plainMeasure } from "./columns.ts";
import type { Generator } from "./generator.ts";
import { extension } from "./keys.ts";
import { Unsupported } from "./program.ts";
import type { Table } from "./table.ts";

const MOST_POSITIONS = 1024;
const MOST_CELLS = 2 ** 24;

/** What a collector may build on. */
export interface Grouping {
  readonly generator: Generator;
  readonly source: Table;
  /** How many groups there can be. */
  readonly size: number;
  /** By group. Already up to date when a collector runs, like the members. */
  readonly counts: Cells;
  members(): Buckets;
}

export interface Collecting {
  /** What each member brings. */
  readonly term?: Column;
  /** By row: the term as it was last collected. Missing if it never changes. */
  readonly held?: Cells;
  /** By group. They are saved when a move first reaches the group, so `collect` writes them freely. */
  readonly saved?: readonly Cells[];
  /** Adds a member's term to a group, or takes it away. */
  collect?(block: Block, group: Code, term: Code, sign: "+=" | "-=", row: Code): void;
  readonly read: Reader;
}

export function collecting(grouping: Grouping, collector: Collector): Collecting {
  switch (collector.kind) {
    case "count":
      return { read: (_, group) => grouping.counts.at(group) };
    case "sum":
    case "unfairness":
      return sum(grouping, collector.of, collector.kind === "unfairness");
    case "min":
    case "max":
      return extreme(grouping, collector.of, collector.kind === "max" ? ">" : "<");
    case "countDistinct":
      return countDistinct(grouping, collector.of);
    case "sumEach":
      return sumEach(grouping, collector.of, collector.size);
    case "tally":
      return tally(grouping, collector.of, collector.size);
    case "runs":
      return runs(grouping, collector.of);
    default:
      throw new Unsupported();
  }
}

/** A term, with cells to hold it if it can change. */
function holding({ generator, source }: Grouping, term: Column, whole: boolean): Pick<Collecting, "term" | "held"> {
  return { term, held: term.fixed ? undefined : generator.program.cells(source.size, whole) };
}

/** Whether so many of the numbers add up within an integer cell. */
const addUpWhole = (numbers: Int32Array | Float64Array | undefined, count: number): boolean =>
  numbers?.every((number) => Number.isInteger(number) && Math.abs(number) * count < 2 ** 31) === true;

function sum(grouping: Grouping, of: Selector, unfairness: boolean): Collecting {
  const { generator, source, size, counts } = grouping;
  const { program } = generator;
  const term = plainMeasure(generator, source, of);
  // Only whole numbers add up exactly in any order.
  const exact = (value: number): boolean =>
    Number.isInteger(value) && Math.abs(value * source.size) ** (unfairness ? 2 : 1) < 2 ** 53;
  if (!term?.values?.every(exact)) return exactSum(grouping, term ?? measure(generator, source, of), unfairness);
  const whole = addUpWhole(term.values, source.size);
  const sums = program.cells(size, whole);
  const squares = program.cells(unfairness ? size : 0, false);
  return {
    ...holding(grouping, term, whole),
    saved: unfairness ? [sums, squares] : [sums],
    collect(block, group, value, sign) {
      block.add(`${sums.at(group)} ${sign} ${value}`);
      if (unfairness) block.add(`${squares.at(group)} ${sign} ${value} * ${value}`);
    },
    read: (_, group) =>
      unfairness
        ? `(${counts.at(group)} * ${squares.at(group)} - ${sums.at(group)} * ${sums.at(group)})`
        : sums.at(group),
  };
}

function exactSum(grouping: Grouping, term: Column, unfairness: boolean): Collecting {
  const { generator, source, size, counts } = grouping;
  const { program, specialise, trail, current } = generator;
  const members = unfairness ? (): Int32Array => generator.contents(counts) : undefined;
  const { add, reader } = exactTotals({ specialise, trail, rule: current.name }, size, source.size, members);
  const total = program.later(reader);
  return {
    ...holding(grouping, term, false),
    collect: (block, group, value, sign) => block.add(`${program.value(add)}(${group}, ${value}, ${sign[0]}1)`),
    read: (_, group) => `${total}(${group})`,
  };
}

function sumEach({ generator, source, size }: Grouping, of: Selector, length: number): Collecting {
  const { program } = generator;
  const coding = codingOf(generator, source, of);
  const lists = coding?.code ? undefined : coding?.values;
  const valid = (list: unknown): boolean =>
    Array.isArray(list) && list.length === length && list.every((term) => (term | 0) === term);
  if (!lists?.every(valid) || lists.length === 0 || size * length > MOST_CELLS) throw new Unsupported();
  const terms = program.value(Float64Array.from(lists.flat() as number[]));
  const sums = program.cells(size * length, false);
  return {
    collect: (block, group, _term, sign, row) =>
      block.range(
        "0",
        `${length}`,
        (inner, at) => inner.set(sums, `${group} * ${length} + ${at}`, `${terms}[${row} * ${length} + ${at}]`, sign),
        length,
      ),
    read(block, group) {
      const into = program.value(new Float64Array(length));
      block.range("0", `${length}`, (inner, at) =>
        inner.add(`${into}[${at}] = ${sums.at(`${group} * ${length} + ${at}`)}`),
      );
      return into;
    },
  };
}

/** A group without members gives 0. Members are scanned only when the last holder of the top leaves. */
function extreme(grouping: Grouping, of: Selector, beats: ">" | "<"): Collecting {
  const { generator, source, size } = grouping;
  const term = plainMeasure(generator, source, of);
  if (!term) throw new Unsupported();
  const whole = addUpWhole(term.values, 1);
  const { held } = holding(grouping, term, whole);
  const [tops, ties] = [whole, true].map((kind) => generator.program.cells(size, kind));
  const members = generator.members(grouping.members());
  const enter = (block: Block, group: Code, value: Code): void =>
    block.when(
      `${ties.at(group)} === 0 || ${value} ${beats} ${tops.at(group)}`,
      (leads) => {
        leads.add(`${tops.at(group)} = ${value}`);
        leads.add(`${ties.at(group)} = 1`);
      },
      (follows) => follows.when(`${value} === ${tops.at(group)}`, (tie) => tie.add(`${ties.at(group)} += 1`)),
    );
  const rescan = (block: Block, group: Code, row: Code): void => {
    block.add(`${tops.at(group)} = 0`);
    members.each(block, group, (inner, member) =>
      inner.when(`${member} !== ${row}`, (other) =>
        enter(other, group, other.constant(held?.at(member) ?? term.read(other, member))),
      ),
    );
  };
  return {
    term,
    held,
    saved: [tops, ties],
    collect(block, group, value, sign, row) {
      if (sign === "+=") return enter(block, group, value);
      block.when(`${value} === ${tops.at(group)}`, (top) => {
        top.add(`${ties.at(group)} -= 1`);
        top.when(`${ties.at(group)} === 0`, (last) => rescan(last, group, row));
      });
    },
    read: (_, group) => tops.at(group),
  };
}

function countDistinct(grouping: Grouping, of: Selector): Collecting {
  const { generator, source, size } = grouping;
  const { program } = generator;
  const dictionary = new Dictionary();
  const term = key(generator, source, of, dictionary);
  const pairs = extension(generator, size, [source.size], dictionary);
  const [counts, distinct] = [pairs.size, size].map((cells) => program.cells(cells));
  const placeOf = program.cells(pairs.dense ? 0 : source.size);
  const lent = (block: Block, group: Code, code: Code, sign: string, row: Code): Code => {
    if (sign === "+=") block.set(placeOf, row, pairs.place(0, block, row, group, code));
    else pairs.place(0, block, row, "-1", "-1");
    return block.constant(placeOf.at(row));
  };
  return {
    ...holding(grouping, term, true),
    saved: [distinct],
    collect: (outer, group, code, sign, row) =>
      outer.when(`${code} >= 0`, (block) => {
        const place = pairs.dense ? pairs.place(0, block, row, group, code) : lent(block, group, code, sign, row);
        block.set(counts, place, "1", sign);
        block.add(`${distinct.at(group)} ${sign} +(${counts.at(place)} === ${sign === "+=" ? 1 : 0})`);
      }),
    read: (_, group) => distinct.at(group),
  };
}

function tally(grouping: Grouping, of: Selector, width: number): Collecting {
  const { generator, source, size } = grouping;
  const { program, current } = generator;
  if (!(Number.isInteger(width) && width >= 0 && width * size <= MOST_CELLS)) throw new Unsupported();
  const term = measure(generator, source, of);
  const sound = term.values?.every((position) => Number.isInteger(position) && position >= 0 && position < width);
  const counts = program.cells(size * width);
  const refuse = program.value((found: number) => noPosition(current.name, found, width));
  const rows = new Array<Int32Array | undefined>(size).fill(undefined);
  const slice = program.value(
    (group: number) => (rows[group] = generator.contents(counts).subarray(group * width, (group + 1) * width)),
  );
  return {
    ...holding(grouping, term, sound === true),
    collect(block, group, position, sign) {
      const outside = `(${position} | 0) !== ${position} || ${position} < 0 || ${position} >= ${width}`;
      if (!sound) block.when(outside, (bad) => bad.add(`${refuse}(${position})`));
      block.set(counts, `${group} * ${width} + ${position}`, "1", sign);
    },
    read: (_, group) => `(${program.value(rows)}[${group}] || ${slice}(${group}))`,
  };
}

/** Each group marks its positions in bits, and counts the members beyond the first at each. */
function runs(grouping: Grouping, of: Selector): Collecting {
  const { generator, source, size, counts } = grouping;
  const { program, specialise } = generator;
  const term = measure(generator, source, of);
  const { values } = term;
  if (!(values instanceof Int32Array) || values.some((position) => position < 0)) throw new Unsupported();
  const width = values.reduce((most, position) => Math.max(most, position + 1), 0);
  if (width > MOST_POSITIONS || width * size > MOST_CELLS) throw new Unsupported();
  // The last word always ends in a clear bit, which closes the last run.
  const words = (width >> 5) + 1;
  const [marks, repeats] = [words, width].map((each) => program.cells(size * each));
  return {
    ...holding(grouping, term, true),
    collect(block, group, position, sign) {
      const cell = block.constant(`${group} * ${width} + ${position}`);
      const word = block.constant(`${group} * ${words} + (${position} >> 5)`);
      block.when(
        sign === "+=" ? `((${marks.at(word)} >> ${position}) & 1) === 1` : `${repeats.at(cell)} > 0`,
        (repeated) => repeated.set(repeats, cell, "1", sign),
        (single) => single.set(marks, word, `1 << ${position}`, "^="),
      );
    },
    read(_, group) {
      const arrays = (): Int32Array[] => [marks, repeats, counts].map((cells) => generator.contents(cells));
      const scan = program.later(() =>
        specialise(scanning)(width, words, ...(arrays() as [Int32Array, Int32Array, Int32Array]), new RunPool()),
      );
      return `${scan}(${group})`;
    },
  };
}
