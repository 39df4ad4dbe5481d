import { create } from "zustand";
import type { Improvement, Loaded, Outcome, PlanData, ScoredPlan } from "../../../workers/protocol.ts";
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

export interface Run {
  readonly config: SolverConfig;
  readonly seconds: number;
  readonly moves: number;
  readonly phase?: PhaseConfig;
  readonly improvements: readonly Improvement[];
  /** Missing while it runs. */
  readonly reason?: Outcome["reason"] | "failed";
}

interface Workspace {
  readonly opened?: Opened;
  /** The plan on screen. It is there whenever `opened` is. */
  readonly plan?: ScoredPlan;
  readonly run?: Run;
  /** What is being loaded, in words. */
  readonly loading?: string;
  /** Why the address could not be opened, when there is nothing else to show. */
  readonly failure?: string;
}

export const useWorkspace = create<Workspace>(() => ({}));

export const isRunning = ({ run }: Workspace): boolean => run !== undefined && run.reason === undefined;

export const planData = ({ example, problem }: Loaded, { snapshot }: ScoredPlan): PlanData => ({
  example,
  problem,
  snapshot,
});
