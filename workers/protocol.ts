import type { Machine, Measured } from "../src/benchmark/results.ts";
import type { Job } from "../src/benchmark/run.ts";
import type { Schedule } from "../src/benchmark/schedule.ts";
import type {
  Assignments,
  Disruption,
  EndReason,
  ModelDescription,
  PhaseConfig,
  Pin,
  Ref,
  Snapshot,
  SolverConfig,
  Terms,
  Tried,
} from "../src/engine/index.ts";
import type { Edited } from "../src/files/tables/edit.ts";
import type { TrackedGrid } from "../src/files/tables/references.ts";
import type { TablesContent } from "../src/files/tables/write.ts";
import type { Publication, Work } from "../src/files/work-file.ts";
import type { Adjustment } from "../src/planner/day/adjust.ts";
import type { DayOutline } from "../src/planner/day/outline.ts";
import type { Picture } from "../src/planner/views/picture.ts";
import type { EditInput, NaturalEdit, Trial, TrialResult } from "../src/planner/what-ifs/edit.ts";
import type { DayService } from "./day.ts";
import type { ExchangeOffer, ExchangeService } from "./exchange.ts";
import type { HostingService } from "./hosting.ts";
import type { Outcome, ScoreData, ScoredPlan, Update } from "./scores.ts";
import type { Study } from "./study.ts";

export type * from "./scores.ts";

// All of this is plain data that survives `structuredClone`, whatever kind of thread is at the other end.

/** A worker keeps nothing that the page cannot send again, so a new one can take over from one that died. */
export interface PlanData {
  readonly example: string;
  readonly problem: unknown;
  readonly snapshot: Snapshot;
}

/** What a planner lays over the rules to keep a plan, or parts of it, as they are. */
export interface Holds {
  readonly pins: readonly Pin[];
  readonly disruption?: Disruption;
}

export interface EditOffer extends Pick<NaturalEdit<unknown>, "name" | "title" | "list" | "help" | "routine"> {
  readonly atPoint?: boolean;
  readonly trial?: Omit<Trial<unknown>, "run">;
}

/** A natural edit, another setting or strength, other options, or a whole other problem with its plan, as edited tables give it. */
export type Change =
  | { readonly edit: string; readonly input: EditInput }
  | { readonly adjustment: Adjustment }
  | { readonly options: readonly string[] }
  /** Tables that a lookup has found. */
  | { readonly tables: object }
  | { readonly problem: unknown; readonly renamed?: unknown };

/** The words that the app shows for a planner. */
export interface About {
  readonly problem: readonly string[];
  readonly credits?: string;
  /** What the soft penalty is called. Missing when all rules are hard. */
  readonly costName?: string;
  readonly source?: { readonly file: string; readonly text: string };
}

/** A problem, the plan that came with it scored by the rules' own weights, and what is known of it. */
export interface Loaded extends Omit<ModelDescription, "zero"> {
  readonly example: string;
  readonly problem: unknown;
  readonly plan: ScoredPlan;
  readonly size: Record<string, number>;
  /** A score of the model's shape, as text. */
  readonly zero: string;
  /** The names of the options that are on. */
  readonly options: readonly string[];
  readonly planExtension?: string;
  readonly exchange: ExchangeOffer;
  /** Its name in the catalogue, if it is there. */
  readonly published?: string;
  /** The names of its facts and entities, by list. */
  readonly things: Readonly<Record<string, readonly string[]>>;
  /** How many values and places a whole plan sets. */
  readonly choices: number;
  readonly edits: readonly EditOffer[];
  /** By rule: how many points make one of the user's units. */
  readonly scales?: Readonly<Record<string, number>>;
  readonly day: DayOutline;
  /** The plan that was last handed out. */
  readonly publication?: Publication;
  readonly about: About;
  /** One for each of the planner's views. */
  readonly pictures: readonly Picture[];
}

/** A problem, with its plan scored under the holds. */
interface Revision {
  readonly loaded: Loaded;
  readonly plan: ScoredPlan;
  readonly holds: Holds;
}

export interface Opening {
  readonly loaded: Loaded;
  /** The files only brought another plan for the current problem. */
  readonly sameProblem: boolean;
  readonly notices?: readonly string[];
  /** What the files ask for that cannot be honoured. The user has to agree to that. */
  readonly unhonoured?: readonly string[];
  /** From a work file. */
  readonly work?: Omit<Revision, "loaded"> & Pick<Work, "settings">;
}

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export interface TriedMove extends Omit<Tried, "score"> {
  readonly score?: ScoreData;
}

