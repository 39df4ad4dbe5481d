import type { EntitySet } from "../model/entity-set.ts";
import type { Values } from "../model/value-range.ts";
import type { Selector } from "./paths.ts";

/** One step of a rule, as plain data. Rules that share a stream share its nodes, so together they form a graph. */
export type Node =
  // With `complete`, entities that lack a value are left out.
  | { readonly kind: "source"; readonly set: EntitySet; readonly complete: boolean }
  // Its items are the entities' positions, and change when one of `reads` does.
  | { readonly kind: "positions"; readonly set: EntitySet; readonly reads: readonly string[] }
  | ({ readonly kind: "lines"; readonly set: EntitySet; readonly reads: readonly string[] } & Lines)
  | { readonly kind: "filter"; readonly input: Node; readonly test: (item: unknown) => boolean }
  | { readonly kind: "reading"; readonly input: Node; readonly paths: readonly string[] }
  | { readonly kind: "firstOfEach"; readonly input: Node; readonly keys: readonly Selector[] }
  | { readonly kind: "flatten"; readonly input: Node; readonly name: string; readonly from: Selector }
  | { readonly kind: "map"; readonly input: Node; readonly to: Selector }
  | { readonly kind: "concat"; readonly input: Node; readonly other: Node }
  | ({ readonly kind: "group"; readonly input: Node } & Grouping)
  // Without `other`, each two items of the input pair once.
  | { readonly kind: "join"; readonly input: Node; readonly other?: Node; readonly conditions: readonly Condition[] }
  | {
      readonly kind: "exists";
      readonly input: Node;
      readonly other: Node;
      readonly conditions: readonly Condition[];
      readonly wanted: boolean;
    };

export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;

/** Entities in lines, such as the rows of a rota, each of which is counted whole. Items have a `place` and an `amount`. */
export interface Lines {
  lineOf(entity: number): number;
  readonly lines: readonly Int32Array[];
  /** Where the entities of a line are in order. */
  readonly positionOf?: (entity: number) => number;
  /** How many matches a line can have. */
  readonly slots: number;
  /** Posts the amounts that a line has in the working plan. */
  count(line: number, post: (slot: number, amount: number) => void): void;
}

export interface Grouping {
  readonly keys: readonly (readonly [name: string, key: Selector])[];
  readonly collectors: readonly Collector[];
  /** Set when groups without members count too: further values for each key. */
  readonly domains?: Readonly<Record<string, Values | undefined>>;
}

/** Adds a named property to groups, worked out from what `of` gives for each member. */
export type Collector = { readonly name: string } & (
  | { readonly kind: "count"; readonly of?: undefined }
  | { readonly kind: "sum" | "min" | "max" | "unfairness" | "countDistinct" | "runs"; readonly of: Selector }
  | { readonly kind: "sumEach" | "tally"; readonly of: Selector; readonly size: number }
  | { readonly kind: "list"; readonly of?: Selector }
  | { readonly kind: "load"; readonly of?: Selector; readonly start: Selector; readonly end: Selector }
);

/** How a join compares two items. `sides` has what it reads of the left one, and of the right one. */
export type Condition = { readonly sides: readonly [readonly Selector[], readonly Selector[]] } & (
  | { readonly kind: "same" | "lessThan" | "overlapping" }
  | { readonly kind: "where" | "related"; readonly test: (left: unknown, right: unknown) => boolean }
);

/** The end of a rule: an amount, 1 unless given, for each item of a stream. */
export interface Penalty {
  readonly input: Node;
  readonly amount?: Selector;
  readonly rewards: boolean;
  /** Each item is a group that stands for all the pairs of its members. */
  readonly pairs?: boolean;
  /** How its matches are explained. */
  readonly sentence?: (item: unknown, amount: number) => string;
  readonly involved?: (item: unknown) => Iterable<unknown>;
}

/** Both sides have the same keys, so one index can serve a stream joined with itself. */
export const symmetric = (conditions: readonly Condition[]): boolean =>
  conditions.every(({ kind, sides }) => kind !== "same" || sides[0][0] === sides[1][0]);
