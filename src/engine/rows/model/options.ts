import type { Impact, Weight } from "../../graph/weights.ts";

/** A number for all rows, or one for each. `undefined` sets no limit. */
export type Limit<Row> = number | undefined | ((row: Row) => number | undefined);

/** The least and the most that something may come to. */
export interface Limits<Row> {
  readonly least?: Limit<Row>;
  readonly most?: Limit<Row>;
}

/** A miss counts one for each `per` that it has begun, such as 60 to count minutes in hours. */
export interface Per {
  readonly per?: number;
}

/** When a value starts and ends in a column, on any one scale. `undefined` for a value that takes no time. */
export type Times<Column, Value> = (value: Value, column: Column) => readonly [start: number, end: number] | undefined;

/** What else `rows` may be told about the table. */
export interface RowOptions<Row, Column, Value> {
  /** What came before the first column. Runs, rests, blocks and windows carry on from it. `undefined` is unknown. */
  readonly before?: {
    readonly columns: readonly Column[];
    value(row: Row, column: Column): Value | undefined;
  };
}

/** How many rows should have one value in one column. */
export interface Need<Row, Column, Value> {
  readonly column: Column;
  readonly value: Value;
  readonly least?: number;
  readonly most?: number;
  /** Only these rows count. Give needs about the same rows the same list. */
  readonly among?: readonly Row[];
  /** What each row too few or too many counts. By default, 1. */
  readonly weight?: number;
}

/** A stretch of a row that breaks a rule. */
export interface RowBreach<Row, Column, Value> {
  readonly row: Row;
  readonly first: Column;
  readonly last: Column;
  /** From the first column to the last. For `counts`, the one value that was counted. */
  readonly values: readonly Value[];
  /** The length, the total or the rest that was found. */
  readonly found: number;
}

/** A need that is not met, with the number of rows that were found. */
export type CoverBreach<Given> = { readonly need: Given; readonly found: number };

/** Two rows that break a rule in one column. */
export interface PairBreach<Row, Column, Value> {
  readonly pair: readonly [Row, Row];
  readonly column: Column;
  readonly value: Value;
}

/** The places where a rule on rows is broken. Each costs the weight times how far it misses. */
export interface Breaches<Item> {
  penalize(weight: Weight): Impact<Item>;
}

type OfRows<Row, Column, Value> = Breaches<RowBreach<Row, Column, Value>>;

/**
 * Rules on a table, for `model.rule`. Their functions are called beforehand on the problem's facts, and must not read
 * a variable.
 */
export interface Rows<Row, Column, Value> {
  /** Values in neighbouring columns that may not follow each other. */
  successions(banned: (first: Value, second: Value) => boolean): OfRows<Row, Column, Value>;
  /** The length of each unbroken run of values that pass. A run beside something unknown is never too short. */
  runs(test: (value: Value) => boolean, limits: Limits<Row>): OfRows<Row, Column, Value>;
  /** The time from the end of one value to the start of the next. With `least: 0`, it forbids overlaps. */
  rests(times: Times<Column, Value>, limits: { readonly least: Limit<Row> } & Per): OfRows<Row, Column, Value>;
  /** How many columns the work between two rests of at least `rest` may span. */
  stretches(
    times: Times<Column, Value>,
    limits: { readonly rest: Limit<Row>; readonly most: Limit<Row> },
  ): OfRows<Row, Column, Value>;
  /** In a block, all values pass or none does. Neighbouring columns with one key form a block, such as a weekend. */
  wholeBlocks(test: (value: Value) => boolean, blockOf: (column: Column) => unknown): OfRows<Row, Column, Value>;
  /** The number of blocks in which some value passes. */
  blocks(
    test: (value: Value) => boolean,
    blockOf: (column: Column) => unknown,
    limits: Limits<Row>,
  ): OfRows<Row, Column, Value>;
  /** A sum along the row. With `squared`, a miss of three counts nine, which shares a shortage out evenly. */
  total(
    amount: (value: Value, column: Column) => number,
    limits: Limits<Row> & Per & { readonly squared?: boolean },
  ): OfRows<Row, Column, Value>;
  /** How often a row may have each value. */
  counts(most: (row: Row, value: Value) => number | undefined): OfRows<Row, Column, Value>;
  /** A sum over any `length` columns in a row. */
  windows(
    amount: (value: Value, column: Column) => number,
    limits: { readonly length: number; readonly most: Limit<Row> } & Per,
  ): OfRows<Row, Column, Value>;
  /** How many rows have a value in a column. */
  cover<Given extends Need<Row, Column, Value>>(needs: readonly Given[]): Breaches<CoverBreach<Given>>;
  /** The two rows of a pair never have the same value in a column, of the values that pass. */
  apart(
    pairs: readonly (readonly [Row, Row])[],
    test: (value: Value) => boolean,
  ): Breaches<PairBreach<Row, Column, Value>>;
  /** Where the first row of a pair has a value that passes, the second has it too. */
  together(
    pairs: readonly (readonly [Row, Row])[],
    test: (value: Value) => boolean,
  ): Breaches<PairBreach<Row, Column, Value>>;
}