export interface TracedStep {
  /** From 1, through all phases. */
  readonly number: number;
  /** How many phases have begun. */
  readonly stage: number;
  readonly phase: PhaseConfig;
  /** The score that the step before left. */
  readonly before: ScoreData;
  /** The first few hundred, and the winner. */
  readonly tried: readonly TriedMove[];
  readonly counts: Readonly<Record<Tried["verdict"], number>>;
  /** Its position in `tried`. */
  readonly winner: number;
  /** The things that it gave another value or place. */
  readonly moved: readonly Ref[];
  /** The working plan after the step. */
  readonly plan: ScoredPlan;
}

/** A trace starts at the first step that has at least this number, and a later stage. */
export interface TraceStart {
  readonly number: number;
  readonly afterStage?: number;
}

export interface Trace {
  readonly steps: readonly TracedStep[];
  /** There if the run ended, after that many steps. */
  readonly end?: { readonly after: number; readonly reason: EndReason | "stuck" };
}

/** Why settings cannot run, and the way down to the one that causes it. */
export interface Fault {
  readonly message: string;
  readonly path: readonly (string | number)[];
}

export type PlanFormat = "official" | "json";

/** Each of these is about the plan of the last call to `study`. */
type Questions = {
  [Name in keyof Study]: (...given: Parameters<Study[Name]>) => Promise<ReturnType<Study[Name]>>;
};

export interface SolverService
  extends Questions,
    ExchangeService<PlanData>,
    DayService<PlanData, Loaded>,
    HostingService<Opening> {
  /** Without a problem, it is that of the call before. */
  study(example: string, problem: unknown, snapshot: Snapshot, terms: Terms): void;
  revise(plan: PlanData, terms: Terms, change: Change): Promise<Revision>;
  /** The problem with its variables set. */
  planOf(plan: PlanData): Promise<unknown>;
  assignments(plan: PlanData): Promise<Assignments>;
  /** Runs an edit's trial, which may search for some seconds. */
  tryOut(plan: PlanData, edit: string, input: EditInput, weights: Terms["weights"]): Promise<TrialResult>;
  generate(example: string, size: number, seed: number): Promise<Loaded>;
  loadRealPlaces(example: string): Promise<Loaded>;
  fetchPublished(example: string, name: string): Promise<Loaded>;
  open(files: readonly InputFile[], current?: PlanData): Promise<Opening>;
  withOptions(plan: PlanData, options: readonly string[]): Promise<Loaded>;
  score(plan: PlanData, terms: Terms): Promise<ScoredPlan>;
  write(plan: PlanData, format: PlanFormat): Promise<string>;
  writeTables(plan: PlanData, format: "xlsx" | "csv", content: TablesContent): Promise<string | Uint8Array>;
  showTables(plan: PlanData): Promise<readonly TrackedGrid[]>;
  /** The problem in these edited tables, with as much of `plan` as still fits. */
  readTables(plan: PlanData, grids: readonly TrackedGrid[]): Promise<Edited<unknown>>;
  /** What the engine reads from the rules that these weights leave on. */
  findings(plan: PlanData, weights: Terms["weights"]): Promise<readonly string[]>;
  check(plan: PlanData, config: SolverConfig): Promise<Fault | undefined>;
  readSettings(plan: PlanData, file: InputFile): Promise<{ config: SolverConfig; notices: readonly string[] }>;
  writeSettings(
    plan: PlanData,
    config: SolverConfig,
    format: "json" | "xml",
  ): Promise<{ text: string; notices: readonly string[] }>;
  trace(plan: PlanData, config: SolverConfig, start: TraceStart, holds: Holds): Promise<Trace>;
  /** Loads an example's code ahead of a run, and compiles what a run begins with by doing it once. */
  prepare(example: string, sample?: PlanData): Promise<void>;
  /** Ends any earlier run. The next update is held back until `onUpdate` has settled. */
  solve(
    plan: PlanData,
    config: SolverConfig,
    start: Holds & { readonly edition: number },
    onUpdate: (update: Update) => Promise<void>,
  ): Promise<Outcome>;
  /** Has the run go on from this plan, which may be of a changed problem. */
  goOnFrom(plan: PlanData, terms: Terms, edition: number): Promise<void>;
  stop(): void;
  /** Answers, as a sign of life. */
  ping(): void;
  /** Opens a benchmark's datasets, and lists its runs. */
  scheduleBenchmark(configuration: string, files: readonly InputFile[]): Promise<Schedule>;
  measureRun(job: Job, machine: Machine): Promise<Measured>;
}
