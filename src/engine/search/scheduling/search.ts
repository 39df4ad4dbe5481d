import type { Arrangement } from "./sequence.ts";

/** A search over arrangements, which works on its own arrays and knows nothing of the plan. */
export interface ScheduleSearch {
  /** Starts, or goes on, from an arrangement, and forgets the best so far. */
  load(arrangement: Arrangement): void;
  /** Tries one move, and returns the work that it took, in cheap moves, or 0 if it found none. `progress` runs from 0 to 1. */
  step(progress: number): number;
  /** Set when it finds a better arrangement than any before. Whoever takes that one clears it. */
  improved: boolean;
  best(): Arrangement;
}

/** What the searches for the makespan minimise: the last end, with a tail added to each mode's end. */
export type Tails = Float64Array;
