import type { Blueprint } from "../builder/blueprint.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import { listed } from "../model/describe-value.ts";
import { ModelError } from "../model/errors.ts";
import type { Lists } from "../model/list-variable.ts";
import type { Names } from "../model/names.ts";
import type { Director } from "../moves/director.ts";

/**
 * One change by hand, in the numbers of a `Snapshot`. It gives an entity a value, or takes an element out of its
 * list and then puts it at a position of an owner's. A `value` or `owner` of -1 means none. With `pushes`,
 * a task of a declared schedule waits until it can start, and pushes back the tasks that are then in its way.
 */
export type Placement =
  | { readonly variable: string; readonly entity: number; readonly value: number; readonly pushes?: boolean }
  | { readonly variable: string; readonly entity: number; readonly owner: number; readonly position: number };

type InList = Extract<Placement, { owner: number }>;

const within = (number: number, least: number, end: number): boolean =>
  Number.isInteger(number) && number >= least && number < end;

/** Makes a placement part of the current move. Returns what stands in its way, if anything does. */
export function place(director: Director, { plan, names }: Blueprint, placement: Placement): string | undefined {
  const variables = "value" in placement ? plan.basics : plan.lists;
  const variable = [...variables].find(({ key }) => key === placement.variable);
  if (!variable) {
    const keys = listed(variables.map(({ key }) => key));
    throw new ModelError(`A placement names "${placement.variable}", but the variables of its kind are ${keys}.`);
  }
  const set = "entities" in variable ? variable.entities : variable.elements;
  if (!within(placement.entity, 0, set.size)) throw new ModelError(`There is no ${set.name}[${placement.entity}].`);
  const obstacle =
    "value" in placement
      ? setValue(director, names, variable as BasicVariable, placement.entity, placement.value)
      : moveElement(director, names, variable as Lists, placement);
  if (obstacle) return `${names.of(set.name).names[placement.entity]} ${obstacle}.`;
  return director.apply() < Number.POSITIVE_INFINITY
    ? undefined
    : "That would make things wait on each other in a circle.";
}

function setValue(
  director: Director,
  names: Names,
  variable: BasicVariable,
  entity: number,
  value: number,
): string | undefined {
  if (!within(value, -1, variable.size)) throw new ModelError(`${variable.key} has no value at position ${value}.`);
  if (value === variable.values[entity]) return undefined;
  if (variable.pinned[entity]) return "is pinned";
  if (value >= 0 && !variable.inRange(entity, value)) return `cannot have ${names.value(variable, value)}`;
  // What the search need not try, a planner still may.
  director.forcing = true;
  director.set(variable, entity, value);
  director.forcing = false;
  return undefined;
}

function moveElement(
  director: Director,
  names: Names,
  lists: Lists,
  { entity, owner, position }: InList,
): string | undefined {
  const { lengths, pinned } = lists;
  const [from, at] = [lists.owner[entity], lists.position[entity]];
  if (
    !within(owner, -1, lengths.length) ||
    (owner >= 0 && !within(position, 0, lengths[owner] + Number(owner !== from)))
  ) {
    throw new ModelError(`${lists.key} has no position ${position} of owner ${owner}.`);
  }
  if (owner === from && (owner < 0 || position === at)) return undefined;
  if (from >= 0 && at < pinned[from]) return "is pinned";
  if (owner >= 0 && position < pinned[owner]) {
    return `cannot go into the pinned part of ${names.of(lists.owners.name).names[owner]}`;
  }
  if (from >= 0) {
    director
      .rewrite(lists, from)
      .take(from, 0, at)
      .take(from, at + 1, lengths[from]);
    // Alone, taking an element out cannot close a circle.
    director.apply();
  }
  if (owner < 0) return undefined;
  const { required } = lists;
  if (required && !required.allows(entity, owner)) return `cannot go to ${names.of(lists.owners.name).names[owner]}`;
  if (required && ![-1, owner].includes(required.ownerOfGroup(entity, lists))) return "must stay with its companions";
  if (
    required &&
    (position < required.firstGap(entity, owner, lists) || position > required.lastGap(entity, owner, lists))
  ) {
    return "would be out of order there";
  }
  director.insert(lists, entity, owner, position);
  return undefined;
}

/** Some placements in words. Call it once they are made. */
export function placementsInWords({ plan, names }: Blueprint, placements: readonly Placement[]): string {
  const targets = new Map<string, string[]>();
  for (const { variable: key, entity } of placements) {
    const basic = plan.basics.find((each) => each.key === key);
    const lists = plan.lists.find((each) => each.key === key) as Lists;
    const name = names.of((basic?.entities ?? lists.elements).name).names[entity];
    const target = basic ? valueHeld(names, basic, entity) : placeHeld(names, lists, entity);
    targets.set(name, [...(targets.get(name) ?? []), ...(target === undefined ? [] : [target])]);
  }
  return [...targets]
    .map(([name, to]) => (to.length > 0 ? `${name} to ${to.join(", ")}` : `${name} left out`))
    .join("; ");
}

export const valueHeld = (names: Names, variable: BasicVariable, entity: number): string | undefined =>
  variable.values[entity] < 0 ? undefined : names.value(variable, variable.values[entity]);

export function placeHeld(names: Names, lists: Lists, element: number): string | undefined {
  if (lists.owner[element] < 0) return undefined;
  const previous = names.of(lists.elements.name).names[lists.previous[element]];
  const owner = names.of(lists.owners.name).names[lists.owner[element]];
  return `${owner}, ${previous === undefined ? "first" : `after ${previous}`}`;
}
