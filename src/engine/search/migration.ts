import type { Snapshot } from "../model/scored.ts";

/** A plan under annealing. */
export interface Member {
  readonly plan: Snapshot;
  /** By rule: the mean penalty of late, since the cost at any one moment is mostly noise. */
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
  send(migrants: Migrants): void;
  /** The latest that came, until annealing takes them. */
  arrived?: Migrants;
}
