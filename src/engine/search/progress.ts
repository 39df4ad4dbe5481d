import type { Score } from "../model/score.ts";

/** How far a run has come. */
export interface Progress {
  readonly seconds: number;
  /** Moves that local search found doable and priced. */
  readonly moves: number;
  /** Moves that local search took. */
  readonly steps: number;
}

/** Just the counts, of an event or a result. */
export const progressOf = ({ seconds, moves, steps }: Progress): Progress => ({ seconds, moves, steps });

/** Why a run ended. `finished` means that the last phase ran out of work; `perfect` that no score could be
 * better; `optimal` that an exact phase or a lower bound has proved that no plan is. */
export type EndReason =
  | "time"
  | "moves"
  | "steps"
  | "score"
  | "feasible"
  | "unimproved"
  | "diminishingReturns"
  | "aborted"
  | "perfect"
  | "optimal"
  | "nothingToMove"
  | "finished";

/** A move that was tried. One that was given up half-way, as too costly, has no score. */
export interface Tried {
  readonly move: string;
  readonly score?: Score;
  readonly verdict: "accepted" | "refused" | "tabu";
}
