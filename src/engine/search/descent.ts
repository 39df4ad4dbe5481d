import { NOT_DOABLE, PRICED } from "../moves/director.ts";
import type { Neighbourhood } from "./neighbourhood.ts";
import type { Run, Work } from "./run.ts";

// A draw that is not doable uses up this much of a descent's patience.
const IDLE_COST = 1 / 16;

/**
 * Takes the first move that improves the plan, and says whether it found one. A finite neighbourhood is tried whole.
 * An endless one gets `patience` moves, and with `sideways` those that change nothing in the score are taken too.
 */
export function* improve(run: Run, neighbourhood: Neighbourhood, patience: number, sideways: boolean): Work<boolean> {
  const { director } = run;
  const { ledger } = director;
  const { finite } = neighbourhood;
  const levels = ledger.levels.slice();
  neighbourhood.restart();
  for (let spent = 0; finite ? !neighbourhood.exhausted : spent < patience; ) {
    if (!run.open()) yield;
    director.limit = ledger.scoring.ordered ? 0 : Number.POSITIVE_INFINITY;
    const outcome = run.attempt(neighbourhood.draw);
    const gain = outcome === PRICED ? ledger.scoring.compare(ledger.levelsAfter(levels), ledger.levels) : -1;
    spent += outcome === NOT_DOABLE ? IDLE_COST : 1;
    if (gain < 0 || (gain === 0 && (finite || !sideways))) run.reject();
    else {
      run.step();
      if (gain > 0) return true;
      neighbourhood.restart();
    }
  }
  return false;
}

/** Takes some moves whatever they cost. */
export function* kick(run: Run, neighbourhood: Neighbourhood, size: number): Work {
  for (let kicks = 0; kicks < size; ) {
    if (!run.open()) yield;
    run.director.limit = Number.POSITIVE_INFINITY;
    const outcome = run.attempt(neighbourhood.drawAny);
    if (outcome !== NOT_DOABLE) kicks++;
    if (outcome !== PRICED) run.reject();
    else {
      run.step();
      neighbourhood.restart();
    }
  }
}

export const defaultPatience = (run: Run): number => Math.max(200, 30 * run.size);
