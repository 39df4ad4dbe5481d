import type { SolverConfig } from "../config/schema.ts";
import type { Score } from "../model/score.ts";
import type { RuleCost, Snapshot } from "../model/scored.ts";
import type { MoveKind } from "../moves/move-tally.ts";
import type { Migrants } from "../search/migration.ts";
import type { EndReason, Progress } from "../search/progress.ts";
import type { Offer } from "../search/run.ts";
import type { Situation } from "../solver/driver.ts";

/** A score once it has been cloned, which strips its class. */
export type BareScore = Pick<Score, "shape" | "levels" | "unassigned">;

/** A scored plan without the objects, which the other side can build from the snapshot. */
export interface BarePlan {
  readonly snapshot: Snapshot;
  readonly score: BareScore;
  readonly rules: readonly RuleCost[];
}

export interface BareFront {
  readonly objectives: readonly (readonly string[])[];
  readonly plans: readonly (BarePlan & { readonly penalties: readonly number[] })[];
}

/** What an island is told. A `version` counts the changes to the problem, so that stale news can be told apart. */
export type Order =
  | {
      readonly kind: "start";
      readonly version: number;
      /** Which of the worker's models. */
      readonly name: string | undefined;
      readonly situation: Situation<unknown>;
      readonly config: SolverConfig & { readonly seed: number };
      readonly throttleMilliseconds: number | undefined;
      readonly countMoveKinds: boolean | undefined;
      /** By `Date.now()`, which all threads share. */
      readonly startedAt: number;
    }
  | {
      readonly kind: "replace";
      readonly version: number;
      readonly situation: Situation<unknown>;
      readonly afresh: boolean;
    }
  | { readonly kind: "offer"; readonly offer: Offer }
  | { readonly kind: "migrants"; readonly migrants: Migrants }
  | { readonly kind: "stop" };

/** What an island tells. An `event` is one of the solver's that holds no plan, and `searching` a sign of life. */
export type News =
  | { readonly kind: "ready" }
  | { readonly kind: "searching" }
  | { readonly kind: "migrants"; readonly version: number; readonly migrants: Migrants }
  | { readonly kind: "failed"; readonly name: string; readonly message: string; readonly stack?: string }
  | ({ readonly version: number; readonly progress: Progress; readonly moveKinds?: readonly MoveKind[] } & (
      | { readonly kind: "best"; readonly best: BarePlan }
      | { readonly kind: "front"; readonly front: BareFront }
      | { readonly kind: "event"; readonly event: { readonly type: string; readonly score?: BareScore } }
      | { readonly kind: "ended"; readonly reason: EndReason; readonly best: BarePlan }
    ));

/** One end of the way to an island, in this thread or another. */
export interface Line {
  send(order: Order): void;
  close(): void;
  /** The island runs in this thread, so it cannot fall silent while this thread listens. */
  readonly here?: boolean;
}

/** Opens a line. `died` tells of an island that crashed or could not start. */
export type Connect = (hear: (news: News) => void, died: (message: string, cause?: unknown) => void) => Line;
