import type { Draw, Holders, Move } from "../../builder/move.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import { Signal } from "../../model/signal.ts";
import { drawEntity } from "../basic-moves.ts";
import { KempeChain } from "../kempe-chain.ts";
import type { Neighbours } from "../structure/neighbours.ts";
import { symmetryClassesOf } from "../structure/symmetry.ts";
import { recentValues, sharedTable } from "./recent-values.ts";

/** Entities that may not share a value of `variable`. With `second`, no two at all may share the values of both. */
export interface Clashes {
  readonly variable: BasicVariable;
  readonly neighbours: Neighbours;
  readonly second?: BasicVariable;
}

const TRIES = 6;
const LONGEST_CHAIN = 10;

/** By entity and value: how many of those that clash with the entity have that value. */
function clashCounts(move: Move, { variable, neighbours }: Clashes): Int32Array {
  return sharedTable(move, neighbours, () => {
    const { size } = variable;
    const counts = new Int32Array(variable.entities.size * size);
    move.follow(variable, (entity, from, to) => {
      const others = neighbours.of(entity);
      if (from >= 0) for (let at = 0; at < others.length; at++) counts[others[at] * size + from]--;
      if (to >= 0) for (let at = 0; at < others.length; at++) counts[others[at] * size + to]++;
      move.spend(others.length >> 5);
    });
    return counts;
  });
}

const twinsIn = (move: Move, { entities }: BasicVariable): Int32Array =>
  sharedTable(move, entities, () => symmetryClassesOf(entities));

/** Gives an entity other values of two variables. Whoever has both takes its old ones. */
export function displace(move: Move, first: BasicVariable, second: BasicVariable, keepsFirst: boolean): Draw {
  const { random } = move;
  const places = move.holders(first, second);
  const recent = recentValues(move, second);
  const twins = twinsIn(move, first);
  return () => {
    const entity = random.pick(first.movable);
    const a = keepsFirst ? first.values[entity] : first.draw(entity, random);
    const choice = random.below(keepsFirst ? 2 : 4);
    const b = choice === 0 ? second.draw(entity, random) : choice === 1 ? recent.draw(entity) : second.values[entity];
    if (a < 0 || b < 0) return false;
    const occupant = occupantOf(places, a * second.size + b);
    return (occupant < 0 || twins[occupant] !== twins[entity]) && trade(move, first, second, entity, a, b, occupant);
  };
}

const occupantOf = (places: Holders, place: number): number => (places.count(place) > 0 ? places.at(place, 0) : -1);

function trade(
  move: Move,
  first: BasicVariable,
  second: BasicVariable,
  entity: number,
  a: number,
  b: number,
  occupant: number,
): boolean {
  move.set(first, entity, a);
  move.set(second, entity, b);
  if (occupant < 0) return true;
  move.set(first, occupant, first.values[entity]);
  move.set(second, occupant, second.values[entity]);
  return true;
}

/** Gives an entity a value where it meets no new clash. A table turns the others down, which is far cheaper than pricing them. */
export function clashFreeChange(move: Move, clashes: Clashes, others: readonly BasicVariable[]): Draw {
  const { random } = move;
  const { variable, second = others[0], neighbours } = clashes;
  const { movable, values, size } = variable;
  const counts = clashCounts(move, clashes);
  const places = clashes.second && move.holders(variable, clashes.second);
  const twins = twinsIn(move, variable);
  const recent = second && recentValues(move, second);
  return () => {
    const entity = movable[random.below(movable.length)];
    const home = values[entity];
    const now = home < 0 ? 0 : counts[entity * size + home];
    for (let tried = 0; tried < TRIES; tried++) {
      const value = variable.draw(entity, random);
      if (value < 0 || value === home) continue;
      const added = counts[entity * size + value] - now;
      if (added > (places ? 1 : 0)) continue;
      if (!recent) {
        move.set(variable, entity, value);
        return true;
      }
      const choice = random.below(4);
      const beside =
        choice === 0 ? second.draw(entity, random) : choice === 1 ? recent.draw(entity) : second.values[entity];
      if (beside < 0) continue;
      const occupant = places ? occupantOf(places, value * second.size + beside) : -1;
      if (occupant < 0 ? added > 0 : home < 0 || twins[occupant] === twins[entity] || !variable.permits(occupant, home))
        continue;
      if (occupant >= 0) {
        const back = counts[occupant * size + home] - counts[occupant * size + value];
        // Two that clash with each other count each other, although they pass.
        if (added + back > 2 || (added + back > 0 && !neighbours.of(entity).includes(occupant))) continue;
      }
      return trade(move, variable, second, entity, value, beside, occupant);
    }
    return false;
  };
}

