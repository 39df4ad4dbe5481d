import type { EndReason, MoveKind, PhaseConfig, Progress, RuleCost, Snapshot } from "../src/engine/index.ts";

// Scores and scored plans as plain data, and the news of a run, which is made of them.

export interface ScoreData {
  readonly text: string;
  readonly feasible: boolean;
  readonly unassigned: number;
  /** Penalties, so positive is bad: all hard levels together, then each of the others. */
  readonly hard: number;
  readonly soft: readonly number[];
}

export interface ScoredPlan {
  readonly snapshot: Snapshot;
  readonly score: ScoreData;
  readonly rules: readonly RuleCost[];
}

export interface Improvement {
  readonly seconds: number;
  readonly score: ScoreData;
}

export interface FrontPlan extends ScoredPlan {
  readonly penalties: readonly number[];
}

export interface FrontData {
  /** The rules of each objective. */
  readonly objectives: readonly (readonly string[])[];
  readonly plans: readonly FrontPlan[];
}

/** What happened since the last update. */
export interface Update extends Progress {
  /** That of the last change which its plans and scores follow from. */
  readonly edition: number;
  /** How many threads have died. */
  readonly lost?: number;
  readonly phase?: PhaseConfig;
  readonly best?: ScoredPlan;
  readonly front?: FrontData;
  /** Over all threads, since the run began. */
  readonly moveKinds?: readonly MoveKind[];
  readonly improvements: readonly Improvement[];
}

export interface Outcome extends Update {
  readonly best: ScoredPlan;
  readonly reason: EndReason;
}
