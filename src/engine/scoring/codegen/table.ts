import { valuesOf } from "../../arrays.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import { asRecord } from "../../model/equality.ts";
import type { Block, Body, Code, Reader } from "./block.ts";
import type { Program } from "./program.ts";

/** One way in which a move reaches rows of a table. A row may be visited more than once. */
export interface Source {
  /** The same for two sources that visit the same rows. */
  readonly key: string;
  each(block: Block, body: Body): void;
  /** Visits the rows that the `entity` of a set now takes part in, if this way starts from that set. */
  readonly involving?: (block: Block, set: EntitySet, body: Body) => void;
}

/** A property whose possible values are known beforehand. */
export interface Coding {
  readonly values: readonly unknown[];
  /** A row's position in `values`. Missing when that is the row itself, for good. */
  readonly code?: Reader;
  /** The code is -1 for some of the table's matches. */
  readonly gaps?: boolean;
  /** Of a function: the variables that it reads. */
  readonly reads?: readonly string[];
}

/** A stream as generated code sees it. A row stands for the same things for good, and holds a match or not. */
export interface Table {
  readonly size: number;
  /** Writes the body for where the row holds a match. */
  within(block: Block, row: Code, body: (block: Block) => void): void;
  /** What a function is handed. */
  readonly item: Reader;
  coding(path: readonly string[]): Coding | undefined;
  /** A number that a collector keeps. */
  collected?(path: readonly string[]): Reader | undefined;
  /** How a move reaches the rows that came or went, or in which one of these paths changed. */
  watch(paths: readonly string[]): Source[];
  /** A row's item, before any code runs. */
  itemAt?(row: number): unknown;
  /** Where the rows are entities: all that a function can give for them. If that is `optional`, only where it pays. */
  tabulated?(call: (item: never) => unknown, optional: boolean): Coding | undefined;
  /** Numbers all that a function can read from a row's item. */
  readonly states?: States;
  /** Where there would be too many price cells with one for each row. */
  readonly mostCells?: number;
}

export interface States {
  readonly size: number;
  readonly of: Reader;
}

/** The rows that one step has changed. */
export class ChangedRows implements Source {
  readonly key: string;
  readonly rows: Int32Array;
  readonly register: number;
  involving: Source["involving"];
  private readonly count: Code;
  private readonly stamp: (row: Code) => Code;

  constructor(program: Program, size: number) {
    this.rows = new Int32Array(size);
    this.key = program.value(this.rows);
    this.register = program.register();
    this.count = `registers[${this.register}]`;
    this.stamp = program.stamps(size);
  }

  clear(block: Block): void {
    block.add(`${this.count} = 0`);
  }

  has(row: Code): Code {
    return `${this.stamp(row)} === epoch`;
  }

  /** Adds a row that is not there yet, and then runs `first`. */
  mark(block: Block, row: Code, first?: (block: Block) => void): void {
    block.when(`${this.stamp(row)} !== epoch`, (fresh) => {
      const count = fresh.constant(this.count);
      fresh.add(`${this.stamp(row)} = epoch`);
      fresh.add(`${this.key}[${count}] = ${row}`);
      fresh.add(`${this.count} = ${count} + 1`);
      first?.(fresh);
    });
  }

  each(block: Block, body: Body): void {
    block.range("0", this.count, (inner, at) => body(inner, inner.constant(`${this.key}[${at}]`)));
  }
}

/** Leads from a row of one table to some rows of another. */
export interface Fan {
  readonly key: string;
  each(block: Block, from: Code, body: Body): void;
}

export const through = (sources: readonly Source[], fan: Fan): Source[] =>
  sources.map((source) => ({
    key: `${source.key} ${fan.key}`,
    each: (block, body) => source.each(block, (inner, row) => fan.each(inner, row, body)),
    involving: (block, set, body) => source.involving?.(block, set, (inner, row) => fan.each(inner, row, body)),
  }));

/** A fan that never changes: each of `rows` belongs to the owner in the same place, or with -1 to none. */
export function fixedFan(program: Program, size: number, owners: ArrayLike<number>, rows?: ArrayLike<number>): Fan {
  const starts = new Int32Array(size + 2);
  for (let at = 0; at < owners.length; at++) if (owners[at] >= 0) starts[owners[at] + 2]++;
  for (let owner = 0; owner < size; owner++) starts[owner + 2] += starts[owner + 1];
  const sorted = new Int32Array(starts[size + 1]);
  for (let at = 0; at < owners.length; at++) if (owners[at] >= 0) sorted[starts[owners[at] + 1]++] = rows?.[at] ?? at;
  const key = program.value(starts);
  const list = sorted.every((row, at) => row === at) ? undefined : program.value(sorted);
  return {
    key,
    each: (block, from, body) =>
      block.range(`${key}[${from}]`, `${key}[${from} + 1]`, (inner, at) =>
        body(inner, list ? inner.constant(`${list}[${at}]`) : at),
      ),
  };
}

/** Reads an array of numbers that never change. */
export function lookup(program: Program, numbers: ArrayLike<number>): Reader {
  const name = program.value(numbers);
  return (block, row) => block.once(`${name} ${row}`, () => `${name}[${row}]`);
}

/** A coding of another table, seen from rows that each stand for one of its rows, or for none with -1. */
export function codingVia(program: Program, inner: Coding | undefined, rows: Int32Array): Coding | undefined {
  if (!inner) return undefined;
  const { values, code } = inner;
  if (!code) return { values: valuesOf(rows.length, (at) => values[rows[at]]) };
  if (rows.includes(-1)) return undefined;
  const rowOf = lookup(program, rows);
  return { ...inner, code: (block, row) => code(block, rowOf(block, row)) };
}

/** Fills one object with a row's named parts, so that reading a group or a pair allocates nothing. */
export function filled(program: Program, parts: readonly (readonly [string, Reader])[]): Reader {
  const key = program.value(parts);
  return (block, row) =>
    block.once(`${key} ${row}`, () => {
      const item = program.value(asRecord(Object.fromEntries(parts.map(([name]) => [name, undefined]))));
      for (const [name, read] of parts) block.add(`${item}[${program.value(name)}] = ${read(block, row)}`);
      return item;
    });
}
