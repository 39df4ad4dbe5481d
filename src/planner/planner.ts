import type { Model, Placement, Ref } from "../engine/index.ts";
import type { Json } from "../formats/json.ts";
import type { Notify, Source } from "../formats/source.ts";
import type { WorkingDay } from "./day/declaration.ts";
import type { DroolsMapping } from "./drools-mapping.ts";
import type { Layout } from "./layout.ts";
import type { Lookup } from "./lookup.ts";
import type { Schema } from "./tables/schema.ts";
import type { Presentation } from "./views/view.ts";
import type { NaturalEdit } from "./what-ifs/edit.ts";

/** A file for another program. */
export interface Export<Problem> {
  /** Such as "VROOM input". */
  readonly title: string;
  readonly help: string;
  /** How the file's name ends, without the first dot: "vroom.json". The command goes by it. */
  readonly ending: string;
  /** `notify` tells the user of whatever the format cannot say. */
  write(plan: Problem, notify: Notify): string;
}

/** How a problem is saved, as JSON and in sheets. */
export interface Storage<Problem> {
  readonly layout: Layout<Problem, never>;
  /** The problem and as much of its plan as is set, without shared references: the body of a Plansmith JSON file. */
  toJson(plan: Problem): Record<string, unknown>;
  fromJson(json: Json): Problem;
  /** A copy with no variable set. */
  withoutPlan(plan: Problem): Problem;
}

/**
 * A planner as the app and the command use it: no React, no Node. A plan is a problem with its variables set, and both
 * are plain data that survives `structuredClone`. Readers throw an `InputError`. Open files through files/open.ts,
 * which also knows Plansmith's own JSON and refuses files of other planners.
 */
export interface Planner<Problem> extends Listing, Storage<Problem>, WorkingDay<Problem>, Presentation<Problem> {
  readonly model: Model<Problem>;
  /** Missing where the problem has types and JSON of its own. */
  readonly schema?: Schema;
  /** Runs `work` on a copy, and gives that checked and linked, with as much of the plan as fits. It needs a schema. */
  change?(problem: Problem, work: (copy: Problem) => void): Problem;
  /** Takes plain data too. */
  fromJson(json: unknown): Problem;
  /** Reads the official problem format: as many files as the listing's `problemFiles`, in any order. */
  readProblem(sources: readonly Source[], notify?: Notify): Problem;
  /** Reads the official solution format, and returns a copy of the problem with that plan. */
  readPlan(problem: Problem, source: Source): Problem;
  /** Writes a complete plan in the official solution format. */
  writePlan(plan: Problem): string;
  /** The usual ending of a solution file, without the dot. Missing if there is no such format. */
  readonly planExtension?: string;
  readonly exports?: readonly Export<Problem>[];
  readonly lookup?: Lookup<Problem>;
  /** Drools Planner's datasets and class names, if it has this example too. */
  readonly drools?: DroolsMapping<Problem>;
  /** What is doubtful about a problem, in whichever format it came. */
  notices?(problem: Problem): string[];
  /** What a file asked for that the problem goes without. The app asks first, and the command has to be told. */
  unhonoured?(problem: Problem): string[];
  /** A solvable problem with about `size` entities. The same size and seed give the same problem. */
  generate(size: number, seed: number): Problem;
  /** The problem's size, such as `{ computers: 100, processes: 300 }`. */
  measure(problem: Problem): Record<string, number>;
  /** By rule: how many points make one of the user's units. */
  scales?(problem: Problem): Record<string, number>;
  /** What can happen to a problem while it is solved. */
  readonly edits: readonly NaturalEdit<Problem>[];
  /** Where plain changes and swaps would break the plan's structure: the changes that move a thing and keep it. */
  candidates?(plan: Problem, thing: Ref): Placement[][];
}

/** What is known of a planner without loading it. It imports no engine and no reader. */
export interface Listing {
  readonly id: string;
  readonly title: string;
  /** One sentence. */
  readonly description: string;
  /** As Drools Planner grades its examples. */
  readonly grade: "toy" | "real" | "difficult";
  /** What `generate` counts, in the plural, and the sizes that it takes. Without a generator, there is only one. */
  readonly sizes: { readonly unit: string; readonly least: number; readonly most: number };
  /** Small, medium and large, or what a planner without a generator starts with. The first is the default. */
  readonly datasets: readonly BundledDataset[];
  readonly realPlaces?: RealPlaces;
  readonly catalogue: readonly CatalogueEntry[];
  /** Drools Planner's solution class, without its package: the root of its datasets. */
  readonly droolsClass?: string;
  /** What later versions call that class in a solver's settings. */
  readonly laterClasses?: readonly string[];
  /** Fields that mark OptaPlanner's JSON as this example's, unless that JSON is its official format. */
  readonly datasetFields?: readonly string[];
  /** What each file of the official problem format holds. Most examples take one. */
  readonly problemFiles: readonly string[];
  /** That format is mostly numbers, with no keywords. */
  readonly hasBareNumbers?: boolean;
  /** Its solution format is XML, where that of most examples is mostly numbers. */
  readonly hasXmlPlans?: boolean;
  readonly options?: readonly ProblemOption[];
  /** Plain titles for rules that a benchmark named in its own jargon. Weights still go by the rules' names. */
  readonly ruleTitles?: Readonly<Record<string, string>>;
  /** A quick look at a file, which may be cut short or broken. A plan of bare numbers could be anyone's: leave it. */
  recognise(source: Source): FileRole | undefined;
}

/** A planner that loads when it is first needed. */
export interface Listed extends Listing {
  load(): Promise<Planner<unknown>>;
}

export type FileRole = "problem" | "plan";

/** A problem that `generate(size, seed)` makes on demand. */
interface BundledDataset {
  readonly name: "sample" | "empty" | "small" | "medium" | "large";
  readonly size: number;
  readonly seed: number;
}

/** A bundled problem whose places exist, so that its view can draw a map. Its data is loaded on demand. */
interface RealPlaces {
  /** Goes wherever "small" or "large" may. */
  readonly name: string;
  readonly title: string;
  /** In the listing's unit. */
  readonly size: number;
  /** The problem. */
  load(): Promise<unknown>;
}

/** A public benchmark problem. */
export interface CatalogueEntry {
  readonly name: string;
  /** In the listing's unit. */
  readonly size: number;
  /** The lowest published soft penalty of a feasible plan. It need not be an optimum. */
  readonly bestKnown?: number;
  /** How many points of that make one of the problem's units, if not 1. */
  readonly scale?: number;
  /** Who published it. */
  readonly bestKnownSource?: string;
  readonly files: readonly CatalogueFile[];
}

export interface CatalogueFile {
  /** Without a folder. */
  readonly name: string;
  /** Pinned to a commit. */
  readonly url: string;
  readonly sha256: string;
}

/** A variant of the rules that can be switched on. */
interface ProblemOption {
  /** As in `--option NAME`. */
  readonly name: string;
  /** The true-or-false field of the problem's JSON that holds it. */
  readonly field: string;
  readonly description: string;
}
