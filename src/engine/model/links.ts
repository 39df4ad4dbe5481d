import type { BasicVariable } from "./basic-variable.ts";
import type { EntitySet, Field, Link } from "./entity-set.ts";
import type { Marker } from "./signal.ts";

/** Where an entity's view belongs. */
export type Homes = ReadonlyMap<unknown, readonly [EntitySet, number]>;

/** A field that something reads, and how to get from an entity whose field changed to the readers. */
export interface Dependency {
  readonly field: Field;
  /** Missing when the reader is that entity itself. */
  readonly spread?: (row: number, into: Marker) => void;
}

/** What a dotted path reads. A last step of `*` stands for the entity and all the entities that it names. */
export function dependenciesOf(set: EntitySet, path: string): Dependency[] {
  const found = follow(set, path.split("."));
  for (const { field } of found) field.needed = true;
  return found;
}

function follow(set: EntitySet, [head, ...rest]: readonly string[]): Dependency[] {
  const own = (of: EntitySet): Dependency[] => Array.from(of.fields.values(), (field) => ({ field }));
  if (head === "*") return [...own(set), ...[...set.links.values()].flatMap((link) => through(link, own(link.target)))];
  const field = set.fields.get(head);
  const link = set.links.get(head);
  return [...(field ? [{ field }] : []), ...(link && rest.length > 0 ? through(link, follow(link.target, rest)) : [])];
}

function through(link: Link, dependencies: readonly Dependency[]): Dependency[] {
  return dependencies.map(({ field, spread }) => {
    if (!spread) return { field, spread: link.sources };
    let final: Marker;
    const relay: Marker = { mark: (row) => link.sources(row, final) };
    return {
      field,
      spread(row, into) {
        final = into;
        spread(row, relay);
      },
    };
  });
}

/** Finds the properties that name entities for good, alone or in a list. */
export function addFixedLinks(set: EntitySet, homes: Homes): void {
  const found = new Map<string, { target: EntitySet; sources: number[][]; fixed?: Int32Array }>();
  const note = (key: string, row: number, value: unknown, single: boolean): void => {
    const home = homes.get(value);
    if (!home) return;
    const [target, at] = home;
    const link = found.get(key) ?? {
      target,
      sources: target.items.map((): number[] => []),
      fixed: single ? new Int32Array(set.size).fill(-1) : undefined,
    };
    found.set(key, link);
    link.sources[at].push(row);
    if (link.fixed) link.fixed[row] = at;
  };
  for (const [row, view] of set.views.entries()) {
    if (typeof view !== "object") continue;
    for (const key in view) {
      const value = view[key];
      if (typeof value !== "object" || set.fields.has(key)) continue;
      if (!Array.isArray(value)) note(key, row, value, true);
      else if (homes.has(value[0])) for (const each of value) note(key, row, each, false);
    }
  }
  for (const [key, { target, sources, fixed }] of found) {
    set.links.set(key, {
      target,
      fixed,
      sources(at, into) {
        const rows = sources[at];
        for (let place = 0; place < rows.length; place++) into.mark(rows[place]);
      },
    });
  }
}

/** Links each variable whose values are entities. */
export function addVariableLinks(set: EntitySet, basics: readonly BasicVariable[], homes: Homes): void {
  for (const { name, field, values } of basics) {
    const range = field.coding?.values ?? [];
    const target = range.map((value) => homes.get(value)?.[0]).find(Boolean);
    if (!target) continue;
    const positions = new Map(range.map((value, position) => [value, position]));
    set.links.set(name, {
      target,
      sources(at, into) {
        const position = positions.get(target.views[at]);
        for (let row = 0; row < values.length; row++) if (values[row] === position) into.mark(row);
      },
    });
  }
}
