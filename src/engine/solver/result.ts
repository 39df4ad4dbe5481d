import type { PhaseConfig } from "../config/schema.ts";
import type { Scored } from "../model/scored.ts";
import type { Pin, Terms } from "../model/terms.ts";
import type { MoveKind } from "../moves/move-tally.ts";
import type { EndReason, Progress } from "../search/progress.ts";
import type { TraceEvent } from "../search/tracer.ts";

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

/** The plans that a Pareto phase found, none of which beats another on every objective. */
export interface Front<Problem> {
  /** The rules of each objective. */
  readonly objectives: readonly (readonly string[])[];
  /** Each with its penalty on every objective. */
  readonly plans: readonly (Scored<Problem> & { readonly penalties: readonly number[] })[];
}

/** What a run reports. `best`, `front` and `progress` are throttled; the last best is always sent, before `end`. */
export type SolverEvent<Problem> = Progress &
  (
    | { readonly type: "phase"; readonly index: number; readonly phase: PhaseConfig }
    | ({ readonly type: "best" } & Scored<Problem>)
    // With the option `countMoveKinds`, it has the counts so far.
    | { readonly type: "progress"; readonly moveKinds?: readonly MoveKind[] }
    | ({ readonly type: "front" } & Front<Problem>)
    | TraceEvent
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
  /** Fills `moveKinds` in the result and in `progress` events. It changes no decision of the search. */
  readonly countMoveKinds?: boolean;
}

/** A plan after a change, with the pins and weights that still apply to it. */
export interface Changed<Problem> extends Scored<Problem> {
  readonly pins: readonly Pin[];
  readonly weights: Readonly<Record<string, number>>;
}
