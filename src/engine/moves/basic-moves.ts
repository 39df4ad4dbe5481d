import { upTo } from "../arrays.ts";
import type { Draw, Holders, Move } from "../builder/move.ts";
import { ConfigError } from "../config/error.ts";
import type { MoveOf } from "../config/schema.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import type { EntitySet } from "../model/entity-set.ts";
import type { Neighbours } from "../nearby/neighbours.ts";

/** Gives one entity another value. */
export function change(move: Move, variable: BasicVariable, { inConflict = 0, nearby }: MoveOf<"change">): Draw {
  const { random } = move;
  const { movable, optional, size } = variable;
  const emptying = optional ? Math.max(0.05, 1 / (size + 1)) : 0;
  const nearest = nearby ? nearestValues(move, variable, nearby) : undefined;
  return () => {
    const entity = drawEntity(move, variable, movable, inConflict);
    if (entity < 0) return false;
    if (optional && random.next() < emptying) move.set(variable, entity, -1);
    else {
      const value = nearest ? (random.pick(nearest(entity)) ?? -1) : variable.draw(entity, random);
      if (value < 0) return false;
      move.set(variable, entity, value);
    }
    return true;
  };
}

/** Has two entities trade the values of some variables. */
export function swap(
  move: Move,
  variables: readonly BasicVariable[],
  { inConflict = 0, nearby }: MoveOf<"swap">,
): Draw {
  const { random } = move;
  const [first] = variables;
  const movable = movableIn(variables);
  const guarded = first.restricted && first.movable.length === first.values.length;
  const neighbours = nearby ? neighboursOf(first.entities, nearby) : undefined;
  return () => {
    if (movable.length < 2) return false;
    const a = drawEntity(move, first, movable, inConflict);
    const others = neighbours ? neighbours.of(a) : movable;
    const b = others[random.below(others.length)];
    // Most refusals are found here, before anything is written.
    if (guarded && !(first.permits(a, first.values[b]) && first.permits(b, first.values[a]))) return false;
    return exchange(move, variables, a, b);
  };
}

export const movableIn = (variables: readonly BasicVariable[]): Int32Array =>
  upTo(variables[0].entities.size).filter((entity) => variables.some(({ pinned }) => pinned[entity] === 0));

export function exchange(move: Move, variables: readonly BasicVariable[], a: number, b: number): true {
  // One entity's changes go together, so that a calculator hears of it once.
  for (let at = 0; at < variables.length; at++) {
    const variable = variables[at];
    if (!variable.restricted || variable.pinned[a] + variable.pinned[b] === 0)
      move.set(variable, a, variable.values[b]);
  }
  for (let at = 0; at < variables.length; at++) {
    const variable = variables[at];
    if (!variable.restricted || variable.pinned[a] + variable.pinned[b] === 0)
      move.set(variable, b, variable.values[a]);
  }
  return true;
}

/** Sends all the entities of one value to another. In a swap, that one's entities come back. */
export function pillarMove(move: Move, variable: BasicVariable, type: "pillarChange" | "pillarSwap"): Draw {
  const holders = move.holders(countable(variable, type));
  return () => {
    const entity = drawEntity(move, variable, variable.movable, 0);
    if (entity < 0) return false;
    const a = variable.values[entity];
    const b = variable.draw(entity, move.random);
    if (a < 0 || b < 0 || a === b) return false;
    sendPillar(move, variable, holders, a, b);
    if (type === "pillarSwap") sendPillar(move, variable, holders, b, a);
    return true;
  };
}

/** False if the pillar is empty. Pinned entities stay behind. */
export function sendPillar(move: Move, variable: BasicVariable, holders: Holders, from: number, to: number): boolean {
  for (let place = holders.count(from) - 1; place >= 0; place--) {
    const entity = holders.at(from, place);
    if (variable.pinned[entity] === 0) move.set(variable, entity, to);
  }
  return holders.count(from) > 0;
}

export function drawEntity(move: Move, variable: BasicVariable, movable: Int32Array, inConflict: number): number {
  if (inConflict > 0 && move.random.next() < inConflict) {
    const entity = move.conflicted(variable);
    if (entity >= 0) return entity;
  }
  return movable.length === 0 ? -1 : movable[move.random.below(movable.length)];
}

export function neighboursOf(set: EntitySet, count: number): Neighbours {
  if (!set.measurable) {
    throw new ConfigError(
      `Nearby moves need a distance between ${set.name}, and this model has none. Leave out "nearby".`,
    );
  }
  return set.neighbours(count);
}

/** Ranges up to this size can have a list of entities for each value. */
export const MOST_PILLARS = 2 ** 22;

export function countable(variable: BasicVariable, move: string): BasicVariable {
  if (variable.size <= MOST_PILLARS) return variable;
  throw new ConfigError(
    `The move ${move} cannot work on the ${variable.size} values of ${variable.key}. Leave it out.`,
  );
}

function nearestValues(move: Move, variable: BasicVariable, count: number): (entity: number) => Int32Array {
  const { distance } = variable.options;
  if (!distance) {
    throw new ConfigError(`A nearby change needs a distance for ${variable.key}, and it has none. Leave out "nearby".`);
  }
  const { items } = variable.entities;
  const known: (Int32Array | undefined)[] = items.map(() => undefined);
  const find = (entity: number): Int32Array => {
    const values = upTo(countable(variable, "change with nearby").size).filter((value) =>
      variable.permits(entity, value),
    );
    const distances = Float64Array.from(values, (value) => distance(items[entity], variable.valueAt(value)));
    move.spend(values.length);
    const order = upTo(values.length).sort((a, b) => distances[a] - distances[b] || a - b);
    return order.slice(0, count).map((place) => values[place]);
  };
  return (entity) => (known[entity] ??= find(entity));
}

/** The variables of each type of entity. */
export const bySet = (variables: readonly BasicVariable[]): BasicVariable[][] =>
  [...new Set(variables.map(({ entities }) => entities))].map((set) =>
    variables.filter(({ entities }) => entities === set),
  );