/** Changes an entity that clashes to one of the values where it clashes least. */
export function leastClashing(move: Move, clashes: Clashes): Draw {
  const { random } = move;
  const { movable, values, size } = clashes.variable;
  const counts = clashCounts(move, clashes);
  const valueFor = leastClashingValue(move, clashes);
  return () => {
    for (let tried = 0; tried < 16; tried++) {
      const entity = movable[random.below(movable.length)];
      if (values[entity] >= 0 && counts[entity * size + values[entity]] === 0) continue;
      const best = valueFor(entity);
      if (best < 0) continue;
      move.set(clashes.variable, entity, best);
      return true;
    }
    return false;
  };
}

class InferredChain extends KempeChain {
  constructor(
    move: Move,
    private readonly clashes: Clashes,
  ) {
    super(move, clashes.variable);
  }

  protected override clashesOf(entity: number): Int32Array {
    return this.clashes.neighbours.of(entity);
  }
}

/** A Kempe chain. Each member keeps its value of the second variable if that is free, and otherwise takes a free one. */
export function inferredChain(move: Move, clashes: Clashes): Draw {
  const { random } = move;
  const { variable, second } = clashes;
  const { movable, values, size } = variable;
  const chain = new InferredChain(move, clashes);
  const counts = clashCounts(move, clashes);
  const twins = twinsIn(move, variable);
  const reseat = second && reseating(move, variable, second, chain);
  return () => {
    const entity = movable[random.below(movable.length)];
    const home = values[entity];
    const away = variable.draw(entity, random);
    if (away < 0 || counts[entity * size + away] > LONGEST_CHAIN / 2) return false;
    if (!chain.build(entity, away, LONGEST_CHAIN)) return false;
    move.spend(chain.length >> 1);
    if (chain.length === 2 && twins[chain.members[1]] === twins[entity]) return false;
    for (let at = 0; at < chain.length; at++) {
      move.set(variable, chain.members[at], values[chain.members[at]] === home ? away : home);
    }
    return !reseat || (reseat(home, away) && reseat(away, home));
  };
}

/** Finds the members that go from one value to another a place there. False if there are too few. */
function reseating(
  move: Move,
  first: BasicVariable,
  second: BasicVariable,
  chain: KempeChain,
): (from: number, to: number) => boolean {
  const { size, values } = second;
  const places = move.holders(first, second);
  const recent = recentValues(move, second);
  /** Arrivals less departures at each place. */
  const added = new Int32Array(size);
  const waiting = new Int32Array(chain.members.length);
  return (from, to) => {
    const { members, length } = chain;
    const isFree = (value: number): boolean => value >= 0 && places.count(to * size + value) + added[value] <= 0;
    for (let value = 0; value < size; value++) added[value] = 0;
    for (let at = 0; at < length; at++) if (first.values[members[at]] === to) added[values[members[at]]]--;
    let count = 0;
    for (let at = 0; at < length; at++) {
      const member = members[at];
      if (first.values[member] !== from) continue;
      if (isFree(values[member])) added[values[member]]++;
      else waiting[count++] = member;
    }
    for (let at = 0; at < count; at++) {
      const member = waiting[at];
      let value = recent.draw(member);
      for (let tried = 0; tried < 3 && !isFree(value); tried++) value = recent.draw(member);
      for (let left = size; !(isFree(value) && second.permits(member, value)); value = (value + 1) % size) {
        if (left-- === 0) return false;
      }
      added[value]++;
      move.set(second, member, value);
    }
    return true;
  };
}

/** Gives an entity, mostly one in a broken hard rule, a value that no other has. */
export function toFreeValue(move: Move, variable: BasicVariable): Draw {
  const free = new Signal(variable.size);
  const holders = move.holders(variable);
  free.markAll();
  move.follow(variable, (_, from) => from >= 0 && free.mark(from));
  return () => {
    while (free.count > 0) {
      const place = move.random.below(free.count);
      const value = free.rows[place];
      if (holders.count(value) > 0) free.drop(place);
      else {
        move.set(variable, drawEntity(move, variable, variable.movable, 0.5), value);
        return true;
      }
    }
    return false;
  };
}

/** Draws a few values for an entity, and gives the one where it clashes least, or -1. Its present one is left out. */
export function leastClashingValue(move: Move, clashes: Clashes): (entity: number) => number {
  const { variable } = clashes;
  const { values, size } = variable;
  const counts = clashCounts(move, clashes);
  return (entity) => {
    let best = -1;
    for (let drawn = 0; drawn < TRIES && (best < 0 || counts[entity * size + best] > 0); drawn++) {
      const value = variable.draw(entity, move.random);
      if (value < 0 || value === values[entity]) continue;
      if (best < 0 || counts[entity * size + value] < counts[entity * size + best]) best = value;
    }
    return best;
  };
}
