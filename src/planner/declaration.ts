import type { ModelBuilder, Placement, Ref } from "../engine/index.ts";
import type { Notify, Source } from "../formats/source.ts";
import type { Strength, WorkingDay } from "./day/declaration.ts";
import type { DroolsMapping } from "./drools-mapping.ts";
import type { Lookup } from "./lookup.ts";
import type { Export, Listing, Storage } from "./planner.ts";
import type { Fault } from "./tables/read.ts";
import type { Columns, Data, InputData, Tables, Values } from "./tables/types.ts";
import type { Presentation } from "./views/view.ts";
import type { NaturalEdit } from "./what-ifs/edit.ts";
import type { DefineWhatIf, WhatIf } from "./what-ifs/what-if.ts";

/** File formats besides JSON and spreadsheets, such as those of a benchmark. Readers throw an `InputError`. */
export interface Formats<Problem, Read = Problem> {
  /** Takes as many files as `problemFiles` names. */
  readProblem(sources: readonly Source[], notify?: Notify): Read;
  /** Returns a copy of the problem with the plan in a solution file. */
  readPlan?(problem: Problem, source: Source): Problem;
  /** Writes a complete plan as a solution file. */
  writePlan?(plan: Problem): string;
  /** The usual ending of a solution file, without the dot. */
  readonly planExtension?: string;
  /** Further files that it writes for other programs. */
  readonly exports?: readonly Export<Problem>[];
  /** Drools Planner's datasets and class names, if it has this problem too. */
  readonly drools?: DroolsMapping<Problem>;
}

/** What every planner may declare, however its data is laid out. */
export interface Features<Problem> extends Partial<Listing>, WorkingDay<Problem>, Presentation<Problem> {
  readonly title: string;
  /** Declares the variables and rules. `strength` tells what one of the planner's `rules` is in this problem. */
  model(model: ModelBuilder<Problem>, problem: Problem, strength: (rule: string) => Strength): void;
  /** What is doubtful about a problem, in whichever format it came. */
  notices?(problem: Problem): string[];
  /** What a file asked for that the problem goes without. The app asks first, and the command has to be told. */
  unhonoured?(problem: Problem): string[];
  /** The problem's size, where the number of rows in each table does not say it best. */
  measure?(problem: Problem): Record<string, number>;
  /** By rule: how many points make one of the user's units, such as 1000 for metres shown as kilometres. */
  scales?(problem: Problem): Record<string, number>;
  /** Where plain changes and swaps would break the plan's structure: the changes that move a thing and keep it. */
  candidates?(plan: Problem, thing: Ref): Placement[][];
}

/** The problem that a planner's model gets: its settings and tables, and what `prepare` adds. */
export type ProblemOf<All extends Tables, Settings extends Columns, Prepared> = Data<All, Settings> & Prepared;

/** A planner whose files, checks and forms follow from its tables. */
export interface Declaration<All extends Tables, Settings extends Columns, Prepared, Plan extends Columns>
  extends Features<NoInfer<ProblemOf<All, Settings, Prepared>>> {
  readonly tables: All;
  /** Values that hold for the whole problem. */
  readonly settings?: Settings;
  /** Checks what no single cell shows, such as an end before its start. */
  check?(data: Data<All, Settings>, fault: Fault): void;
  /** Adds to the problem what follows from the tables, such as a lesson for each of a course's hours. */
  prepare?(data: Data<All, Settings>): Prepared;
  /** How to save a plan whose variables are not planned columns, since they are in lists that `prepare` made. */
  readonly plan?: PlanTable<NoInfer<ProblemOf<All, Settings, Prepared>>, NoInfer<All>, Plan>;
  /** Fills tables from a server, when the user asks. */
  readonly lookup?: NoInfer<Lookup<Data<All, Settings>>>;
  /** The data that the app opens with. */
  readonly sample?: NoInfer<InputData<All, Settings>>;
  /** Makes up a solvable problem of about `size`, in the unit of `sizes`. The same size and seed give the same. */
  generate?(size: number, seed: number): NoInfer<InputData<All, Settings>>;
  readonly formats?: NoInfer<Formats<ProblemOf<All, Settings, Prepared>, InputData<All, Settings>>>;
  /** By name. Without this, rows can be added, changed and removed. */
  whatIfs?(
    define: NoInfer<DefineWhatIf<ProblemOf<All, Settings, Prepared>, All>>,
  ): NoInfer<Readonly<Record<string, WhatIf<ProblemOf<All, Settings, Prepared>, All>>>>;
}

/** A plan as a table of its own. */
export interface PlanTable<Problem, All extends Tables, Plan extends Columns> {
  readonly columns: Plan;
  /** A row for each thing that is planned so far. */
  write(plan: Problem): readonly NoInfer<Values<Plan, All>>[];
  /** Sets the variables of a problem that has none set. It skips a row that does not fit, and reports it as a fault. */
  read(problem: Problem, rows: NoInfer<Values<Plan, All>>[], fault: Fault): void;
}

/** A planner for a problem that already has its own types and JSON, which `storage` lays out in sheets. */
export interface StoredDeclaration<Problem> extends Features<Problem> {
  readonly storage: Storage<Problem>;
  generate(size: number, seed: number): Problem;
  measure(problem: Problem): Record<string, number>;
  readonly formats?: Formats<Problem>;
  readonly edits?: readonly NaturalEdit<Problem>[];
}
