import type { Draw, Move } from "../../builder/move.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { Groups, Neighbours } from "../structure/neighbours.ts";

/** Gives an entity the value of another in its group. */
export function groupCopy(move: Move, variable: BasicVariable, groups: Groups): Draw {
  const { random } = move;
  const { movable, values } = variable;
  return () => {
    const entity = movable[random.below(movable.length)];
    const other = groups.drawOther(entity, random);
    if (other < 0 || values[other] < 0) return false;
    move.set(variable, entity, values[other]);
    return true;
  };
}

/** Swaps the values of two members of a group. */
export function groupSwap(move: Move, variable: BasicVariable, groups: Groups): Draw {
  const { random } = move;
  const { movable, values } = variable;
  return () => {
    const entity = movable[random.below(movable.length)];
    const other = groups.drawOther(entity, random);
    if (other < 0 || values[other] === values[entity]) return false;
    move.set(variable, entity, values[other]);
    move.set(variable, other, values[entity]);
    return true;
  };
}

/** Gives a whole group one value. With `beside`, whoever has a member's new place takes that member's old one. */
export function groupChange(move: Move, variable: BasicVariable, groups: Groups, beside?: BasicVariable): Draw {
  const { random } = move;
  const { movable, values } = variable;
  const places = beside && move.holders(beside, variable);
  return () => {
    const entity = movable[random.below(movable.length)];
    const group = groups.draw(entity, random);
    const value = random.below(2) === 0 ? values[entity] : variable.draw(entity, random);
    if (!group || value < 0) return false;
    for (let at = 0; at < group.length; at++) {
      const member = group[at];
      if (values[member] === value || isSet(move, member)) continue;
      move.set(variable, member, value);
      const place = beside ? beside.values[member] * variable.size + value : -1;
      if (place < 0 || !places?.count(place)) continue;
      const occupant = places.at(place, 0);
      if (!isSet(move, occupant)) move.set(variable, occupant, values[member]);
    }
    return true;
  };
}

function isSet({ size, entities }: Move, entity: number): boolean {
  for (let at = 0; at < size; at++) if (entities[at] === entity) return true;
  return false;
}

const MOST_LINKED = 64;

/** Moves an entity with those that are linked to it, directly or not. With `partly`, only with some that share its value. */
export function linkedChange(move: Move, variable: BasicVariable, linked: Neighbours, partly: boolean): Draw {
  const { random } = move;
  const { movable, values } = variable;
  const members = new Int32Array(MOST_LINKED);
  const seen = new Uint8Array(values.length);
  return () => {
    const seed = movable[random.below(movable.length)];
    const near = linked.of(seed);
    let value = variable.optional && random.below(4) === 0 ? -1 : variable.draw(seed, random);
    if (partly && near.length > 0) value = values[random.pick(near)];
    if (partly && value === values[seed]) return false;
    const most = partly ? 2 + random.below(1 << random.below(6)) : MOST_LINKED;
    let count = 1;
    members[0] = seed;
    seen[seed] = 1;
    for (let at = 0; at < count; at++) {
      const others = linked.of(members[at]);
      for (let place = 0; place < others.length && count < most; place++) {
        const other = others[place];
        if (seen[other] === 1 || (partly && values[other] !== values[seed])) continue;
        seen[other] = 1;
        members[count++] = other;
      }
    }
    for (let at = 0; at < count; at++) {
      seen[members[at]] = 0;
      move.set(variable, members[at], value);
    }
    return true;
  };
}
