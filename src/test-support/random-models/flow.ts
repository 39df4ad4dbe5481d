import type { Stream } from "../../engine/index.ts";
import type { Thing } from "./plain.ts";
import type { Shape } from "./shapes.ts";

/** What a model's function has at hand. */
export interface Context {
  readonly problem: Thing;
  start(source: string, complete: boolean): Stream<unknown>;
  /** Makes a flow's stream once, so that rules share it. */
  stream(flow: Flow): Stream<unknown>;
}

/** A stream twice over: as a model declares it, and as plain code that lists its items in a plan. */
export interface Flow {
  readonly text: string;
  readonly shape: Shape;
  /** The interpreter lists the items in the engine's order, so a step may depend on that. */
  readonly ordered: boolean;
  /** About the most items that it can have. */
  readonly size: number;
  declare(context: Context): Stream<unknown>;
  items(plan: Thing): unknown[];
}
