import type { Draw, Move } from "../../builder/move.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import { recentValues } from "./recent-values.ts";

/** Sends an entity back to a value that it has had lately. */
export function recentChange(move: Move, variable: BasicVariable): Draw {
  const { random } = move;
  const { movable } = variable;
  const recent = recentValues(move, variable);
  return () => {
    const entity = movable[random.below(movable.length)];
    const value = recent.draw(entity);
    if (value < 0) return false;
    move.set(variable, entity, value);
    return true;
  };
}

/** Sends an entity to a recent value, one of whose holders makes room in turn. The last takes the first one's place. */
export function ejectionChain(move: Move, variable: BasicVariable, length: number, closed: boolean): Draw {
  const { random } = move;
  const { movable, values } = variable;
  const recent = recentValues(move, variable);
  const holders = move.holders(variable);
  return () => {
    let entity = movable[random.below(movable.length)];
    const home = values[entity];
    for (let link = 1; link < length; link++) {
      const value = recent.draw(entity);
      if (value < 0 || value === home || value === values[entity] || holders.count(value) === 0) return false;
      move.set(variable, entity, value);
      entity = holders.at(value, random.below(holders.count(value)));
    }
    const last = closed ? home : recent.draw(entity);
    if (last < 0 && !variable.optional) return false;
    move.set(variable, entity, last);
    return true;
  };
}

const LONGEST_CYCLE = 12;

/** In a permutation: passes values round a cycle, each entity taking a recent one, until one takes the first one's. */
export function recentCycle(move: Move, variable: BasicVariable): Draw {
  const { random } = move;
  const { movable, values } = variable;
  const recent = recentValues(move, variable);
  const holders = move.holders(variable);
  const path = new Int32Array(LONGEST_CYCLE);
  return () => {
    path[0] = movable[random.below(movable.length)];
    for (let length = 1; length < LONGEST_CYCLE; length++) {
      const value = recent.draw(path[length - 1]);
      if (value < 0 || holders.count(value) === 0) return false;
      path[length] = holders.at(value, 0);
      const met = path.indexOf(path[length]);
      if (met === length) continue;
      for (let at = met; at < length; at++) move.set(variable, path[at], values[path[at + 1]]);
      return true;
    }
    return false;
  };
}

/** Trades an entity, and half the time a second one of its value, for two holders of another value. */
export function tradeForTwo(move: Move, variable: BasicVariable): Draw {
  const { random } = move;
  const { movable, values } = variable;
  const holders = move.holders(variable);
  return () => {
    const entity = movable[random.below(movable.length)];
    const [home, away] = [values[entity], values[movable[random.below(movable.length)]]];
    if (home < 0 || away < 0 || home === away || holders.count(away) < 2) return false;
    const count = holders.count(away);
    const first = random.below(count);
    move.set(variable, entity, away);
    move.set(variable, holders.at(away, first), home);
    move.set(variable, holders.at(away, (first + 1 + random.below(count - 1)) % count), home);
    const second = holders.at(home, random.below(holders.count(home)));
    if (second !== entity && random.below(2) === 0) move.set(variable, second, away);
    return true;
  };
}

/** Swaps two entities of about the same size, which changes loads only a little. `bySize` has them in that order. */
export function similarSwap(move: Move, variable: BasicVariable, bySize: Int32Array): Draw {
  const { random } = move;
  const { values } = variable;
  const reach = Math.max(4, bySize.length >> 4);
  return () => {
    const place = random.below(bySize.length);
    const other = place + 1 + random.below(reach);
    if (other >= bySize.length) return false;
    const [a, b] = [bySize[place], bySize[other]];
    move.set(variable, a, values[b]);
    move.set(variable, b, values[a]);
    return true;
  };
}

const MOST_GATHERED = 400;

/** Gives one entity an unused value, and then every other that gains by joining it. It pays an opening cost only once. */
export function gather(move: Move, variable: BasicVariable): Draw {
  const { random } = move;
  const { movable, values } = variable;
  const holders = move.holders(variable);
  return () => {
    const seed = movable[random.below(movable.length)];
    const value = recentValues(move, variable).draw(seed);
    if (value < 0 || holders.count(value) > 0) return false;
    const home = values[seed];
    move.set(variable, seed, value);
    let loss = move.apply();
    const start = random.below(movable.length);
    for (let tried = Math.min(movable.length, MOST_GATHERED); tried > 0; tried--) {
      const entity = movable[(start + tried) % movable.length];
      if (entity === seed) continue;
      move.set(variable, entity, value);
      if (move.probe(loss) >= loss) continue;
      move.set(variable, entity, value);
      loss = move.apply();
    }
    if (home < 0 || random.below(2) === 0) return true;
    // Half the time the seed's old value is closed in return.
    for (let place = holders.count(home) - 1; place >= 0; place--) {
      const entity = holders.at(home, place);
      if (values[entity] !== home) continue;
      let [best, least] = [home, Number.POSITIVE_INFINITY];
      for (let tried = 0; tried < 12; tried++) {
        const other =
          tried === 0
            ? value
            : tried < 6
              ? recentValues(move, variable).draw(entity)
              : values[random.below(values.length)];
        if (other < 0 || other === home) continue;
        move.set(variable, entity, other);
        const probed = move.probe(least);
        if (probed < least) [best, least] = [other, probed];
      }
      move.set(variable, entity, best);
      move.apply();
    }
    return true;
  };
}
