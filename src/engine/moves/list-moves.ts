import type { Draw, Move } from "../builder/move.ts";
import type { MoveOf } from "../config/schema.ts";
import type { ListVariable } from "../model/handles.ts";
import type { ListRestrictions } from "../model/list-restrictions.ts";
import type { Lists } from "../model/list-variable.ts";
import type { TradeBound } from "../scoring/scorers/scorer.ts";
import { neighboursOf } from "./basic-moves.ts";

type Stretches = Omit<MoveOf<"sublistChange">, "type">;

type BoundedMove = Move & { readonly tradeBound: TradeBound | undefined; readonly combining: boolean };

export type StretchLimits = Pick<Stretches, "minimumSize" | "maximumSize" | "reversing">;

export const stretchLimits = ({
  minimumSize = 1,
  maximumSize = Math.max(3, minimumSize),
  reversing = true,
}: StretchLimits): Required<StretchLimits> => ({ minimumSize, maximumSize, reversing });

const DROPPING = 0.05;

/** Draws the two ends of a list move: an element, and a gap between two elements that may be near it. */
class Places {
  readonly variable: ListVariable;
  /** The gap's list, and the position after it. */
  owner = 0;
  at = 0;
  /** The near element comes after the gap. */
  ahead = false;
  private readonly neighbours;

  constructor(
    private readonly move: Move,
    private readonly lists: Lists,
    nearby: number | undefined,
  ) {
    this.variable = lists as unknown as ListVariable;
    this.neighbours = nearby && lists.elements.size > 1 ? neighboursOf(lists.elements, nearby) : undefined;
  }

  /** Draws both, and returns the element, or -1. */
  draw(): number {
    const { random } = this.move;
    const { elements, owners, owner, position, lengths } = this.lists;
    if (elements.size === 0 || owners.size === 0) return -1;
    const element = random.below(elements.size);
    this.ahead = random.below(2) === 0;
    // No neighbour leads to an empty list, so the ends of lists get their turn too.
    let other = random.below(elements.size + owners.size);
    if (this.neighbours && (other < elements.size || random.below(4) > 0))
      other = random.pick(this.neighbours.of(element));
    if (other >= elements.size || owner[other] < 0) {
      this.owner = random.below(owners.size);
      this.at = this.ahead ? lengths[this.owner] : 0;
    } else {
      this.owner = owner[other];
      this.at = position[other] + (this.ahead ? 0 : 1);
    }
    return this.lists.advised === undefined ? element : this.redirect(element, this.lists.advised);
  }

  /** Where the element cannot go to the gap's list, any gap of one that it can go to will do. */
  private redirect(element: number, restrictions: ListRestrictions): number {
    const { random } = this.move;
    const bound = restrictions.ownerOfGroup(element, this.lists);
    if (bound < 0 ? restrictions.allows(element, this.owner) : bound === this.owner) return element;
    const owners = restrictions.ownersFor(element);
    // A group may go to another list as a whole.
    if (bound >= 0 && random.below(2) === 0) return element;
    if (bound < 0 && owners.length === 0) return -1;
    this.owner = bound < 0 ? random.pick(owners) : bound;
    this.at = random.below(this.lists.lengths[this.owner] + 1);
    return element;
  }
}

/** Moves a stretch to a gap. Where the model allows, it also drops elements and takes in dropped ones. */
export function sublistChange(move: BoundedMove, lists: Lists, config: Stretches): Draw {
  const { minimumSize, maximumSize, reversing } = stretchLimits(config);
  const { random } = move;
  const { owner, position, lengths } = lists;
  const places = new Places(move, lists, config.nearby);
  const tryTrade = boundedTrade(move, lists);
  return () => {
    const element = places.draw();
    if (element < 0) return false;
    const { variable, owner: b, at } = places;
    const a = owner[element];
    const group = lists.advised?.groups[element];
    if (group) {
      const dropped = lists.optional && a >= 0 && random.next() < DROPPING;
      if (dropped || a !== b) return moveGroup(move, lists, group, dropped ? -1 : b, at);
    }
    if (a < 0) {
      insert(move, variable, element, b, at);
      return minimumSize === 1;
    }
    const size = minimumSize + random.below(maximumSize - minimumSize + 1);
    const reversed = reversing && random.below(2) === 0;
    // The drawn element ends up beside its neighbour.
    const from = position[element] - (places.ahead === reversed ? 0 : size - 1);
    const to = from + size;
    if (from < 0 || to > lengths[a]) return false;
    if (!(lists.optional && random.next() < DROPPING))
      return tryTrade(move, variable, a, from, to, b, at, at, reversed, false);
    move.rewrite(variable, a).take(a, 0, from).take(a, to, lengths[a]);
    return true;
  };
}

/** Where the scorer can tell from a lower bound that a trade is too costly, it is given up without being written. */
function boundedTrade(director: BoundedMove, lists: Lists): typeof trade {
  const { tradeBound } = director;
  if (tradeBound?.id !== lists.id) return trade;
  const { pinned } = lists;
  return (move, variable, a, from, to, b, otherFrom, otherTo, reversed, otherReversed) =>
    a !== b &&
    from >= pinned[a] &&
    otherFrom >= pinned[b] &&
    !director.combining &&
    tradeBound.leastLoss(a, from, to, b, otherFrom, otherTo, reversed, otherReversed) > director.limit
      ? move.abandon()
      : trade(move, variable, a, from, to, b, otherFrom, otherTo, reversed, otherReversed);
}

