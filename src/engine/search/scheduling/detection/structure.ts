import type { Node } from "../../../graph/nodes.ts";
import type { EntitySet, View } from "../../../model/entity-set.ts";
import type { Arrangement } from "../../../model/schedule/arrangement.ts";
import type { ByChangeover, Shop } from "../../../model/schedule/shop.ts";
import type { Director } from "../../../moves/director.ts";
import type { Rule } from "../../../scoring/scoring.ts";
import type { Curve } from "./curve.ts";
import type { Staging } from "./staging.ts";

/** A cost on the last end among some tasks, such as an order's lateness or the makespan. */
export interface Finish {
  readonly tasks: readonly number[];
  /** By mode: what is added to the end of its task. */
  readonly offsets: Float64Array;
  readonly curve: Curve;
}

/** What one rule adds up, before its weight. A reward is negative. */
export interface Terms {
  readonly rule: Rule;
  /** By mode. */
  readonly curves?: readonly (Curve | undefined)[];
  readonly finishes?: readonly Finish[];
  readonly changeovers?: ByChangeover;
}

/** A scheduling problem inside a model, and how its schedules and the model's plans turn into each other. */
export interface Structure {
  readonly shop: Shop;
  /** Starts are variables, so a plan may leave gaps that no decoded schedule has. */
  readonly freeStarts: boolean;
  /** The model has no variables beside the schedule's. */
  readonly whole: boolean;
  /** The hard rules that every decoded schedule meets, but for missed deadlines and budgets. */
  readonly met: ReadonlySet<Rule>;
  readonly probe: Probe;
  /** What leaving the published plan costs, where the structure can tell. */
  readonly disruption?: Terms;
  /** The working plan, which must be complete. */
  read(): Arrangement;
  /** What a partial plan has settled: starts, or NaN, and the modes that go with them. Undefined if that is no use. */
  placed(): { readonly starts: Float64Array; readonly modes: Int32Array } | undefined;
  /** Puts a schedule into the current move. A start beyond its range is taken back to the end of it. */
  write(director: Director, schedule: Arrangement, starts: Float64Array): void;
}

/** Shows tasks to the functions of the rules, in places and at times of its choice. */
export interface Probe {
  readonly staging: Staging;
  /** The sets whose entities are tasks. */
  readonly sets: readonly EntitySet[];
  /** Of an entity with several tasks, the last. */
  readonly tasks: ReadonlyMap<unknown, number>;
  /** No task ends later in a schedule worth having. */
  readonly latest: number;
  /** The timing of a task is known to be the same in all its modes. */
  readonly alikeModes?: boolean;
  earliestEnd(mode: number): number;
  /** Stages a mode's task. `before` is the task before it on its machine, with -1 for none, where that matters. */
  show(mode: number, end: number, start: number, before?: number): View;
  /** Of a declared schedule: the stream of changeovers, and its item for two tasks. */
  readonly changeovers?: { readonly node: Node; item(before: number, mode: number): unknown };
}
