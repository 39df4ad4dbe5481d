import type { EntitySet, Field, Home, Homes, Link, View } from "./entity-set.ts";
import { isRecord, isTuple } from "./equality.ts";
import { isGetter } from "./getters.ts";
import type { Marker } from "./signal.ts";

export type { Homes };

type Spread = (row: number, into: Marker) => void;

/** A field that something reads, and how to get from an entity whose field changed to the readers. */
export interface Dependency {
  readonly field: Field;
  /** Missing when the reader is that entity itself. */
  readonly spread?: Spread;
}

/** As the last step of a path: an entity's own fields, and not those of the entities that it names. */
const OWN = "";
// Facts can link a whole problem together, so `*` looks only so far into them, and takes only a few entities from there.
const DEEPEST_FACT = 4;
const MOST_LOOKS = 256;
const MOST_BEHIND_FACTS = 16;

/** What a dotted path reads. A last step of `*` stands for the entity and all the entities that it names. */
export const dependenciesOf = (set: EntitySet, path: string): Dependency[] => follow(set, path.split("."));

function follow(set: EntitySet, path: readonly string[]): Dependency[] {
  const [head, ...rest] = path;
  if (head === OWN) return Array.from(set.fields.values(), (field) => reading(field, false));
  const field = set.fields.get(head);
  if (field) return [reading(field, true), ...(rest.length > 0 ? onward(set, head, rest) : [])];
  const reach = new Reach(set.homes, path, set);
  const fixed = reach.addAll(set.views);
  if (head !== "*") return fixed;
  for (const [row, entities] of set.reached.entries()) for (const entity of entities ?? []) reach.noteOwn(entity, row);
  return [...follow(set, [OWN]), ...[...set.fields.keys()].flatMap((name) => onward(set, name, [OWN])), ...fixed];
}

/** A costly field says for itself when a function first reads it. */
function reading(field: Field, named: boolean): Dependency {
  if (named || !field.start) field.need();
  return { field };
}

/** What a path reads beyond a field, whose value changes while solving. */
function onward(set: EntitySet, name: string, path: readonly string[]): Dependency[] {
  const field = set.fields.get(name);
  if (field?.holders) {
    const beyond = new Reach(set.homes, path).addAll(field.coding?.values ?? []);
    return beyond.length === 0 ? [] : through(field.holders(), beyond);
  }
  const link = set.links.get(name);
  const steps = /^\d+$/.test(path[0]) ? path.slice(1) : path;
  return link && steps.length > 0 ? through(link.sources, follow(link.target, steps)) : [];
}

