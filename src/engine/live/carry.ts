import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import { assignmentsIn, earlierContents, earlierValues } from "../model/assignments.ts";
import type { Lists } from "../model/list-variable.ts";
import type { Names } from "../model/names.ts";
import type { Assignments } from "../model/terms.ts";

/** A plan by names, with the ids behind them, to keep as the published one for a `Disruption`. */
export function assignmentsOf<Problem>(model: Model<Problem>, plan: NoInfer<Problem>): Assignments {
  return assignmentsIn(new Blueprint(model, plan));
}

/**
 * A copy of the problem with as much of an earlier plan as still fits it, by ids or else by names. What the model
 * pins stays, and so does a variable about which the earlier plan says nothing.
 */
export function withAssignments<Problem>(model: Model<Problem>, problem: NoInfer<Problem>, from: Assignments): Problem {
  const { plan, names } = new Blueprint(model, problem);
  const values = plan.basics.map((variable) => [
    variable.key,
    earlierValues(names, variable, from).map((value, entity) =>
      value >= 0 && !variable.pinned[entity] && variable.inRange(entity, value) ? value : variable.values[entity],
    ),
  ]);
  const lists = plan.lists.map((each) => [each.key, carriedLists(names, each, from)]);
  return plan.planOf({ values: Object.fromEntries(values), lists: Object.fromEntries(lists) }) as Problem;
}

function carriedLists(names: Names, lists: Lists, from: Assignments): Int32Array[] {
  const { pinned, lengths } = lists;
  const carried = lists.owners.items.map((_, owner) => [...lists.contents(owner).subarray(0, pinned[owner])]);
  const placed = new Set(carried.flat());
  const append = (owner: number, candidates: Iterable<number>): void => {
    for (const element of pinned[owner] > lengths[owner] ? [] : candidates) {
      if (!placed.has(element)) carried[owner].push(element);
      placed.add(element);
    }
  };
  const earlier = earlierContents(names, lists, from).filter(({ owner }) => owner >= 0);
  for (const { owner, elements } of earlier.sort((a, b) => a.owner - b.owner)) append(owner, elements);
  for (const owner of carried.keys()) append(owner, lists.contents(owner));
  return carried.map((list) => Int32Array.from(list));
}
