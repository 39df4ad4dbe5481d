import type { MoveConfig, PhaseOf } from "../config/schema.ts";
import { NOT_DOABLE, PRICED } from "../moves/director.ts";
import { KeptPlan } from "../moves/kept-plan.ts";
import { selector } from "../moves/selectors.ts";
import type { Run, Work } from "../solver/run.ts";

export type IteratedPhase = PhaseOf<"iteratedLocalSearch"> & { moves: MoveConfig };

/** Climbs until moves stop paying, kicks the plan, and climbs again. A worse summit is left for the one before. */
export function* iteratedLocalSearch(run: Run, config: IteratedPhase): Work {
  const { director, blueprint } = run;
  const { book } = director;
  const { kickSize = 3, descentMoves = Math.max(200, 30 * run.size) } = config;
  const draw = selector(config.moves, blueprint, director);
  const kick = config.kick ? selector(config.kick, blueprint, director) : draw;
  const levels = book.levels.slice();
  const summit = new KeptPlan(director);
  try {
    for (;;) {
      for (let fruitless = 0; fruitless < descentMoves; ) {
        if (!run.open()) yield;
        director.limit = book.scoring.ordered ? 0 : Number.POSITIVE_INFINITY;
        const outcome = run.attempt(draw);
        const gain = outcome === PRICED ? book.scoring.compare(book.levelsAfter(levels), book.levels) : -1;
        if (gain >= 0) run.step();
        else director.undo();
        if (outcome !== NOT_DOABLE) fruitless = gain > 0 ? 0 : fruitless + 1;
      }
      if (summit.lead() >= 0) summit.save();
      else summit.restore();
      for (let kicks = 0; kicks < kickSize; ) {
        if (!run.open()) yield;
        director.limit = Number.POSITIVE_INFINITY;
        const outcome = run.attempt(kick);
        if (outcome === PRICED) run.step();
        else director.undo();
        if (outcome !== NOT_DOABLE) kicks++;
      }
    }
  } finally {
    summit.release();
  }
}
