import type { Calculator } from "../../builder/calculator.ts";
import type { ScorerKind } from "../../config/schema.ts";
import type { Pricer } from "../codegen/pricer.ts";
import type { ScoreLedger } from "../ledger.ts";
import type { PostedPenalty } from "../network/penalty.ts";
import type { Trail } from "../network/trail.ts";

/** A lower bound on the loss of a list move, by which it can be rejected before it is even written. */
export interface TradeBound {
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
  readonly ledger: ScoreLedger;
  /** Whatever is written through it can be taken back without scoring. */
  readonly trail: Trail;
  /** Must be told of every change, and of its undoing. */
  readonly calculator: Calculator | undefined;
  /** Prices some or all of the rules before a move is made. `countChanges` then leaves those out. */
  readonly pricer?: Pricer;
  readonly tradeBound?: TradeBound;
  /** The work that one scoring counts as, in cheap moves. It decides how soon the clock is read again. */
  readonly effort: number;
  /** Only when rules do the scoring: each rule's current matches. */
  readonly posted?: ReadonlyMap<string, readonly PostedPenalty[]>;
  /** Posts the penalties of the whole plan. The trail must be at its very start. */
  countAll(): void;
  /** Posts what the latest changes cost. It may return false half-way when the loss must exceed `bound.limit`. */
  countChanges(bound: { readonly limit: number }): boolean;
}
