import type { InputError } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import { plural, wantedCount } from "./message-text.ts";
import type { Value } from "./value.ts";

/** A value of a dataset. */
export type Field = Value & {
  /** A value that follows from this one, and points at it in errors. */
  standingFor(value: string | number): Value;
};

/**
 * A Java object in a dataset of Drools Planner or OptaPlanner, as one place mentions it. An object is written out
 * where it is first met, however deep that is, and is referred to everywhere else.
 */
export abstract class DatasetObject {
  /** Where it is written out. It stands for the object's identity. */
  abstract readonly origin: Field;
  /** Whether it comes from the JSON of later versions, and not from XML. */
  abstract readonly isJson: boolean;
  /** Without its package. */
  abstract get className(): string;
  /** Any field but these and `id` is refused or named in a notice, since a misspelt one would be lost. */
  abstract only(...fields: readonly string[]): this;
  abstract value(field: string): Field;
  abstract optionalValue(field: string): Field | undefined;
  abstract flag(field: string): boolean;
  abstract object(field: string): DatasetObject;
  /** What a list holds. */
  abstract get items(): DatasetObject[];
  /** The keys and numbers of a map. */
  abstract entries(field: string): [key: DatasetObject, number: Value][];
  /** An error at the place that mentions the object. */
  abstract error(reason: string): InputError;
  /** A field as a message names it. */
  abstract label(field: string): string;
  /** The object as a message names it. */
  abstract toString(): string;

  optionalObject(field: string): DatasetObject | undefined {
    return this.optionalValue(field) && this.object(field);
  }

  /** The items of a list. It may be left out only if it may be empty. */
  list(field: string, least = 0, most: number = LIMITS.items): DatasetObject[] {
    const list = least > 0 ? this.object(field) : this.optionalObject(field);
    const items = list?.items ?? [];
    if (!list || (items.length >= least && items.length <= most)) return items;
    const wanted = wantedCount(items.length, least, most, "item");
    throw list.error(`${this.label(field)} should have ${wanted}, but has ${items.length}.`);
  }

  /** A list whose objects others refer to, with what `read` makes of each. */
  table<Item>(
    field: string,
    read: (object: DatasetObject, position: number) => Item,
    least = 0,
    most?: number,
  ): DatasetTable<Item> {
    return new DatasetTable(this.label(field), this.list(field, least, most), read);
  }

  /** A map from every object of a table to a number, in the table's order. */
  numbersFor(field: string, keys: DatasetTable<unknown>): Value[] {
    const numbers = keys.slots<Value>();
    const entries = this.entries(field);
    if (entries.length !== keys.size) {
      const wanted = plural(keys.size, "item");
      throw this.value(field).error(`${this.label(field)} should have ${wanted}, but has ${entries.length}.`);
    }
    for (const [key, number] of entries) numbers.fill(key, number);
    return numbers.values as Value[];
  }
}

/** At most one thing for each object of a table. */
export interface Slots<Thing> {
  readonly values: readonly (Thing | undefined)[];
  fill(object: DatasetObject, thing: Thing): void;
}

/** The objects of one list, in its order, which need not be the order in which they are written out. */
export class DatasetTable<Item> {
  readonly objects: readonly DatasetObject[];
  readonly items: readonly Item[];
  private readonly label: string;
  private readonly positions = new Map<Field, number>();

  /** `label` names the list in messages. */
  constructor(
    label: string,
    objects: readonly DatasetObject[],
    read: (object: DatasetObject, position: number) => Item,
  ) {
    this.label = label;
    this.objects = objects;
    for (const [position, object] of objects.entries()) {
      if (this.has(object)) throw object.error(`${label} has this item twice. Keep one.`);
      this.positions.set(object.origin, position);
    }
    this.items = objects.map(read);
  }

  get size(): number {
    return this.objects.length;
  }

  has(object: DatasetObject): boolean {
    return this.positions.has(object.origin);
  }

  positionOf(object: DatasetObject): number {
    const position = this.positions.get(object.origin);
    if (position === undefined) throw object.error(`${object} should refer to an item of ${this.label}.`);
    return position;
  }

  /** The item that a field of `owner` refers to. */
  at(owner: DatasetObject, field: string): Item {
    return this.find(owner.object(field));
  }

  optionalAt(owner: DatasetObject, field: string): Item | undefined {
    return owner.optionalValue(field) && this.at(owner, field);
  }

  find(object: DatasetObject): Item {
    return this.items[this.positionOf(object)];
  }

  slots<Thing>(): Slots<Thing> {
    const values = this.objects.map((): Thing | undefined => undefined);
    return {
      values,
      fill: (object, thing) => {
        const position = this.positionOf(object);
        if (values[position] !== undefined) {
          throw object.error(`${object} is the second to take item ${position + 1} of ${this.label}. Change one.`);
        }
        values[position] = thing;
      },
    };
  }

  /** For each item, the one of `owners` whose field refers to it. */
  owners(owners: readonly DatasetObject[], field: string): readonly (DatasetObject | undefined)[] {
    const slots = this.slots<DatasetObject>();
    for (const owner of owners) if (owner.optionalValue(field)) slots.fill(owner.object(field), owner);
    return slots.values;
  }

  /** For each item, all of `owners` whose field refers to it. */
  groups(owners: readonly DatasetObject[], field: string): DatasetObject[][] {
    const groups = this.objects.map((): DatasetObject[] => []);
    for (const owner of owners) groups[this.positionOf(owner.object(field))].push(owner);
    return groups;
  }
}

/** For each anchor, the links that follow it in order. A link's `field` refers to what comes before it. */
export function readChains<Link>(anchors: DatasetTable<unknown>, links: DatasetTable<Link>, field: string): Link[][] {
  const loose = new Set(links.objects.filter((link) => link.optionalValue(field)));
  const next = new Map<Field, DatasetObject>();
  for (const link of loose) {
    const previous = link.object(field);
    if (next.has(previous.origin))
      throw previous.error(`A second ${previous} refers to one stop. A route cannot fork.`);
    next.set(previous.origin, link);
  }
  const chains = anchors.objects.map((anchor) => {
    const chain: Link[] = [];
    for (let link = next.get(anchor.origin); link && loose.delete(link); link = next.get(link.origin)) {
      chain.push(links.find(link));
    }
    return chain;
  });
  const [stray] = loose;
  if (stray)
    throw stray.object(field).error(`Following ${stray.label(field)} from here never leads to the start of a route.`);
  return chains;
}
