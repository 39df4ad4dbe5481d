import type { Terms } from "../model/terms.ts";
import type { Changed, Result } from "./result.ts";

export interface Situation<Problem> {
  readonly plan: Problem;
  readonly terms: Terms;
}

/** What does the searching: this thread, or islands. */
export interface Driver<Problem> {
  /** Searches until a stop rule is met with no change waiting. After a change it may be called again. */
  run(): Promise<Result<Problem>>;
  /** A change has come since `run` found its result. */
  readonly changed: boolean;
  /** With the best plan so far. */
  current(): Situation<Problem>;
  /** `afresh` has the stop rules count from now. */
  replace(situation: Situation<Problem>, afresh: boolean, changed?: Changed<Problem>): void;
  stop(): void;
  /** Lets go of its threads. */
  close?(): void;
}
