import type { Arrangement } from "../../model/schedule/arrangement.ts";

/** What became of a move. Each includes the one before, and `best` beats all since the search was loaded. */
export const Verdict = { refused: 0, taken: 1, better: 2, best: 3 } as const;
export type Verdict = (typeof Verdict)[keyof typeof Verdict];

/** A search over arrangements, which works on its own arrays and knows nothing of the plan. */
export interface ScheduleSearch {
  /** What its kind of move is called. */
  readonly name: string;
  /** Starts, or goes on, from an arrangement, and forgets the best so far. */
  load(arrangement: Arrangement): void;
  /** Tries one move, and returns the work that it took, in cheap moves, or 0 if it found none. `progress` runs from 0 to 1. */
  step(progress: number): number;
  /** Of the last step. */
  readonly verdict: Verdict;
  best(): Arrangement;
}

/** What the searches for the makespan minimise: the last end, with a tail added to each mode's end. */
export type Tails = Float64Array;

/** The later of two times without a branch, since which one it is cannot be predicted. It is exact for whole numbers. */
export const later = (a: number, b: number): number => (a + b + Math.abs(a - b)) / 2;
