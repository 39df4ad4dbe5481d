import type { ListVariable } from "../../engine/index.ts";
import type { Director } from "../../engine/moves/director.ts";
import type { Dice } from "./dice.ts";

/** Writes some changes into the move in hand. It writes the same ones each time that the plan is the same. */
export type Changes = () => void;

/** Some entities get other values. With `emptying`, a required variable may lose its value too. */
function setValues(dice: Dice, director: Director, emptying: boolean): Changes {
  const { basics } = director.plan;
  const changes = new Map<string, () => void>();
  for (const variable of dice.some(1, 4, () => dice.pick(basics))) {
    const entity = dice.below(variable.entities.size);
    const empty = (variable.optional || emptying) && dice.oneIn(5);
    const value = empty ? -1 : variable.valueFor(entity, dice.below(variable.sizeFor(entity)));
    changes.set(`${variable.id} ${entity}`, () => director.set(variable, entity, value));
  }
  return () => {
    for (const change of changes.values()) change();
  };
}

/** A stretch of a list goes elsewhere or leaves the plan, or an element comes into a list. */
function rewriteLists(dice: Dice, director: Director, emptying: boolean): Changes {
  const [lists] = director.plan.lists;
  const variable = lists as unknown as ListVariable;
  const element = dice.below(lists.elements.size);
  const [from, to] = [lists.owner[element], dice.below(lists.owners.size)];
  const first = lists.position[element];
  const end = first + 1 + dice.below(Math.max(1, (lists.lengths[from] ?? 0) - first));
  const gap = dice.below(lists.lengths[to] + 1);
  const take = dice.pick(["take", "takeReversed"] as const);
  const dropping = (lists.optional || emptying) && dice.oneIn(5);
  return () => {
    const [length, theirs] = [lists.lengths[from], lists.lengths[to]];
    if (from < 0) {
      director.rewrite(variable, to).take(to, 0, gap).put(element).take(to, gap, theirs);
    } else if (from === to && !dropping) {
      const cut = Math.min(gap, first);
      director.rewrite(variable, to).take(to, 0, cut)[take](to, first, end).take(to, cut, first).take(to, end, length);
    } else {
      director.rewrite(variable, from).take(from, 0, first).take(from, end, length);
      if (!dropping) director.rewrite(variable, to).take(to, 0, gap)[take](from, first, end).take(to, gap, theirs);
    }
  };
}

/** To cover another kind of change, add it here. */
export function randomChanges(dice: Dice, director: Director, emptying: boolean): Changes {
  if (director.plan.lists.length === 0 || dice.oneIn(3)) return setValues(dice, director, emptying);
  const parts = [
    rewriteLists(dice, director, emptying),
    ...(dice.oneIn(6) ? [setValues(dice, director, emptying)] : []),
  ];
  return () => {
    for (const part of parts) part();
  };
}
