/** Decides whether a move may become a step, from the exact levels of the score after it. */
export interface Acceptor {
  /** The worst levels that it can accept in this step, if it has such a bound. */
  readonly threshold?: Float64Array;
  /** Its refusals are reported as tabu, and not as too costly. */
  readonly tabu?: boolean;
  accepts(levels: Float64Array): boolean;
  /** Called for the move that becomes the step, before it is kept. */
  step(levels: Float64Array): void;
}
