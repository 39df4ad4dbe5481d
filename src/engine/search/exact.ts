import { upTo } from "../arrays.ts";
import { ConfigError } from "../config/error.ts";
import type { Placements } from "./placements.ts";
import type { Run, Work } from "./run.ts";
import { exactPlacements, MOST_WAYS } from "./value-placements.ts";

// The ways left to try at every depth must fit in memory.
const MOST_BRANCHES = 20_000_000;

/**
 * Empties all that is not pinned, and tries every way to fill it again, depth first. With `bounded` it tries the most
 * promising way first, and skips a partial plan whose optimistic bound is no better than the best plan. Each partial
 * plan that it visits counts as a move and a step.
 */
export function* exactSearch(run: Run, bounded: boolean): Work<"optimal"> {
  const { director, best } = run;
  const { ledger } = director;
  const { compare } = ledger.scoring;
  const bound = bounded ? optimisticBound(run) : undefined;
  const slots = exactPlacements(director).flatMap((placements) => {
    const movable = placements.set.hardestFirst().filter((entity) => placements.movable(entity));
    if (placements.most > MOST_WAYS || placements.most * movable.length > MOST_BRANCHES) {
      throw new ConfigError(
        `There are far too many ways to place the ${placements.set.name} for an exact search. Use a local search.`,
      );
    }
    return Array.from(movable, (entity) => ({ placements, entity }));
  });
  for (const { placements, entity } of slots) {
    if (!run.clockAllows()) yield;
    placements.clear(entity);
    director.keep();
  }

  function* branches(placements: Placements, entity: number): Work<number[]> {
    const count = placements.open(entity, undefined);
    // The way -1 leaves an element of an optional list out.
    const ways = [...(placements.omissible ? [-1] : []), ...upTo(count).reverse()];
    if (!bound) return ways;
    const scores = new Map<number, Float64Array>();
    for (const way of ways) {
      if (!run.clockAllows()) yield;
      if (way >= 0) placements.propose(way);
      const levels = ledger.levels.slice();
      if (director.probeLevels(Number.POSITIVE_INFINITY, levels) < Number.POSITIVE_INFINITY) scores.set(way, levels);
    }
    return [...scores].sort(([, a], [, b]) => compare(a, b)).map(([way]) => way);
  }

  const untried: number[][] = slots.length > 0 ? [yield* branches(slots[0].placements, slots[0].entity)] : [];
  while (untried.length > 0) {
    if (!run.open()) yield;
    const { placements, entity } = slots[untried.length - 1];
    placements.clear(entity);
    director.keep();
    director.work++;
    const way = untried[untried.length - 1].pop();
    if (way === undefined) {
      untried.pop();
      continue;
    }
    placements.open(entity, undefined);
    if (way >= 0) placements.propose(way);
    if (!run.keep()) continue;
    run.count();
    const hopeless = bound && best.unassigned === 0 && compare(bound(), best.levels) <= 0;
    const next = slots[untried.length];
    if (next && !hopeless) untried.push(yield* branches(next.placements, next.entity));
  }
  return "optimal";
}

function optimisticBound({ blueprint: { optimism }, director: { ledger, scorer } }: Run): () => number[] {
  const { rules, scale, levels } = ledger.scoring;
  if (!optimism) {
    throw new ConfigError(
      "Branch and bound needs an optimistic bound, and this model has none. Use bruteForce, or a local search.",
    );
  }
  if (scorer.kind === "simple") {
    throw new ConfigError(
      "Branch and bound needs each rule's penalty, which a simple scorer does not give. Choose another scorer.",
    );
  }
  const ruleCalled = (name: string): number => {
    const rule = rules.findIndex((each) => each.name === name);
    if (rule < 0) throw new ConfigError(`The model's bound asks for "${name}", which is not a rule.`);
    return rule;
  };
  const partial = {
    penalty: (name: string): number => (ledger.totals[ruleCalled(name)] * partial.weight(name)) / scale,
    weight: (name: string): number => rules[ruleCalled(name)].weight,
  };
  return () => {
    const bound = optimism(partial);
    if (bound.length !== levels)
      throw new ConfigError(`The model's bound must give ${levels} numbers, one for each level.`);
    return bound.map((level) => Math.round(level * scale));
  };
}
