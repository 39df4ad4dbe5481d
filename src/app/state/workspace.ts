import { create } from "zustand";
import type {
  FrontData,
  FrontPlan,
  Improvement,
  Loaded,
  Outcome,
  PlanData,
  ScoredPlan,
  Trace,
  TracedStep,
} from "../../../workers/protocol.ts";
import type { PhaseConfig, SolverConfig } from "../../engine/index.ts";
import type { ExampleFace } from "./faces.ts";
import type { Dataset } from "./link.ts";

/** An open problem. `plan` is the one that Reset goes back to. */
export interface Opened extends Loaded {
  /** Differs for every problem that was opened. */
  readonly serial: number;
  readonly dataset: Dataset;
  /** The options as the address has them. */
  readonly chosenOptions?: readonly string[];
  readonly face: ExampleFace;
}

/** What the chart keeps of a run. */
export interface PastRun {
  readonly number: number;
  readonly label: string;
  readonly config: SolverConfig;
  readonly seconds: number;
  readonly improvements: readonly Improvement[];
}

export interface Run extends PastRun {
  readonly moves: number;
  readonly phase?: PhaseConfig;
  readonly best?: ScoredPlan;
  readonly front?: FrontData;
  /** A plan of the front, which stays on screen in place of the best. */
  readonly picked?: FrontPlan;
  /** Missing while it runs. */
  readonly reason?: Outcome["reason"] | "failed";
}

/** A run that is looked at one step at a time. */
export interface Stepping extends Trace {
  readonly config: SolverConfig;
  /** The plan from before any stepping. */
  readonly left: ScoredPlan;
  /** The plan that this run starts from. */
  readonly start: ScoredPlan;
  /** Missing before the first step. */
  readonly shown?: TracedStep;
  readonly busy?: boolean;
}

export interface Workspace {
  readonly opened?: Opened;
  /** The plan on screen. It is there whenever `opened` is. */
  readonly plan?: ScoredPlan;
  readonly run?: Run;
  /** Runs on this problem before `run`, oldest first. */
  readonly earlier: readonly PastRun[];
  readonly stepping?: Stepping;
  /** What is being loaded, in words. */
  readonly loading?: string;
  /** Why the address could not be opened, when there is nothing else to show. */
  readonly failure?: string;
}

export const useWorkspace = create<Workspace>(() => ({ earlier: [] }));

export const isRunning = ({ run }: Workspace): boolean => run !== undefined && run.reason === undefined;

export const planData = ({ example, problem }: Loaded, { snapshot }: ScoredPlan): PlanData => ({
  example,
  problem,
  snapshot,
});
