import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import { assignmentsIn, earlierValues } from "../model/assignments.ts";
import type { Lists } from "../model/list-variable.ts";
import type { Names } from "../model/names.ts";
import type { Assignments } from "../model/terms.ts";

/** A plan by names, to keep as the published one for a `Disruption`. */
export function assignmentsOf<Problem>(model: Model<Problem>, plan: NoInfer<Problem>): Assignments {
  return assignmentsIn(new Blueprint(model, plan));
}

/**
 * A copy of the problem with as much of an earlier plan as still fits it, by names. What the model pins stays, and so
 * does a variable about which the earlier plan says nothing.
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
  const [owners, elements] = [lists.owners, lists.elements].map(({ name }) => names.of(name));
  const earlier = new Map(Object.entries(from[lists.key] ?? {}));
  const carried = owners.names.map((_, owner) => [...lists.contents(owner).subarray(0, pinned[owner])]);
  const placed = new Set(carried.flat());
  const append = (owner: number, candidates: Iterable<number>): void => {
    for (const element of pinned[owner] > lengths[owner] ? [] : candidates) {
      if (element >= 0 && !placed.has(element)) carried[owner].push(element);
      placed.add(element);
    }
  };
  for (const [owner, name] of owners.names.entries()) {
    append(
      owner,
      [earlier.get(name) ?? []].flat().map((element) => elements.positionOf(element)),
    );
  }
  for (const owner of owners.names.keys()) append(owner, lists.contents(owner));
  return carried.map((list) => Int32Array.from(list));
}
