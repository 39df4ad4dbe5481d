import type { Calculator } from "../builder/calculator.ts";
import type { ScorerKind } from "../config/schema.ts";
import type { Book } from "./ledger.ts";
import type { Booked } from "./network/penalty.ts";
import type { Trail } from "./network/trail.ts";
import type { Pricer } from "./pricing/pricer.ts";

/** Tells, before a move is even written, that it is too costly. */
export interface Glance {
  /** The id of the list variable that it knows about. */
  readonly id: number;
  /** The least that a trade of stretches between two lists could add to the loss. The arguments are `trade`'s. */
  leastLoss(
    a: number,
    from: number,
    to: number,
    b: number,
    otherFrom: number,
    otherTo: number,
    reversed: boolean,
    otherReversed: boolean,
  ): number;
}

/** One of the three ways to score, with the ledger that it posts to. */
export interface Scorer {
  readonly kind: ScorerKind;
  readonly book: Book;
  /** Whatever is written through it can be taken back without scoring. */
  readonly trail: Trail;
  /** Must be told of every change, and of its undoing. */
  readonly calculator: Calculator | undefined;
  /** Prices some or all of the rules before a move is made. `countChanges` then leaves those out. */
  readonly pricer?: Pricer;
  readonly glance?: Glance;
  /** How much of the clock's attention one scoring deserves, in cheap moves. */
  readonly effort: number;
  /** Of the rules scorer: each rule's matches as they stand. */
  readonly booked?: ReadonlyMap<string, readonly Booked[]>;
  /** Posts the penalties of the whole plan. The trail must be at its very start. */
  countAll(): void;
  /** Posts what the latest changes cost. It may return false half-way when the loss must exceed `bound.limit`. */
  countChanges(bound: { readonly limit: number }): boolean;
}
