import { isTemporal } from "./equality.ts";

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
): Map<unknown, unknown> {
  const holders = new Map<object, object[]>();
  const queue: object[] = [];
  const visit = (value: unknown, holder?: object): void => {
    if (typeof value !== "object" || value === null || isLeaf(value)) return;
    const known = holders.get(value);
    if (!known) {
      holders.set(value, holder ? [holder] : []);
      queue.push(value);
    } else if (holder) known.push(holder);
  };
  for (const root of roots) visit(root);
  // Without roots, the caller has listed all that is to be copied.
  if (roots.length > 0) for (const entity of entities) visit(entity);
  for (const holder of queue) for (const part of partsOf(holder)) visit(part, holder);

  // A weak collection cannot be listed, but it can be asked about every object that there is.
  const candidates = queue.length > 0 ? [...queue] : (entities as object[]);
  const keysOf = (weak: Weak): object[] => candidates.filter((candidate) => weak.has(candidate));
  for (const weak of queue.filter(isWeak)) {
    for (const key of keysOf(weak))
      for (const part of [key, weak instanceof WeakMap && weak.get(key)]) visit(part, weak);
  }
  for (const holder of queue.slice(candidates.length)) for (const part of partsOf(holder)) visit(part, holder);

  const copies = new Map<unknown, unknown>();
  for (const entity of entities) copies.set(entity, blankLike(entity as object));
  // A map's iterator also visits what is added on the way.
  for (const original of copies.keys()) {
    for (const holder of holders.get(original as object) ?? []) {
      if (!copies.has(holder)) copies.set(holder, blankLike(holder));
    }
  }
  const blanks = new Map<object, object>();
  for (const [original, blank] of existing ? copies : []) {
    const object = isCollection(original as object) ? undefined : existing?.standsFor(original as object);
    if (!object || blanks.has(object)) continue;
    blanks.set(object, blank as object);
    copies.set(original, object);
  }
  const copyOf = (value: unknown): unknown =>
    typeof value === "object" && value !== null ? (copies.get(standIn?.(value) ?? value) ?? value) : value;
  for (const [original, copy] of copies) {
    if (!isWeak(original)) fill(blanks.get(copy as object) ?? (copy as object), original as object, copyOf, omitted);
    else for (const key of keysOf(original)) addWeakly(copy as Weak, copyOf(key) as object, original, key, copyOf);
  }
  for (const [object, filled] of blanks) existing?.adopt(object, filled);
  return copies;
}

/** Every object that a root leads to, itself included. */
export function reachable(root: unknown, standIn = (item: object): object => item): Set<object> {
  const found = new Set([root as object]);
  for (const holder of found) {
    if (isLeaf(holder)) continue;
    for (const part of partsOf(holder)) if (typeof part === "object" && part !== null) found.add(standIn(part));
  }
  return found;
}

const origins = new WeakMap<object, object>();

/** The caller's object that this one is a copy of, however many copies lie between. */
export const originOf = (item: object): object => origins.get(item) ?? item;

const borrowed = new WeakMap<object, object>();

/** The caller's object that served as the view, in the run that this copy comes from. */
export const borrowedFor = (item: object): object | undefined => borrowed.get(item);

/** The object that a caller's lookup would hold in place of this one. */
export const ownOf = (item: object): object => borrowedFor(item) ?? originOf(item);

export function recordOrigins(copies: Map<unknown, unknown>, viewFor = borrowedFor): Map<unknown, unknown> {
  for (const [original, copy] of copies) {
    origins.set(copy as object, originOf(original as object));
    const view = viewFor(original as object);
    if (view) borrowed.set(copy as object, view);
  }
  return copies;
}

// A short list that starts with a number may be a tuple, which can hold an entity.
const LONGEST_TUPLE = 16;

const isLeaf = (value: object): boolean =>
  ArrayBuffer.isView(value) ||
  (Array.isArray(value) &&
    (typeof value[0] === "number" || typeof value[0] === "boolean") &&
    (value.length > LONGEST_TUPLE || value.every((part) => typeof part !== "object")));

type Weak = WeakMap<object, unknown> | WeakSet<object>;

const isWeak = (value: unknown): value is Weak => value instanceof WeakMap || value instanceof WeakSet;

const isCollection = (value: object): boolean =>
  Array.isArray(value) || value instanceof Map || value instanceof Set || isWeak(value);

function addWeakly(copy: Weak, key: object, original: Weak, was: object, copyOf: (value: unknown) => unknown): void {
  if (copy instanceof WeakSet) copy.add(key);
  else copy.set(key, copyOf((original as WeakMap<object, unknown>).get(was)));
}

function partsOf(holder: object): Iterable<unknown> {
  if (Array.isArray(holder) || holder instanceof Set) return holder;
  return holder instanceof Map ? [...holder.keys(), ...holder.values()] : Object.values(holder);
}

interface Cloning {
  structuredClone(value: object): object;
}

/** Its contents are not in its properties. */
const isOpaque = (value: object): boolean =>
  ArrayBuffer.isView(value) || value instanceof Date || value instanceof RegExp || value instanceof ArrayBuffer;

function blankLike(original: object): object {
  if (Array.isArray(original)) return [];
  if (isTemporal(original)) return original;
  if (isWeak(original)) return original instanceof WeakMap ? new WeakMap() : new WeakSet();
  if (isOpaque(original)) return (globalThis as unknown as Cloning).structuredClone(original);
  if (original instanceof Map) return new Map();
  if (original instanceof Set) return new Set();
  const prototype = Object.getPrototypeOf(original);
  return prototype === Object.prototype ? {} : Object.create(prototype);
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
