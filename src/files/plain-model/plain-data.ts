import { Blueprint } from "../../engine/builder/blueprint.ts";
import { type Model, type ModelBuilder, restorePlan, scorePlan } from "../../engine/index.ts";
import { InputError } from "../../formats/input-error.ts";
import type { Json } from "../../formats/json.ts";
import { plural, quote } from "../../formats/message-text.ts";
import { type Item, ItemNames, isItem } from "./item-names.ts";

/** A property that the solver sets, as the model declares it. */
interface Slot {
  readonly list: string;
  readonly name: string;
  readonly many: boolean;
  /** The names of an entity's values. Undefined where they are not objects, and so stand for themselves. */
  names(entity: Item): ItemNames | undefined;
}

/** A problem's top-level lists of objects. */
export const listsOf = (problem: unknown): [string, Item[]][] =>
  Object.entries(problem as Item).filter(
    (entry): entry is [string, Item[]] => Array.isArray(entry[1]) && entry[1].every(isItem),
  );

/** Turns plain JSON into a problem, in which the names in variables and in `references` are the items themselves. */
export function linkProblem(model: Model<unknown>, json: Json, references: Readonly<Record<string, string>>): unknown {
  if (!isItem(json.data))
    throw json.error('A problem is a JSON object that holds its lists, such as { "rooms": […] }.');
  // A copy, so that `json` still says what the file does.
  const problem = structuredClone(json.data) as Item;
  const directory = new Directory(problem);
  for (const [field, target] of Object.entries(references)) {
    const [list, ...path] = field.split(".");
    const stray = json
      .field(target)
      .list()
      .find(({ data }) => !isItem(data));
    if (stray) throw stray.error(`The items of ${target} must be objects, since ${field} refers to them.`);
    link(json.field(list), problem, list, path, directory.ofList(target));
  }
  forEachSlot(model, problem, (slot) => {
    const entities = problem[slot.list] as Item[];
    for (const [row, entity] of json.field(slot.list).list().entries()) fill(slot, entities[row], entity);
  });
  return problem;
}

/** A copy of the problem with the variables that `json` gives. Entities are matched by name, or else by position. */
export function planFrom(model: Model<unknown>, problem: unknown, json: Json): unknown {
  const plan = scorePlan(model, problem).plan as Record<string, Item[]>;
  const directory = new Directory(plan);
  forEachSlot(model, plan, (slot) => {
    const entities = plan[slot.list];
    const names = directory.ofList(slot.list);
    const given = json.field(slot.list).list();
    if (!names.key && given.length !== entities.length) {
      const sizes = `${plural(given.length, "item")} in ${slot.list}, and the problem has ${entities.length}`;
      throw json.field(slot.list).error(`This plan belongs to another problem: it has ${sizes}.`);
    }
    const open = new Set(entities);
    for (const [row, source] of given.entries()) {
      const entity = names.key ? names.find(source) : entities[row];
      if (!open.delete(entity)) throw source.error(`${quote(String(names.nameOf(entity)))} is in the plan twice.`);
      fill(slot, entity, source);
    }
    for (const entity of open) delete entity[slot.name];
  });
  return plan;
}

/** The inverse of `linkProblem`: each item stands once, in its list, and everywhere else by its name. */
export function plainData(model: Model<unknown>, plan: unknown): Record<string, unknown> {
  const directory = new Directory(plan);
  const slots: Slot[] = [];
  forEachSlot(model, plan, (slot) => slots.push(slot));
  const within = new Set<unknown>();
  const plain = (value: unknown): unknown => directory.homeOf(value)?.nameOf(value) ?? spelt(value);
  const spelt = (value: unknown, own: readonly Slot[] = []): unknown => {
    if (typeof value !== "object" || value === null || "toJSON" in value) return value;
    if (within.has(value)) {
      throw new InputError("The plan has a circle of objects outside its lists, which JSON cannot hold. Export write.");
    }
    within.add(value);
    const field = ([key, part]: [string, unknown]): [string, unknown] => {
      const names = own.find(({ name }) => name === key)?.names(value as Item);
      return [key, names?.nameOf(part) ?? plain(part)];
    };
    const copy =
      Symbol.iterator in value && !(value instanceof Map)
        ? Array.from(value as Iterable<unknown>, plain)
        : Object.fromEntries((value instanceof Map ? [...value] : Object.entries(value)).map(field));
    within.delete(value);
    return copy;
  };
  const top = ([key, value]: [string, unknown]): [string, unknown] => {
    if (!directory.isHome(value)) return [key, plain(value)];
    const own = slots.filter(({ list }) => list === key);
    return [key, value.map((item) => spelt(item, own))];
  };
  return Object.fromEntries(Object.entries(plan as Item).map(top));
}

