import type { Draw } from "../builder/move.ts";
import { PRICED } from "../moves/director.ts";
import type { Run, Work } from "./run.ts";

/** What random moves do to the plan that annealing starts from. All sizes are weighted, and in the ledger's units. */
export interface Samples {
  /** The losses at the last level in use, sorted. */
  readonly uphill: Float64Array;
  /** By rule: a smallish size of its changes, or its weight if none was seen. */
  readonly typical: Float64Array;
  /** By rule, before weighting: the mean size of its changes, and the least. */
  readonly steps: Float64Array;
  readonly units: Float64Array;
  /** By level: the mean size of its changes, the least and the largest. */
  readonly usual: Float64Array;
  readonly least: Float64Array;
  readonly largest: Float64Array;
}

const MOST_SAMPLES = 2000;
const MOST_DRAWS = 20_000;
// Slow moves get fewer samples. Counting work rather than time keeps runs repeatable.
const MOST_WORK = 100_000;

export const quantile = (sorted: Float64Array, share: number): number =>
  sorted[Math.floor(share * (sorted.length - 1))];

export function* sampleMoves(run: Run, draw: Draw, level: number, wanted: boolean): Work<Samples> {
  const { director } = run;
  const { ledger } = director;
  const uphill: number[] = [];
  const sizes = ledger.rules.map((): number[] => []);
  const changes = new Float64Array(ledger.rules.length);
  const levels = ledger.levels.slice();
  const byLevel = Array.from(levels, (): number[] => []);
  let work = 0;
  for (let draws = 0, priced = 0; wanted && draws < MOST_DRAWS && priced < MOST_SAMPLES && work < MOST_WORK; draws++) {
    if (!run.clockAllows()) yield;
    director.limit = Number.POSITIVE_INFINITY;
    work -= run.work;
    if (director.attempt(draw) === PRICED) {
      priced++;
      ledger.changes(0, changes);
      let loss = 0;
      for (const [at, rule] of ledger.rules.entries()) {
        if (changes[at] !== 0) sizes[at].push(Math.abs(changes[at]) * rule.weight);
        if (rule.level === level) loss += changes[at] * rule.weight;
      }
      if (loss > 0) uphill.push(loss);
      for (const [at, points] of ledger.levelsAfter(levels).entries()) {
        if (points !== ledger.levels[at]) byLevel[at].push(Math.abs(points - ledger.levels[at]));
      }
    }
    director.undo();
    work += run.work;
  }
  // What no sample has changed is taken to change by one unit.
  const ofRules = sizes.map((seen, rule) =>
    seen.length > 0 ? seen.map((size) => size / ledger.rules[rule].weight) : [1],
  );
  const ofLevels = byLevel.map((seen, at) => {
    const weights = ledger.rules.filter((rule) => rule.level === at && rule.weight > 0).map(({ weight }) => weight);
    return seen.length > 0 ? seen : weights.length > 0 ? weights : [1];
  });
  const mean = (seen: readonly number[]): number => seen.reduce((sum, size) => sum + size) / seen.length;
  return {
    steps: Float64Array.from(ofRules, mean),
    units: Float64Array.from(ofRules, (seen) => Math.min(...seen)),
    usual: Float64Array.from(ofLevels, mean),
    least: Float64Array.from(ofLevels, (seen) => Math.min(...seen)),
    largest: Float64Array.from(ofLevels, (seen) => Math.max(...seen)),
    uphill: Float64Array.from(uphill.length > 0 ? uphill : [1]).sort(),
    typical: Float64Array.from(
      sizes,
      (seen, rule) => quantile(Float64Array.from(seen).sort(), 0.25) || ledger.rules[rule].weight || 1,
    ),
  };
}
