import type { Snapshot } from "../model/scored.ts";

/** One plan of a population. */
export interface Member {
  readonly plan: Snapshot;
  /** By rule: the mean penalty over its last turn, since the cost at any one moment is mostly noise. */
  readonly totals: Float64Array;
}

/** The best plans of one island's annealing, on their way to the next island. */
export interface Migrants {
  /** How far they have cooled, from 0 to 1. */
  readonly progress: number;
  readonly members: readonly Member[];
}

/** An island's link to the others. */
export interface Migration {
  readonly islands: number;
  /** Whether a population is exchanging plans. It then has no use for the best plan, which may be a warmer one. */
  active?: boolean;
  send(migrants: Migrants): void;
  /** The latest that came, until annealing takes them. */
  arrived?: Migrants;
}