/** A copy of the plan in which only what is pinned keeps its value. */
export function withoutVariables(model: Model<unknown>, plan: unknown): unknown {
  const { snapshot } = scorePlan(model, plan);
  const emptied = (builder: Declarations): Declarations => ({
    entities(list, variables, options) {
      const entities = builder.entities(list, variables, options);
      for (const [name, { movable }] of Object.entries(entities.variables)) {
        for (const entity of movable) snapshot.values[`${list}.${name}`][entity] = -1;
      }
      return entities;
    },
    list(owners, name, ...rest) {
      const variable = builder.list(owners, name, ...rest);
      const lists = snapshot.lists[`${owners}.${name}`] as Int32Array[];
      for (const [owner, head] of variable.pinned.entries()) lists[owner] = lists[owner].slice(0, head);
      return variable;
    },
  });
  overhear(model, plan, emptied);
  return restorePlan(model, plan, snapshot);
}

/** The two methods of a `ModelBuilder` that declare variables, without the types of any one problem. */
interface Declarations {
  entities(
    list: string,
    variables: Record<string, { values: unknown }>,
    options?: unknown,
  ): { variables: Record<string, { movable: Int32Array }> };
  list(owners: string, name: string, elements: string, options?: unknown): { pinned: Int32Array };
}

/** Runs a model's description with some of the builder's methods replaced. */
function overhear(model: Model<unknown>, problem: unknown, replace: (builder: Declarations) => Declarations): void {
  const describe = (builder: ModelBuilder<unknown>): void => {
    const replaced = replace(builder as unknown as Declarations);
    const get = (target: object, key: string): unknown =>
      Object.hasOwn(replaced, key) ? Reflect.get(replaced, key) : Reflect.get(target, key)?.bind(target);
    model.describe(new Proxy<ModelBuilder<unknown>>(builder, { get }), problem);
  };
  // This runs no rule, so a plan can still be written when a rule throws or loops.
  new Blueprint({ describe }, problem);
}

/** Only the model knows the variables and their ranges. `visit` hears of each just before the engine reads it. */
function forEachSlot(model: Model<unknown>, problem: unknown, visit: (slot: Slot) => void): void {
  const directory = new Directory(problem);
  overhear(model, problem, (builder) => ({
    entities(list, variables, options) {
      for (const [name, { values }] of Object.entries(variables)) {
        const names = (entity: Item): ItemNames | undefined =>
          directory.ofRange(typeof values === "function" ? values(entity) : values, `the values of ${list}.${name}`);
        visit({ list, name, many: false, names });
      }
      return builder.entities(list, variables, options);
    },
    list(list, name, elements, options) {
      visit({ list, name, many: true, names: () => directory.ofList(elements) });
      return builder.list(list, name, elements, options);
    },
  }));
}

function fill({ name, many, names }: Slot, entity: Item, source: Json): void {
  const given = source.field(name).optional;
  const known = given && names(entity);
  if (!given) delete entity[name];
  else if (!known) entity[name] = given.data;
  else entity[name] = many ? given.list().map((one) => known.find(one)) : known.find(given);
}

/** Replaces the names at the end of a path, through any lists on the way. */
function link(json: Json, holder: unknown, key: string | number, path: readonly string[], names: ItemNames): void {
  if (!json.optional) return;
  const parts = holder as Record<string | number, unknown>;
  if (Array.isArray(json.data)) for (const [at, item] of json.list().entries()) link(item, parts[key], at, path, names);
  else if (path.length > 0) link(json.field(path[0]), parts[key], path[0], path.slice(1), names);
  else parts[key] = names.find(json);
}

/** The names of all of a problem's items. An item's home is the first top-level list that holds it. */
class Directory {
  private readonly lists = new Map<unknown, ItemNames>();
  private readonly homes = new Map<unknown, ItemNames>();

  constructor(private readonly problem: unknown) {
    for (const [name, items] of listsOf(problem)) {
      const names = new ItemNames(`the ${name}`, items);
      this.lists.set(items, names);
      for (const item of items) if (!this.homes.has(item)) this.homes.set(item, names);
    }
  }

  homeOf(item: unknown): ItemNames | undefined {
    return this.homes.get(item);
  }

  isHome(list: unknown): list is Item[] {
    return this.lists.has(list) && (list as Item[]).every((item) => this.homes.get(item) === this.lists.get(list));
  }

  ofList(name: string): ItemNames {
    return this.lists.get((this.problem as Item)[name]) ?? new ItemNames(`the ${name}`, []);
  }

  ofRange(values: unknown, title: string): ItemNames | undefined {
    if (!Array.isArray(values) || !isItem(values[0])) return undefined;
    const known = this.lists.get(values);
    if (known) return known;
    const home = this.homes.get(values[0]);
    return home && values.every((value) => this.homes.get(value) === home) ? home : new ItemNames(title, values);
  }
}
