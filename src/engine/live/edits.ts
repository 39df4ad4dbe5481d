import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import type { View } from "../model/entity-set.ts";
import { ModelError } from "../model/errors.ts";
import { reachable } from "../model/object-graph.ts";
import type { Edit } from "./change.ts";

export const adding =
  <Problem>(list: string, item: unknown): Edit<Problem> =>
  (draft) => {
    listIn(draft, list).push(item);
  };

export const editing =
  <Problem>(model: Model<Problem>, list: string, name: string | number, fields: object): Edit<Problem> =>
  (draft) => {
    Object.assign(listIn(draft, list)[indexOf(new Blueprint(model, draft), list, name)] as object, fields);
  };

export const removing =
  <Problem>(model: Model<Problem>, list: string, name: string | number): Edit<Problem> =>
  (draft) => {
    const blueprint = new Blueprint(model, draft);
    const items = listIn(draft, list);
    const index = indexOf(blueprint, list, name);
    const item = items[index];
    // The variables let go of it first, so that what still names it afterwards is a fact.
    for (const { entities, name: key } of blueprint.plan.basics) {
      for (const entity of entities.items as View[]) if (entity[key] === item) entity[key] = undefined;
    }
    for (const { owners, name: key } of blueprint.plan.lists) {
      for (const owner of owners.items as View[])
        owner[key] &&= (owner[key] as unknown[]).filter((each) => each !== item);
    }
    items.splice(index, 1);
    const holder = Object.entries(draft as object).find(
      ([, part]) => typeof part === "object" && part !== null && reachable(part).has(item as object),
    );
    if (holder) {
      throw new ModelError(`"${name}" cannot be removed while ${holder[0]} still name it. Change both in one edit.`);
    }
  };

function listIn(draft: unknown, list: string): unknown[] {
  const items = (draft as View)[list];
  if (!Array.isArray(items)) throw new ModelError(`The problem has no list "${list}".`);
  return items;
}

function indexOf({ names }: Blueprint, list: string, name: string | number): number {
  const index = names.of(list).positionOf(String(name));
  if (index < 0) throw new ModelError(`There is no "${name}" among the ${list}. Check its name.`);
  return index;
}
