import type { PhaseConfig } from "../config/schema.ts";
import type { Changed } from "../live/change.ts";
import type { Terms } from "../live/terms.ts";
import type { Score } from "../score/score.ts";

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
 * better; `optimal` that an exact phase has proved that no plan is. */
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

/** The best plan of a run, and how the run went. */
export interface Result<Problem> extends Scored<Problem>, Progress {
  readonly reason: EndReason;
  /** Repeats the run, also when `random` mode drew it. */
  readonly seed: number;
  /** After a Pareto phase: the plans that no other beats on every objective, from the best on the first. */
  readonly front?: Front<Problem>;
  /** With the option `countMoveKinds`. */
  readonly moveKinds?: readonly MoveKind[];
}

/** What one kind of move achieved. Each count is a part of the one before. */
export interface MoveKind {
  readonly name: string;
  readonly tried: number;
  readonly taken: number;
  /** Steps to a better plan than the one before. */
  readonly improving: number;
  readonly newBest: number;
}

/** The plans that a Pareto phase found, none of which beats another on every objective. */
export interface Front<Problem> {
  /** The rules of each objective. */
  readonly objectives: readonly (readonly string[])[];
  /** Each with its penalty on every objective. */
  readonly plans: readonly (Scored<Problem> & { readonly penalties: readonly number[] })[];
}

/** A move that was tried. One that was given up half-way, as too costly, has no score. */
export interface Tried {
  readonly move: string;
  readonly score?: Score;
  readonly verdict: "accepted" | "refused" | "tabu";
}

/** What a run reports. `best`, `front` and `progress` are throttled; the last best is always sent, before `end`. */
export type SolverEvent<Problem> = Progress &
  (
    | { readonly type: "phase"; readonly index: number; readonly phase: PhaseConfig }
    | ({ readonly type: "best" } & Scored<Problem>)
    | { readonly type: "progress" }
    | ({ readonly type: "front" } & Front<Problem>)
    // These come only with the setting `log`: a line from `info` on, each step from `debug` on, each move at `trace`.
    | { readonly type: "log"; readonly message: string }
    | { readonly type: "step"; readonly move: string; readonly score: Score; readonly snapshot?: Snapshot }
    | ({ readonly type: "move" } & Tried)
    // A change has been made. Later snapshots are of its plan, and the best score counts from its score.
    | ({ readonly type: "change" } & Changed<Problem>)
    // With `keepAlive`: the run would have ended, and waits for a change.
    | { readonly type: "idle"; readonly reason: EndReason }
    // One of several islands has died. The others go on.
    | { readonly type: "islandLost"; readonly island: number; readonly message: string }
    | { readonly type: "end"; readonly reason: EndReason }
  );

/** The parts of a run that do not belong in its configuration. */
export interface SolveOptions<Problem> extends Omit<Terms, "weights"> {
  /** Stops the run, which then returns its best plan so far. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: SolverEvent<Problem>) => void;
  /** The least time between two `best` or two `progress` events. The default is 100. */
  readonly throttleMilliseconds?: number;
  /** Asked about every millisecond by a run in this thread, which waits for any promise given. Its clock goes on. */
  readonly pause?: () => Promise<unknown> | undefined;
  /** Fills the result's `moveKinds`. It changes no decision of the search. */
  readonly countMoveKinds?: boolean;
}
