import type { BasicVariable } from "../model/basic-variable.ts";
import { Signal } from "../model/signal.ts";
import type { Random } from "../random.ts";

const CHECKS_PER_DRAW = 8;

/**
 * Finds entities that take part in a broken hard rule, without looking at them all each time. Whoever a step moves
 * is suspected, and a sweep brings in the others, one for each draw.
 */
export class ConflictSampler {
  private readonly suspected: Signal;
  private readonly known: Signal;
  private swept = 0;

  constructor(
    private readonly variable: BasicVariable,
    siblings: readonly BasicVariable[],
    private readonly guilty: (entity: number) => boolean,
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
      // Most suspects are innocent, so every other check goes to one that was guilty before.
      const from = check % 2 === 1 && known.count > 0 ? known : suspected;
      const place = random.below(from.count);
      const entity = from.rows[place];
      const guilty = pinned[entity] === 0 && this.guilty(entity);
      if (!guilty || from === suspected) from.drop(place);
      if (!guilty) continue;
      known.mark(entity);
      return entity;
    }
    return -1;
  }
}
