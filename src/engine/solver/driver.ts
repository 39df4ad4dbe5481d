import type { Terms } from "../model/terms.ts";
import type { Changed, Result } from "./result.ts";

/** A plan, with the weights, pins and published plan under which it is solved. */
export interface Situation<Problem> {
  readonly plan: Problem;
  readonly terms: Terms;
}

/** Runs a search, in this thread or on several islands. */
export interface Driver<Problem> {
  /** Searches until a stop rule is met with no change waiting. After a change it may be called again. */
  run(): Promise<Result<Problem>>;
  /** A change has come since `run` found its result. */
  readonly changed: boolean;
  /** The best plan so far, with its weights and pins. */
  current(): Situation<Problem>;
  /** Goes on with a changed problem. With `afresh`, the stop rules count from now. */
  replace(situation: Situation<Problem>, afresh: boolean, changed?: Changed<Problem>): void;
  stop(): void;
  /** Lets go of its threads. */
  close?(): void;
}
