import type { Draw } from "../builder/move.ts";
import { PRICED } from "../moves/director.ts";
import type { Run, Work } from "./run.ts";

/** What random moves do to the plan that annealing starts from. All sizes are weighted, and in the ledger's units. */
export interface Samples {
  /** The losses at the last level in use, sorted. */
  readonly uphill: Float64Array;
  /** By rule: a smallish size of its changes, or its weight if none was seen. */
  readonly typical: Float64Array;
}

const MOST_SAMPLES = 2000;
const MOST_DRAWS = 20_000;
// Slow moves get fewer samples. Counting work rather than time keeps runs repeatable.
const MOST_WORK = 100_000;

export const quantile = (sorted: Float64Array, share: number): number =>
  sorted[Math.floor(share * (sorted.length - 1))];

export function* sampleMoves(run: Run, draw: Draw, level: number, wanted: boolean): Work<Samples> {
  const { director } = run;
  const { book } = director;
  const uphill: number[] = [];
  const sizes = book.rules.map((): number[] => []);
  const changes = new Float64Array(book.rules.length);
  let work = 0;
  for (let draws = 0, priced = 0; wanted && draws < MOST_DRAWS && priced < MOST_SAMPLES && work < MOST_WORK; draws++) {
    if (!run.clockAllows()) yield;
    director.limit = Number.POSITIVE_INFINITY;
    work -= director.work;
    if (director.attempt(draw) === PRICED) {
      priced++;
      book.changes(0, changes);
      let loss = 0;
      for (const [at, rule] of book.rules.entries()) {
        if (changes[at] !== 0) sizes[at].push(Math.abs(changes[at]) * rule.weight);
        if (rule.level === level) loss += changes[at] * rule.weight;
      }
      if (loss > 0) uphill.push(loss);
    }
    director.undo();
    work += director.work;
  }
  return {
    uphill: Float64Array.from(uphill.length > 0 ? uphill : [1]).sort(),
    typical: Float64Array.from(
      sizes,
      (seen, rule) => quantile(Float64Array.from(seen).sort(), 0.25) || book.rules[rule].weight || 1,
    ),
  };
}
