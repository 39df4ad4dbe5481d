import type { Selector } from "../../graph/paths.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import type { Signal } from "../../model/signal.ts";

export type ByRow<Value = number> = (row: number) => Value;

/** Negative when the first row's item comes before the second's. */
export type Compare = (a: number, b: number) => number;

/** A property whose possible values are known beforehand. */
export interface Coding {
  readonly values: readonly unknown[];
  /** A row's position in `values`, or -1. Missing when that is the row itself, for good. */
  readonly code?: ByRow;
}

/** A stream as it runs: numbered rows, each of which holds a match or nothing. */
export interface Table {
  readonly size: number;
  /** Nothing that a function could read from a row's item ever changes. */
  readonly constant?: boolean;
  /** A reader gives the same object for a row each time, so it may be kept. */
  readonly lasting?: boolean;
  has(row: number): boolean;
  /** A new reader. Unless the table is `lasting`, it fills one object over and over. */
  reader(): ByRow<unknown>;
  coding(path: readonly string[]): Coding | undefined;
  /** All that a function can give for the items, if that was worked out beforehand, and the paths that it reads. */
  tabulated?(call: (item: never) => unknown): (Coding & { readonly reads: readonly string[] }) | undefined;
  /** The rows that came or went, or in which something that these read has changed, in the scoring under way. */
  watch(reads: readonly Selector[]): Signal;
  /** No row from this one on has held a match yet. */
  used?(): number;
  /** Where that is not the order of the rows, since they are used again for other items. */
  readonly compare?: Compare;
  /** For explanations: the set whose items the rows are, or else a reader of the rows that each now stems from. */
  readonly set?: EntitySet;
  origins?(): ByRow<readonly (readonly [Table, number])[]>;
  /** Where rows are reused: which of some cells a row's match belongs to, for pricing. */
  readonly identity?: { readonly cells: number; readonly of: ByRow };
}
