import type { Draw, Move } from "../../builder/move.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import { Signal } from "../../model/signal.ts";
import type { Groups } from "../structure/neighbours.ts";
import { sharedTable } from "./recent-values.ts";

/** A variable with two states, such as yes and no. The rarer one is taken to mean "chosen". */
class Choices {
  /** The two states: positions in the range, or -1 for none. */
  private readonly states: readonly [number, number];
  /** The entities in each state. */
  private readonly members: readonly [Int32Array, Int32Array];
  private readonly counts = new Int32Array(2);
  private readonly places: Int32Array;

  constructor(
    private readonly move: Move,
    private readonly variable: BasicVariable,
  ) {
    const { size } = variable.entities;
    this.states = [0, variable.size === 1 ? -1 : 1];
    this.members = [new Int32Array(size), new Int32Array(size)];
    this.places = new Int32Array(size);
    for (let entity = 0; entity < size; entity++) this.add(1, entity);
    move.follow(variable, (entity, from, to) => {
      if ((from === 0) === (to === 0)) return;
      const old = Number(from !== 0);
      const last = this.members[old][--this.counts[old]];
      this.members[old][this.places[entity]] = last;
      this.places[last] = this.places[entity];
      this.add(1 - old, entity);
    });
  }

  get chosen(): number {
    return this.states[Number(this.counts[1] < this.counts[0])];
  }

  /** -1 when none is in that state. */
  draw(chosen: boolean): number {
    const side = Number(this.counts[1] < this.counts[0] === chosen);
    return this.counts[side] === 0 ? -1 : this.members[side][this.move.random.below(this.counts[side])];
  }

  flip(entity: number): void {
    this.move.set(this.variable, entity, this.states[Number(this.variable.values[entity] === 0)]);
  }

  private add(side: number, entity: number): void {
    this.places[entity] = this.counts[side];
    this.members[side][this.counts[side]++] = entity;
  }
}

const choicesOf = (move: Move, variable: BasicVariable): Choices =>
  sharedTable(move, variable.values, () => new Choices(move, variable));

/** Drops `dropped` chosen entities, and takes `taken` others. */
export function tradeChoices(move: Move, variable: BasicVariable, dropped: number, taken: number): Draw {
  const choices = choicesOf(move, variable);
  return () => {
    let last = -1;
    for (let at = 0; at < dropped + taken; at++) {
      const entity = choices.draw(at < dropped);
      if (entity < 0 || entity === last) return false;
      choices.flip(entity);
      last = entity;
    }
    return true;
  };
}

/** Trades a chosen entity for one that shares a group with it. */
export function tradeInGroup(move: Move, variable: BasicVariable, groups: Groups): Draw {
  const choices = choicesOf(move, variable);
  return () => {
    const entity = choices.draw(true);
    const other = entity < 0 ? -1 : groups.drawOther(entity, move.random);
    if (other < 0 || variable.values[other] === variable.values[entity]) return false;
    choices.flip(entity);
    choices.flip(other);
    return true;
  };
}

const MOST_PROBED = 24;

/**
 * Drops a few chosen entities that share groups. Each group that is left with none then gets the member that gains
 * most, and whatever that has made needless goes.
 */
export function dropAndRefill(move: Move, variable: BasicVariable, groups: Groups): Draw {
  const { random } = move;
  const { values } = variable;
  const choices = choicesOf(move, variable);
  const bare = new Signal(groups.members.length);
  const flipped = new Signal(values.length);
  const near = new Signal(values.length);

  /** Flips the best of some entities that are in the other state, if that lowers the loss. */
  function flipBest(entities: Int32Array, count: number, state: boolean, loss: number): number {
    const { chosen } = choices;
    let [best, least] = [-1, loss];
    for (let tried = 0, start = random.below(count); tried < Math.min(count, MOST_PROBED); tried++) {
      const entity = entities[(start + tried) % count];
      if ((values[entity] === chosen) !== state || flipped.flags[entity] === 1) continue;
      choices.flip(entity);
      const probed = move.probe(least);
      if (probed < least) [best, least] = [entity, probed];
    }
    if (best < 0) return loss;
    choices.flip(best);
    flipped.mark(best);
    return move.apply();
  }

  return () => {
    const { chosen } = choices;
    const first = choices.draw(true);
    if (first < 0) return false;
    for (const signal of [bare, flipped, near]) signal.clear();
    flipped.mark(first);
    for (let tried = random.below(2) * 16; tried > 0 && flipped.count < 3; tried--) {
      const between = groups.drawOther(first, random);
      const other = between < 0 ? -1 : groups.drawOther(between, random);
      if (other >= 0 && values[other] === chosen) flipped.mark(other);
    }
    const dropped = flipped.count;
    for (let at = 0; at < dropped; at++) {
      const entity = flipped.rows[at];
      choices.flip(entity);
      for (let place = 0; place < groups.count(entity); place++) bare.mark(groups.at(entity, place));
    }
    let loss = move.apply();
    for (let at = 0, start = random.below(bare.count); at < bare.count; at++) {
      const members = groups.members[bare.rows[(start + at) % bare.count]];
      move.spend(members.length >> 5);
      if (!members.some((member) => values[member] === chosen)) loss = flipBest(members, members.length, false, loss);
    }
    for (let at = dropped; at < flipped.count; at++) {
      for (let place = 0; place < groups.count(flipped.rows[at]); place++) {
        const members = groups.members[groups.at(flipped.rows[at], place)];
        move.spend(members.length >> 5);
        for (const member of members) if (values[member] === chosen) near.mark(member);
      }
    }
    for (let before = Number.POSITIVE_INFINITY; loss < before; ) {
      before = loss;
      loss = flipBest(near.rows, near.count, true, loss);
    }
    return true;
  };
}
