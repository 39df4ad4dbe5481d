/** Judges moves by the exact levels that they lead to. */
export interface Acceptor {
  /** The worst levels that it can accept in this step, if it has such a bound. */
  readonly threshold?: Float64Array;
  /** What it refuses is tabu, rather than too poor. */
  readonly tabu?: boolean;
  accepts(levels: Float64Array): boolean;
  /** Called for the move that becomes the step, before it is kept. */
  step(levels: Float64Array): void;
}