function through(sources: Spread, dependencies: readonly Dependency[]): Dependency[] {
  return dependencies.map(({ field, spread }) => {
    if (!spread) return { field, spread: sources };
    let final: Marker;
    const relay: Marker = { mark: (row) => sources(row, final) };
    return {
      field,
      spread(row, into) {
        final = into;
        spread(row, relay);
      },
    };
  });
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** The items of a list, a set or a map. Undefined for any other object. */
function itemsOf(value: object): readonly unknown[] | undefined {
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  if (value instanceof Set) return [...value];
  if (!isTuple(value)) return undefined;
  const numbers = typeof value[0] === "number" && value.length > MOST_BEHIND_FACTS;
  return Array.isArray(value) && !numbers ? value : [];
}

/** What a path reads from some numbered values, whatever lists the entities on its way belong to. */
export class Reach {
  /** Their spreads mark the numbers of values. It grows as values are added. */
  readonly dependencies: Dependency[] = [];
  /** By set and by what is left of the path there: for each entity, the values that lead to it. */
  private readonly readers = new Map<EntitySet, Map<string, (number[] | undefined)[]>>();
  /** Facts that lead to no entity. */
  private readonly barren = new WeakSet<object>();
  /** By step: the path from there on. */
  private readonly rests: readonly string[];
  /** What `gather` has found behind the current property. */
  private readonly behind = new Set<object>();
  private looks = 0;

  /** The values may be the entities of a set, `except`, whose own fields are then left to the caller. */
  constructor(
    private readonly homes: Homes,
    private readonly path: readonly string[],
    private readonly except?: EntitySet,
  ) {
    this.rests = path.map((_, at) => path.slice(at).join("."));
  }

  addAll(values: readonly unknown[]): Dependency[] {
    for (let number = 0; number < values.length; number++) this.add(values[number], number);
    return this.dependencies;
  }

  add(value: unknown, number: number): void {
    this.walk(value, 0, number, this.except);
  }

  /** Forgets the values. */
  clear(): void {
    for (const ofSet of this.readers.values()) for (const readers of ofSet.values()) readers.fill(undefined);
  }

  private walk(value: unknown, at: number, number: number, except?: EntitySet): void {
    if (!isObject(value) || at === this.path.length) return;
    const step = this.path[at];
    const all = step === "*" || step === OWN;
    let noted = false;
    for (let home = this.homes.get(value); home; home = home[2]) {
      if (home[0] === except || !(all || home[0].fields.has(step))) continue;
      this.note(home, except && all ? OWN : this.rests[at], number);
      noted = true;
    }
    if (noted && !(except && all)) return;
    if (!all && isGetter(value, step)) {
      for (let home = this.homes.get(value); home; home = home[2]) this.note(home, "*", number);
      if (!this.homes.has(value)) this.gather(value, number, true);
      return;
    }
    const items = all || !(step in value) ? itemsOf(value) : undefined;
    if (items) for (const item of items) this.walk(item, at, number);
    else if (all && isRecord(value)) for (const part of Object.values(value)) this.walk(part, at, number);
    else if (all) this.gather(value, number, step === "*");
    else this.walk((value as View)[step], at + 1, number);
  }

  /** Notes the entities that an object names: directly, if those count in full, and by way of facts. */
  private gather(holder: object, number: number, directly: boolean): void {
    const home = this.homes.get(holder);
    for (const name of Object.keys(holder)) {
      const part = home?.[0].fields.has(name) || isGetter(holder, name) ? undefined : (holder as View)[name];
      if (!isObject(part) || (Array.isArray(part) && part.length === 0) || this.barren.has(part)) continue;
      const { behind } = this;
      if (behind.size > 0) behind.clear();
      this.looks = 0;
      this.visit(part, holder, number, directly);
      if (behind.size > 0 && behind.size <= MOST_BEHIND_FACTS)
        for (const entity of behind) this.noteOwn(entity, number);
    }
  }

  private visit(value: unknown, holder: object, number: number, directly: boolean): void {
    if (!isObject(value)) return;
    const items = directly ? itemsOf(value) : undefined;
    if (directly && this.homes.has(value)) this.noteOwn(value, number);
    else if (items) for (const item of items) this.visit(item, holder, number, directly);
    else if (!this.barren.has(value)) this.search(value, [holder], this.behind);
  }

  /** Finds the entities behind a fact. True if there is none at any depth. */
  private search(value: unknown, way: object[], found: Set<object>): boolean {
    if (!isObject(value) || this.barren.has(value)) return true;
    if (this.homes.has(value)) found.add(value);
    if (found.has(value) || way.includes(value) || way.length > DEEPEST_FACT || this.looks++ > MOST_LOOKS) return false;
    const items = itemsOf(value);
    // A list that leads back, such as a course's lectures seen from one of them, is there to be read from the other side.
    if (items && (items.length > MOST_LOOKS || items.some((item) => way.includes(item as object)))) return false;
    way.push(value);
    let barren = true;
    for (const part of items ?? Object.values(value)) barren = this.search(part, way, found) && barren;
    way.pop();
    if (barren) this.barren.add(value);
    return barren;
  }

  /** Has a value depend on an entity's own fields. */
  noteOwn(entity: unknown, number: number): void {
    for (let home = this.homes.get(entity); home; home = home[2]) this.note(home, OWN, number);
  }

  private note(home: Home, rest: string, number: number): void {
    const readers = this.readers.get(home[0])?.get(rest) ?? this.addReaders(home[0], rest);
    const known = readers[home[1]];
    if (!known) readers[home[1]] = [number];
    else if (known[known.length - 1] !== number) known.push(number);
  }

  private addReaders(set: EntitySet, rest: string): (number[] | undefined)[] {
    const readers = new Array<number[] | undefined>(set.size).fill(undefined);
    this.readers.set(set, (this.readers.get(set) ?? new Map()).set(rest, readers));
    set.viewed = true;
    this.dependencies.push(...through(marking(readers), dependenciesOf(set, rest)));
    return readers;
  }
}

const marking =
  (readers: readonly (readonly number[] | undefined)[]): Spread =>
  (entity, into) => {
    const rows = readers[entity];
    if (rows !== undefined) for (let place = 0; place < rows.length; place++) into.mark(rows[place]);
  };

/** Finds the properties that name entities of one set for good, alone or in a list. */
export function addFixedLinks(set: EntitySet): void {
  const { homes, views } = set;
  const names = new Set<string>();
  for (const view of views) {
    if (!isObject(view)) continue;
    for (const name in view) {
      if (names.has(name) || set.fields.has(name) || isGetter(view, name)) continue;
      const value = view[name];
      const first = Array.isArray(value) ? value[0] : value;
      if (isObject(first) && homes.has(first)) names.add(name);
    }
  }
  for (const name of names) {
    const link = fixedLink(set, name);
    if (link) set.links.set(name, link);
  }
}

/** Undefined unless all that a property names are entities of one set. */
function fixedLink({ homes, views }: EntitySet, name: string): Link | undefined {
  let target: EntitySet | undefined;
  let fixed: Int32Array | undefined = new Int32Array(views.length).fill(-1);
  let sources: (number[] | undefined)[] = [];
  for (let row = 0; row < views.length; row++) {
    const value = views[row]?.[name];
    if (value === undefined || value === null) continue;
    if (Array.isArray(value)) fixed = undefined;
    for (const each of Array.isArray(value) ? value : [value]) {
      const home = homes.get(each);
      if (!home || (target && home[0] !== target)) return undefined;
      if (!target) sources = new Array<number[] | undefined>(home[0].size).fill(undefined);
      target = home[0];
      sources[home[1]] ??= [];
      sources[home[1]]?.push(row);
      if (fixed) fixed[row] = home[1];
    }
  }
  return target && { target, fixed, sources: marking(sources) };
}

/** Links each variable whose values are entities of one set. */
export function addVariableLinks(set: EntitySet): void {
  for (const [name, { coding, holders }] of set.fields) {
    const targets = new Set(holders && coding?.values.filter(isObject).map((value) => set.homes.get(value)?.[0]));
    targets.delete(undefined);
    const [target] = targets;
    if (!target || !holders || targets.size > 1) continue;
    const positions = new Map(coding?.values.map((value, position) => [value, position]));
    set.links.set(name, {
      target,
      sources(at, into) {
        const position = positions.get(target.views[at]);
        if (position !== undefined) holders()(position, into);
      },
    });
  }
}
