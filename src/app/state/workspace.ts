import { create } from "zustand";
import type {
  FrontData,
  FrontPlan,
  Holds,
  Improvement,
  Loaded,
  Outcome,
  PlanData,
  ScoredPlan,
  Trace,
  TracedStep,
} from "../../../workers/protocol.ts";
import type { MoveKind, PhaseConfig, Snapshot, SolverConfig, Terms } from "../../engine/index.ts";
import { readSettings } from "./config.ts";
import type { Address, Dataset } from "./link.ts";
import type { KeptPlan } from "./storage.ts";
import type { Thread } from "./worker.ts";

/** An open problem. `plan` is the one that Reset goes back to. */
export interface Opened extends Loaded {
  /** Differs for every problem that was opened, and stays while it is edited. */
  readonly serial: number;
  readonly dataset: Dataset;
  /** The options as the address has them. */
  readonly chosenOptions?: readonly string[];
  /** The problem is no longer the dataset's. */
  readonly edited?: boolean;
}

/** All that Undo brings back. */
export interface Draft {
  readonly opened: Opened;
  readonly plan: ScoredPlan;
  readonly holds: Holds;
}

/** How things stood on the other side of an action. */
export interface Past extends Draft {
  /** The action, such as "Pin Algebra". */
  readonly action: string;
  readonly isRun?: boolean;
}

/** What the chart keeps of a run. */
export interface PastRun {
  readonly number: number;
  readonly label: string;
  readonly config: SolverConfig;
  readonly seconds: number;
  readonly improvements: readonly Improvement[];
  /** The score of the plan that it started from, if nothing was placed in that. */
  readonly emptyStart?: string;
}

export interface Run extends PastRun {
  readonly start: Snapshot;
  readonly moves: number;
  readonly threads: number;
  readonly phase?: PhaseConfig;
  readonly moveKinds?: readonly MoveKind[];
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
  readonly holds: Holds;
  /** Both with the nearest last. */
  readonly undoable: readonly Past[];
  readonly redoable: readonly Past[];
  readonly kept: readonly KeptPlan[];
  readonly run?: Run;
  /** The run's worker, until it has delivered its last plan. */
  readonly solver?: { readonly thread: Thread; readonly ended: Promise<void> };
  /** Counts the changes that runs were told of. A plan from before the latest belongs to a problem that is gone. */
  readonly edition: number;
  /** How many things, such as a drag, need the plan on screen to stay as it is. */
  readonly holders: number;
  /** The run's best plan, while the one on screen is held. */
  readonly withheld?: ScoredPlan;
  /** Runs on this problem before `run`, oldest first. */
  readonly earlier: readonly PastRun[];
  readonly stepping?: Stepping;
  /** What is being loaded, in words. */
  readonly loading?: string;
  /** Why the address could not be opened, when there is nothing else to show. */
  readonly failure?: string;
}

export const BLANK: Omit<Workspace, "edition" | "holders"> = {
  holds: { pins: [] },
  undoable: [],
  redoable: [],
  kept: [],
  earlier: [],
  run: undefined,
  stepping: undefined,
};

const MOST_UNDOS = 100;

export const useWorkspace = create<Workspace>(() => ({ ...BLANK, edition: 0, holders: 0 }));

/** A step's working plan is only there to be looked at, so the plan from before the steps counts. */
export const draftOf = ({ opened, plan, holds, stepping }: Workspace): Draft | undefined =>
  opened && plan && { opened, plan: stepping?.left ?? plan, holds };

/** Call before an action changes anything, so that Undo can take it back. */
export function remember(action: string, isRun?: boolean): void {
  useWorkspace.setState((state) => ({
    undoable: [...state.undoable, { ...(draftOf(state) as Draft), action, isRun }].slice(-MOST_UNDOS),
    redoable: [],
  }));
}

export const addressOf = ({
  example,
  dataset,
  chosenOptions,
}: Pick<Opened, "example" | "dataset" | "chosenOptions">): Address => ({ example, dataset, options: chosenOptions });

export const isRunning = ({ run }: Workspace): boolean => run !== undefined && run.reason === undefined;

export const termsOf = ({ holds }: Pick<Draft, "holds">): Terms => ({
  ...holds,
  weights: readSettings().config.weights,
});

export const planData = ({ example, problem }: Loaded, { snapshot }: ScoredPlan): PlanData => ({
  example,
  problem,
  snapshot,
});
