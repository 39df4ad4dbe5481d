import type { PhaseConfig, Progress, Result, RuleCost, Snapshot, SolverConfig } from "../src/engine/index.ts";

// All of this is plain data that survives `structuredClone`, whatever kind of thread is at the other end.

/** A worker keeps no problem between calls, so a new one can take over from one that died. */
export interface PlanData {
  readonly example: string;
  readonly problem: unknown;
  readonly snapshot: Snapshot;
}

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

/** A problem, the plan that came with it scored by the rules' own weights, and what is known of it. */
export interface Loaded {
  readonly example: string;
  readonly problem: unknown;
  readonly plan: ScoredPlan;
  readonly size: Record<string, number>;
  readonly searchSpaceLog10: number;
  readonly scorers: readonly NonNullable<SolverConfig["scorer"]>[];
  readonly phases: readonly PhaseConfig[];
  /** The names of the options that are on. */
  readonly options: readonly string[];
  readonly planExtension: string;
  /** Its name in the catalogue, if it is there. */
  readonly published?: string;
}

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export interface Improvement {
  readonly seconds: number;
  readonly score: ScoreData;
}

/** What happened since the last update. */
export interface Update extends Progress {
  readonly phase?: PhaseConfig;
  readonly best?: ScoredPlan;
  readonly improvements: readonly Improvement[];
}

export interface Outcome extends Update {
  readonly best: ScoredPlan;
  readonly reason: Result<unknown>["reason"];
}

export type PlanFormat = "official" | "json";

export interface SolverService {
  generate(example: string, size: number, seed: number): Promise<Loaded>;
  loadRealPlaces(example: string): Promise<Loaded>;
  fetchPublished(example: string, name: string): Promise<Loaded>;
  /** `sameProblem` says that the files only brought another plan for the `current` problem. */
  open(files: readonly InputFile[], current?: PlanData): Promise<{ loaded: Loaded; sameProblem: boolean }>;
  withOptions(plan: PlanData, options: readonly string[]): Promise<Loaded>;
  score(plan: PlanData, weights: SolverConfig["weights"]): Promise<ScoredPlan>;
  write(plan: PlanData, format: PlanFormat): Promise<string>;
  /** Ends any earlier run. The next update is held back until `onUpdate` has settled. */
  solve(plan: PlanData, config: SolverConfig, onUpdate: (update: Update) => Promise<void>): Promise<Outcome>;
  stop(): void;
}