/** Takes a group out of its lists. Unless `target` is -1 it goes into that one, in its order, from a gap on. */
function moveGroup(move: Move, lists: Lists, group: readonly number[], target: number, at: number): boolean {
  const { owner, position, lengths } = lists;
  const variable = lists as unknown as ListVariable;
  if (target >= 0 && group.some((member) => owner[member] === target)) return false;
  for (const source of new Set(group.map((member) => owner[member]))) {
    if (source < 0) continue;
    let from = 0;
    move.rewrite(variable, source);
    for (const hole of group
      .flatMap((member) => (owner[member] === source ? position[member] : []))
      .sort((a, b) => a - b)) {
      move.take(source, from, hole);
      from = hole + 1;
    }
    move.take(source, from, lengths[source]);
  }
  if (target < 0) return true;
  move.rewrite(variable, target).take(target, 0, at);
  let gap = at;
  for (const member of group) {
    const next = Math.min(lengths[target], gap + (member === group[0] ? 0 : move.random.below(3)));
    move.take(target, gap, next).put(member);
    gap = next;
  }
  move.take(target, gap, lengths[target]);
  return true;
}

/** Has two stretches trade places. A dropped element takes the place of a listed one. */
export function sublistSwap(move: BoundedMove, lists: Lists, config: Stretches): Draw {
  const { minimumSize, maximumSize, reversing } = stretchLimits(config);
  const { random } = move;
  const { owner, position, lengths } = lists;
  const places = new Places(move, lists, config.nearby);
  const tryTrade = boundedTrade(move, lists);
  const size = (): number => minimumSize + random.below(maximumSize - minimumSize + 1);
  const turned = (): boolean => reversing && random.below(2) === 0;
  return () => {
    const element = places.draw();
    if (element < 0) return false;
    const { variable, owner: b, at } = places;
    const a = owner[element];
    const end = at + size();
    if (end > lengths[b]) return false;
    if (a < 0) {
      move.rewrite(variable, b).take(b, 0, at).put(element).take(b, end, lengths[b]);
      return minimumSize === 1;
    }
    const to = position[element] + size();
    return to <= lengths[a] && tryTrade(move, variable, a, position[element], to, b, at, end, turned(), turned());
  };
}

/** Reverses a stretch so that an element meets another. Between two lists, it joins their heads, and their tails. */
export function twoOpt(move: Move, lists: Lists, { nearby }: MoveOf<"twoOpt">): Draw {
  const { owner, position } = lists;
  const places = new Places(move, lists, nearby);
  return () => {
    const element = places.draw();
    if (element < 0 || owner[element] < 0) return false;
    const { variable, owner: b, at } = places;
    return joinAt(move, variable, owner[element], position[element] + (places.ahead ? 0 : 1), b, at);
  };
}

/** Rewrites a list with one more element. */
export function insert(move: Move, variable: ListVariable, element: number, owner: number, at: number): true {
  move.rewrite(variable, owner).take(owner, 0, at).put(element).take(owner, at, variable.lengths[owner]);
  return true;
}

/** Joins what comes before two gaps, and what comes after them. */
export function joinAt(move: Move, variable: ListVariable, a: number, cut: number, b: number, at: number): true {
  const { lengths } = variable;
  if (a === b) {
    const from = Math.min(cut, at);
    const to = Math.max(cut, at);
    move.rewrite(variable, a).take(a, 0, from).takeReversed(a, from, to).take(a, to, lengths[a]);
  } else {
    move.rewrite(variable, a).take(a, 0, cut).takeReversed(b, 0, at);
    move.rewrite(variable, b).takeReversed(a, cut, lengths[a]).take(b, at, lengths[b]);
  }
  return true;
}

/** Has two lists trade their tails, so that an element meets another. */
export function tailSwap(move: Move, lists: Lists, { nearby }: MoveOf<"tailSwap">): Draw {
  const { owner, position, lengths } = lists;
  const places = new Places(move, lists, nearby);
  return () => {
    const element = places.draw();
    if (element < 0 || owner[element] < 0 || owner[element] === places.owner) return false;
    const { variable, owner: b, at } = places;
    const a = owner[element];
    return trade(
      move,
      variable,
      a,
      position[element] + (places.ahead ? 1 : 0),
      lengths[a],
      b,
      at,
      lengths[b],
      false,
      false,
    );
  };
}

/** Has a stretch of list `a` trade places with one of list `b`. Either may be empty. False if they overlap. */
export function trade(
  move: Move,
  variable: ListVariable,
  a: number,
  from: number,
  to: number,
  b: number,
  otherFrom: number,
  otherTo: number,
  reversed: boolean,
  otherReversed: boolean,
): boolean {
  if (a === b && otherFrom < to) {
    return otherTo <= from && trade(move, variable, a, otherFrom, otherTo, a, from, to, otherReversed, reversed);
  }
  const { lengths } = variable;
  move.rewrite(variable, a).take(a, 0, from);
  if (otherReversed) move.takeReversed(b, otherFrom, otherTo);
  else move.take(b, otherFrom, otherTo);
  if (a === b) move.take(a, to, otherFrom);
  else move.take(a, to, lengths[a]).rewrite(variable, b).take(b, 0, otherFrom);
  if (reversed) move.takeReversed(a, from, to);
  else move.take(a, from, to);
  move.take(b, otherTo, lengths[b]);
  return true;
}
