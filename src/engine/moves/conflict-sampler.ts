import type { BasicVariable } from "../model/basic-variable.ts";
import { Signal } from "../model/signal.ts";
import type { Random } from "../random.ts";

const CHECKS_PER_DRAW = 8;

/**
 * Draws an entity that takes part in a broken hard rule, as min-conflicts needs, without scanning them all. Each entity
 * that a step moves becomes a candidate. Each draw also adds one more, in turn, so that none is missed.
 */
export class ConflictSampler {
  private readonly suspected: Signal;
  private readonly known: Signal;
  private swept = 0;

  constructor(
    private readonly variable: BasicVariable,
    siblings: readonly BasicVariable[],
    private readonly inConflict: (entity: number) => boolean,
  ) {
    this.suspected = new Signal(variable.entities.size);
    this.known = new Signal(variable.entities.size);
    this.suspected.markAll();
    for (const sibling of siblings) sibling.watchers.push(this.suspected);
  }

  draw(random: Random): number {
    const { suspected, known, variable } = this;
    const { movable, pinned } = variable;
    if (movable.length === 0) return -1;
    for (let check = 0; check < CHECKS_PER_DRAW; check++) {
      if (check === 0 || suspected.count === 0) {
        this.swept = (this.swept + 1) % movable.length;
        suspected.mark(movable[this.swept]);
      }
      // Most candidates are not in conflict, so every other check goes to an entity that was in conflict before.
      const from = check % 2 === 1 && known.count > 0 ? known : suspected;
      const place = random.below(from.count);
      const entity = from.rows[place];
      const found = pinned[entity] === 0 && this.inConflict(entity);
      if (!found || from === suspected) from.drop(place);
      if (!found) continue;
      known.mark(entity);
      return entity;
    }
    return -1;
  }
}
