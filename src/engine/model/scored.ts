import type { Score } from "./score.ts";

/** A plan as bare numbers, cheap to send between threads. Variables are keyed like `"lectures.room"`. */
export interface Snapshot {
  /** For each entity, the position of its value in the variable's range, or -1 while it has none. */
  readonly values: Readonly<Record<string, Int32Array>>;
  /** For each owner, the positions of its elements in the problem's list of them. */
  readonly lists: Readonly<Record<string, readonly Int32Array[]>>;
}

/** What one rule costs in a plan. */
export interface RuleCost {
  readonly name: string;
  /** The business sentence that the model gave the rule, if any. */
  readonly description?: string;
  /** Position in the score's levels. */
  readonly level: number;
  readonly hard: boolean;
  readonly weight: number;
  /** Weight included. Positive for a penalty, negative for a reward. */
  readonly penalty: number;
  /** Where the model has lower bounds: no plan that meets the hard rules and the pins has a lower penalty. */
  readonly least?: number;
}

/** A plan with its score. */
export interface Scored<Problem> {
  /** A copy of the problem with its variables set. It is built when first read. */
  readonly plan: Problem;
  readonly snapshot: Snapshot;
  readonly score: Score;
  /** In the order of declaration. Empty in the events of a run that uses the simple scorer. */
  readonly rules: readonly RuleCost[];
}
