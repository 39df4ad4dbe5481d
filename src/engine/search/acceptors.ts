import type { AcceptorConfig } from "../config/schema.ts";
import type { EntitySet } from "../model/entity-set.ts";
import type { Run } from "../solver/run.ts";

/** Judges moves by the exact levels that they lead to. */
export interface Acceptor {
  /** The worst levels that it can accept in this step, if it has such a bound. */
  readonly threshold?: Float64Array;
  accepts(levels: Float64Array): boolean;
  /** Called for the move that becomes the step, before it is kept. */
  step(levels: Float64Array): void;
}

export function createAcceptor(config: Exclude<AcceptorConfig, { type: "annealing" }>, run: Run): Acceptor {
  switch (config.type) {
    case "hillClimbing":
      return lateAcceptance(run, 1);
    case "lateAcceptance":
      return lateAcceptance(run, config.size ?? 400);
    case "entityTabu":
      return entityTabu(run, config.size ?? 7);
  }
}

/** Accepts what is no worse than the score `size` steps ago, or than the present one. */
function lateAcceptance({ director: { book } }: Run, size: number): Acceptor {
  const { compare, levels: width } = book.scoring;
  const history = new Float64Array(size * width);
  for (let at = 0; at < history.length; at++) history[at] = book.levels[at % width];
  const threshold = book.levels.slice();
  let next = 0;
  return {
    threshold,
    accepts: (levels) => compare(levels, threshold) >= 0,
    step(levels) {
      for (let level = 0; level < width; level++) history[next * width + level] = levels[level];
      next = (next + 1) % size;
      for (let level = 0; level < width; level++) threshold[level] = history[next * width + level];
      if (compare(levels, threshold) < 0) for (let level = 0; level < width; level++) threshold[level] = levels[level];
    },
  };
}

/** Refuses to move an entity that one of the last `size` steps moved, unless that beats the best plan. */
function entityTabu({ director, best }: Run, size: number): Acceptor {
  const freeAt = new Map(director.plan.sets.map((set) => [set, new Float64Array(set.size)]));
  let steps = 0;
  const isTabu = (set: EntitySet, entity: number): boolean => (freeAt.get(set) as Float64Array)[entity] > steps;
  const forbid = (set: EntitySet, entity: number): boolean => {
    (freeAt.get(set) as Float64Array)[entity] = steps + Math.min(size, set.size - 1);
    return false;
  };
  return {
    accepts: (levels) => director.book.scoring.compare(levels, best.levels) > 0 || !director.touches(isTabu),
    step() {
      steps++;
      director.touches(forbid);
    },
  };
}
