import type { Draw, Move } from "../builder/move.ts";
import type { MoveOf } from "../config/schema.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import { placesIn } from "../model/ranking.ts";
import { countable } from "./basic-moves.ts";

/**
 * Takes away the entities of one or two values of the first variable, and puts them back, hardest first, each at the
 * best of some sampled values. Most samples are values that other entities have, since those are cheap to join.
 */
export function ruinAndRecreate(
  move: Move,
  variables: readonly BasicVariable[],
  order: Int32Array,
  { maximumSize = 16, sample = 24 }: MoveOf<"ruinAndRecreate">,
): Draw {
  const { random } = move;
  const [main] = variables;
  const width = variables.length;
  const holders = move.holders(countable(main, "ruinAndRecreate"));
  const ranks = placesIn(order);
  const ruined = new Int32Array(maximumSize);
  const before = new Int32Array(maximumSize * width);
  const candidate = new Int32Array(width);
  const best = new Int32Array(width);
  let count = 0;

  const ruin = (value: number, most: number): void => {
    const held = holders.count(value);
    const start = random.below(held);
    for (let place = 0; place < held && count < most; place++) {
      const entity = holders.at(value, (start + place) % held);
      if (variables.every(({ pinned }) => pinned[entity] === 0)) enlist(entity);
    }
  };
  const enlist = (entity: number): void => {
    let at = count++;
    for (; at > 0 && ranks[ruined[at - 1]] > ranks[entity]; at--) ruined[at] = ruined[at - 1];
    ruined[at] = entity;
  };
  const assign = (entity: number, values: Int32Array): void => {
    for (let at = 0; at < width; at++) move.set(variables[at], entity, values[at]);
  };
  const popular = ({ values }: BasicVariable): number => values[random.below(values.length)];

  return () => {
    if (main.movable.length === 0) return false;
    const seed = random.pick(main.movable);
    const first = main.values[seed] < 0 ? main.draw(seed, random) : main.values[seed];
    const second = random.below(2) === 0 ? popular(main) : -1;
    const spare = main.draw(seed, random);
    // Keeping the first value empty is what gets rid of a cost that any one entity there would bring back.
    const closed = random.below(4) === 0 ? -1 : first;
    count = 0;
    if (main.values[seed] < 0 && variables.every(({ pinned }) => pinned[seed] === 0)) enlist(seed);
    if (first >= 0) ruin(first, second < 0 ? maximumSize : Math.ceil(maximumSize / 2));
    if (second >= 0 && second !== first) ruin(second, maximumSize);
    for (let at = 0; at < count; at++) {
      for (let of = 0; of < width; of++) {
        before[at * width + of] = variables[of].values[ruined[at]];
        move.set(variables[of], ruined[at], -1);
      }
    }
    let loss = move.apply();
    let changed = false;
    for (let at = 0; at < count; at++) {
      const entity = ruined[at];
      let least = main.optional ? loss : Number.POSITIVE_INFINITY;
      best.fill(-1);
      for (let tried = -3; tried < sample; tried++) {
        const value = tried >= 0 ? popular(main) : tried === -1 ? spare : tried === -2 ? second : first;
        if (value < 0 || value === closed) continue;
        candidate[0] = value;
        for (let of = 1; of < width; of++) {
          const old = before[at * width + of];
          candidate[of] = old >= 0 && random.below(2) === 0 ? old : variables[of].draw(entity, random);
        }
        assign(entity, candidate);
        const probed = move.probe(least);
        if (probed >= least) continue;
        least = probed;
        for (let of = 0; of < width; of++) best[of] = candidate[of];
        if (least === loss) break;
      }
      if (least === Number.POSITIVE_INFINITY) return false;
      // Putting an entity back seldom lowers the loss, unless leaving it out has a cost.
      if (least > move.limit && !main.optional) return move.abandon();
      for (let of = 0; of < width; of++) changed ||= best[of] !== before[at * width + of];
      assign(entity, best);
      loss = move.apply();
    }
    return changed;
  };
}
