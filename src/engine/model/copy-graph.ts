import { intsOf } from "../arrays.ts";
import { isTemporal } from "./equality.ts";
import { hiddenSlot } from "./hidden-slot.ts";
import { isWeak, ObjectGraph, type Weak } from "./object-graph.ts";

/**
 * Copies the given entities and every object through which a root reaches one, and points the copies at each other.
 * All else is shared with the original. Returns the copy of each copied object. `standIn` redirects references,
 * and a property that is `omitted` is not copied. `standsFor` may name an existing object to be pointed at in place of a
 * copy. It is returned as that copy, and `adopt` is handed it with the properties that it should have.
 */
export function copyGraph(
  roots: readonly unknown[],
  entities: readonly unknown[],
  standIn?: (item: object) => object,
  omitted?: (item: object, name: string) => boolean,
  existing?: { standsFor(original: object): object | undefined; adopt(object: object, copy: object): void },
): Copies {
  const graph = new ObjectGraph();
  const given = intsOf(entities.length, (at) => graph.numberFor(entities[at] as object));
  // Without roots, the caller has listed all that is to be copied.
  if (roots.length > 0) graph.explore(roots);
  const copied = graph.leadingTo(given);
  const { objects } = graph;
  const copies = new Array<object | undefined>(objects.length).fill(undefined);
  for (let at = 0; at < copied.length; at++) copies[copied[at]] = blankLike(objects[copied[at]]);
  const blanks = new Map<object, object>();
  for (const number of existing ? copied : []) {
    const object = isCollection(objects[number]) ? undefined : existing?.standsFor(objects[number]);
    if (!object || blanks.has(object)) continue;
    blanks.set(object, copies[number] as object);
    copies[number] = object;
  }
  const result = new Copies(graph, copied, copies);
  const copyOf = (value: unknown): unknown =>
    typeof value === "object" && value !== null ? (result.get(standIn?.(value) ?? value) ?? value) : value;
  result.each((original, copy) => {
    if (!isWeak(original)) fill((existing && blanks.get(copy)) ?? copy, original, copyOf, omitted);
    else
      for (const key of graph.keysOf(original)) addWeakly(copy as Weak, copyOf(key) as object, original, key, copyOf);
  });
  for (const [object, filled] of blanks) existing?.adopt(object, filled);
  return result;
}

/** The copy of each copied object. It looks them up by their numbers in the graph, which spares a second map. */
export class Copies {
  private readonly numbers: ReadonlyMap<unknown, number>;
  private readonly originals: readonly object[];

  constructor(
    { numbers, objects }: ObjectGraph,
    private readonly copied: Int32Array,
    private readonly copies: readonly (object | undefined)[],
  ) {
    this.numbers = numbers;
    this.originals = objects;
  }

  get(original: unknown): object | undefined {
    const number = typeof original === "object" ? this.numbers.get(original) : undefined;
    return number === undefined ? undefined : this.copies[number];
  }

  each(visit: (original: object, copy: object) => void): void {
    const { copied, originals, copies } = this;
    for (let at = 0; at < copied.length; at++) visit(originals[copied[at]], copies[copied[at]] as object);
  }
}

const origins = hiddenSlot<object>();

/** The caller's object that this one is a copy of, however many copies lie between. */
export const originOf = (item: object): object => origins.get(item) ?? item;

const borrowed = new WeakMap<object, object>();

/** The caller's object that served as the view, in the run that this copy comes from. */
export const borrowedFor = (item: object): object | undefined => borrowed.get(item);

/** The object that a caller's lookup would hold in place of this one. */
export const ownOf = (item: object): object => borrowedFor(item) ?? originOf(item);

export function recordOrigins(copies: Copies, viewFor = borrowedFor): Copies {
  copies.each((original, copy) => {
    if (copy !== original) origins.set(copy, originOf(original));
    const view = viewFor(original);
    if (view) borrowed.set(copy, view);
  });
  return copies;
}

const isCollection = (value: object): boolean =>
  Array.isArray(value) || value instanceof Map || value instanceof Set || isWeak(value);

function addWeakly(copy: Weak, key: object, original: Weak, was: object, copyOf: (value: unknown) => unknown): void {
  if (copy instanceof WeakSet) copy.add(key);
  else copy.set(key, copyOf((original as WeakMap<object, unknown>).get(was)));
}

interface Cloning {
  structuredClone(value: object): object;
}

/** Its contents are not in its properties. */
const isOpaque = (value: object): boolean =>
  ArrayBuffer.isView(value) || value instanceof Date || value instanceof RegExp || value instanceof ArrayBuffer;

function blankLike(original: object): object {
  if (Array.isArray(original)) return [];
  const prototype = Object.getPrototypeOf(original);
  if (prototype === Object.prototype) return {};
  if (isTemporal(original)) return original;
  if (isWeak(original)) return original instanceof WeakMap ? new WeakMap() : new WeakSet();
  if (isOpaque(original)) return (globalThis as unknown as Cloning).structuredClone(original);
  if (original instanceof Map) return new Map();
  if (original instanceof Set) return new Set();
  return Object.create(prototype);
}

function fill(
  copy: object,
  original: object,
  copyOf: (value: unknown) => unknown,
  omitted?: (item: object, name: string) => boolean,
): void {
  if (isOpaque(original) || copy === original) return;
  if (Array.isArray(original)) for (const item of original) (copy as unknown[]).push(copyOf(item));
  else if (original instanceof Set) for (const item of original) (copy as Set<unknown>).add(copyOf(item));
  else if (original instanceof Map) {
    for (const [key, item] of original) (copy as Map<unknown, unknown>).set(copyOf(key), copyOf(item));
  } else {
    for (const key of Object.keys(original)) {
      if (omitted?.(original, key)) continue;
      const property = Object.getOwnPropertyDescriptor(original, key) as PropertyDescriptor;
      if (property.get && !property.set) {
        Object.defineProperty(copy, key, { ...property, configurable: true });
        continue;
      }
      const value = copyOf((original as Record<string, unknown>)[key]);
      // Assigning to this one name would change the prototype instead.
      if (key === "__proto__") Object.defineProperty(copy, key, { value, enumerable: true, writable: true });
      else (copy as Record<string, unknown>)[key] = value;
    }
  }
}
