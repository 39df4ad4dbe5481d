import type { Draw } from "../builder/move.ts";
import type { MoveOf } from "../config/schema.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import { countable } from "./basic-moves.ts";
import type { Director } from "./director.ts";

/**
 * Forces an entity onto a value, and evicts those who hold it until the move can pass. Each goes to the best of the
 * vacated value, its home and some sampled values. After the "big process" move of Gavranović and Buljubašić (2012).
 */
export function ejection(
  move: Director,
  variable: BasicVariable,
  { maximumSize = 8, sample = 12, until = 1 }: MoveOf<"ejection">,
): Draw {
  const { random, ledger } = move;
  const { values, pinned, entities, options, range } = variable;
  const holders = move.holders(countable(variable, "ejection"));
  const entrants = entities.hardestFirst().filter((entity) => pinned[entity] === 0);
  const homes = Int32Array.from(entities.items, (item) => (options.home ? range.positionOf(options.home(item)) : -1));
  const ranked = entities.options.difficulty !== undefined;
  const hard = ledger.accounts.filter(({ rule }) => ledger.rules[rule].hard && ledger.rules[rule].weight > 0);

  function cheapestBreach(): number {
    let price = Number.POSITIVE_INFINITY;
    for (let at = 0; at < hard.length; at++) price = Math.min(price, ledger.prices[hard[at].first]);
    return price;
  }

  /** Moves an entity away from `crowded` if that lowers the loss, and returns the loss. */
  function evict(entity: number, crowded: number, vacated: number, loss: number, allowance: number): number {
    move.set(variable, entity, -1);
    const without = move.apply();
    // A place that breaks a hard rule would only pass the crowding on.
    let least = Math.min(loss, without + allowance);
    let best = crowded;
    if (variable.optional && without < least) {
      least = without;
      best = -1;
    }
    for (let tried = -2; tried < sample && without < least; tried++) {
      const value = tried >= 0 ? variable.draw(entity, random) : tried === -1 ? vacated : homes[entity];
      if (value < 0 || value === crowded) continue;
      move.set(variable, entity, value);
      const probed = move.probe(least);
      if (probed >= least) continue;
      least = probed;
      best = value;
    }
    move.set(variable, entity, best);
    return move.apply();
  }

  return () => {
    if (entrants.length === 0 || move.progress > until) return false;
    // Difficult entities are the ones that no plain move can place.
    const share = random.next();
    const entity = entrants[Math.floor(entrants.length * (ranked ? share * share * share : share))];
    const vacated = values[entity];
    const target = variable.draw(entity, random);
    if (target < 0 || target === vacated) return false;
    move.set(variable, entity, target);
    let loss = move.apply();
    const allowance = Math.max(cheapestBreach() / 2, move.limit);
    const held = holders.count(target);
    const start = random.below(held);
    for (let tried = 0; tried < Math.min(held, maximumSize) && loss > move.limit; tried++) {
      const other = holders.at(target, (start + tried) % held);
      if (pinned[other] === 0) loss = evict(other, target, vacated, loss, allowance);
    }
    return true;
  };
}
