import type { Comparison as FullComparison, Match, Placement, Ref, RuleChange, Thing } from "../src/engine/index.ts";
import type { EditField } from "../src/planner/what-ifs/edit.ts";
import type { ScoreData, ScoredPlan } from "./scores.ts";

// What a worker tells the page about a plan. A long list is cut short, and comes with its full count.

export type Penalties = Pick<ScoreData, "hard" | "soft">;

export interface Matches {
  readonly matches: readonly Match[];
  readonly count: number;
  /** Those of all matches, each once. */
  readonly things: readonly Ref[];
}

export interface Overview {
  /** The worst first. */
  readonly blame: readonly (Penalties & { readonly thing: Thing })[];
  readonly blameCount: number;
  readonly unplaced: readonly Thing[];
  readonly unplacedCount: number;
}

/** All about one fact or entity. */
export interface Profile extends Matches, Penalties {
  /** Its variables, or its place in a list. */
  readonly choices: readonly {
    readonly name: string;
    readonly value?: string;
    /** It can be pinned without a value. */
    readonly optional: boolean;
    readonly pinned: boolean;
    readonly isList: boolean;
  }[];
  /** The elements of its list, if it owns one. */
  readonly route?: readonly string[];
  /** The entities that refer to it or are placed with it, such as a room's lectures. */
  readonly members: readonly Thing[];
  readonly memberCount: number;
  /** The natural edits that can happen to it, or to a thing that it refers to, such as a shift's nurse. */
  readonly edits: readonly { readonly name: string; readonly thing: string }[];
}

/** Everywhere that one variable of an entity could go. */
export interface Destination {
  readonly variable: string;
  readonly name: string;
  readonly entity: number;
  /** Values, or owners with their other elements as `stops`. */
  readonly options: readonly { readonly value: number; readonly label: string; readonly stops?: readonly string[] }[];
  readonly now: { readonly option: number; readonly position: number };
}

/** What a change does to the score. */
export interface Effect {
  readonly before: ScoreData;
  readonly after: ScoredPlan;
  readonly changes: readonly RuleChange[];
}

/** What a move would do to one match. */
export interface Reason {
  readonly effect: "Adds" | "Worsens" | "Keeps" | "Eases" | "Ends";
  readonly sentence: string;
}

export interface Suggestion extends Effect {
  readonly placements: readonly Placement[];
  readonly sentence: string;
  readonly reasons: readonly Reason[];
}

export interface Comparison extends Effect {
  readonly moved: FullComparison["moved"];
  readonly movedCount: number;
  readonly things: readonly Ref[];
}

export interface EditForm {
  /** Those that the edit can happen to, and the one that the fields are for. */
  readonly things: readonly string[];
  readonly thing?: string;
  readonly fields: readonly EditField[];
}
