/** Tells of a breach from the place `first` to `last`. Each breach of a line has a `slot` of its own. */
export type Report = (slot: number, amount: number, first: number, last: number, found: number) => void;

export type State = number | readonly number[];

/** A rule as a finite automaton that reads a row from left to right. */
export interface Pattern<Held extends State = State> {
  /** The state after something unknown. */
  readonly start: Held;
  /** Rows with equal keys have equal steps, and so have places with equal kinds. */
  key(row: number): string;
  kind(at: number): string;
  step(row: number, state: Held, at: number, value: number): readonly [next: Held, amount: number];
}

/** A sum along a row, with its limits by row. */
export interface Counter {
  /** What is added up: a table by place and value, or the amounts of a pattern, which are 0 or 1. */
  readonly of: Float64Array | Pattern;
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly per: number;
  readonly squared: boolean;
}

/** A sum over any `length` places. */
export interface Window {
  readonly amounts: Float64Array;
  readonly length: number;
  readonly most: Float64Array;
  readonly per: number;
}

/** A rule on each row by itself, in two forms: `scan` for the score and explanations, and the rest for the search. */
export interface RowRule {
  readonly slots: number;
  scan(row: number, line: Int32Array, report: Report): void;
  /** The breach is about the whole row, rather than some of its cells. */
  readonly whole?: boolean;
  /** The slots are values. */
  readonly byValue?: boolean;
  readonly patterns?: readonly Pattern[];
  readonly counters?: () => readonly Counter[];
  readonly window?: Window;
}

/** Some rows, each of which counts 1 or -1. */
export interface Group {
  readonly rows: readonly number[];
  readonly signs: readonly number[];
}

/** Limits on how many of a group have one value at one place. */
export interface Cover {
  readonly at: number;
  readonly value: number;
  readonly group: Group;
  readonly least: number;
  readonly most: number;
  readonly weight: number;
  /** The need or the pair that it stems from. */
  readonly source: unknown;
}

/** What a miss counts. The margin keeps a sum of decimals from tipping over. */
export function amountOf(miss: number, per: number, squared = false): number {
  const units = miss > 0 ? Math.ceil(miss / per - 1e-9) + 0 : 0;
  return squared ? units * units : units;
}
