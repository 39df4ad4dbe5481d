import { isTemporal } from "./equality.ts";
import { hiddenSlot } from "./hidden-slot.ts";
import { Signal } from "./signal.ts";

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
  const graph = new Holders();
  for (const root of roots) graph.add(root);
  // Without roots, the caller has listed all that is to be copied.
  if (roots.length > 0) for (const entity of entities) graph.add(entity);
  graph.explore();

  // A weak collection cannot be listed, but it can be asked about every object that there is.
  const candidates = graph.objects.length > 0 ? graph.objects.slice() : (entities as object[]);
  const keysOf = (weak: Weak): object[] => candidates.filter((candidate) => weak.has(candidate));
  for (const weak of graph.weak.slice()) {
    for (const key of keysOf(weak))
      for (const part of [key, weak instanceof WeakMap && weak.get(key)]) graph.addPart(part, weak);
  }
  graph.explore();

  const copies = new Map<unknown, unknown>();
  for (const entity of entities) copies.set(entity, blankLike(entity as object));
  for (const holder of graph.leadingTo(entities)) copies.set(holder, blankLike(holder));
  const blanks = new Map<object, object>();
  for (const [original, blank] of existing ? copies : []) {
    const object = isCollection(original as object) ? undefined : existing?.standsFor(original as object);
    if (!object || blanks.has(object)) continue;
    blanks.set(object, blank as object);
    copies.set(original, object);
  }
  const copyOf = (value: unknown): unknown =>
    typeof value === "object" && value !== null ? (copies.get(standIn?.(value) ?? value) ?? value) : value;
  copies.forEach((copy, original) => {
    if (!isWeak(original)) fill(blanks.get(copy as object) ?? (copy as object), original as object, copyOf, omitted);
    else for (const key of keysOf(original)) addWeakly(copy as Weak, copyOf(key) as object, original, key, copyOf);
  });
  for (const [object, filled] of blanks) existing?.adopt(object, filled);
  return copies;
}

/** The objects that some roots lead to, numbered, and which of them hold which. */
class Holders {
  readonly objects: object[] = [];
  readonly weak: Weak[] = [];
  private readonly numbers = new Map<unknown, number>();
  /** Each object's references form a linked list, which spares an array for each. By object: its last, or -1. */
  private readonly lasts: number[] = [];
  /** By reference: the object that holds it, and the one before it in the list. */
  private readonly holders: number[] = [];
  private readonly earlier: number[] = [];
  private explored = 0;

  /** `holder` is the number of an object that holds the value. */
  add(value: unknown, holder = -1): void {
    if (typeof value !== "object" || value === null) return;
    let number = this.numbers.get(value);
    if (number === undefined) {
      if (isLeaf(value)) return;
      number = this.objects.push(value) - 1;
      this.numbers.set(value, number);
      this.lasts.push(-1);
      if (isWeak(value)) this.weak.push(value);
    }
    if (holder < 0) return;
    this.earlier.push(this.lasts[number]);
    this.lasts[number] = this.holders.push(holder) - 1;
  }

  addPart(value: unknown, holder: object): void {
    this.add(value, this.numbers.get(holder));
  }

  /** Adds all that the objects so far lead to. */
  explore(): void {
    for (; this.explored < this.objects.length; this.explored++) {
      const parts = partsOf(this.objects[this.explored]);
      for (let at = 0; at < parts.length; at++) this.add(parts[at], this.explored);
    }
  }

  /** The other objects that lead to any of these. */
  leadingTo(targets: readonly unknown[]): object[] {
    const { objects, lasts, holders, earlier } = this;
    if (objects.length === 0) return [];
    const found = new Signal(objects.length);
    for (const target of targets) {
      const number = this.numbers.get(target);
      if (number !== undefined) found.mark(number);
    }
    const given = found.count;
    for (let at = 0; at < found.count; at++) {
      for (let link = lasts[found.rows[at]]; link >= 0; link = earlier[link]) found.mark(holders[link]);
    }
    return Array.from(found.rows.subarray(given, found.count), (number) => objects[number]);
  }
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

const origins = hiddenSlot<object>();

/** The caller's object that this one is a copy of, however many copies lie between. */
export const originOf = (item: object): object => origins.get(item) ?? item;

const borrowed = new WeakMap<object, object>();

/** The caller's object that served as the view, in the run that this copy comes from. */
export const borrowedFor = (item: object): object | undefined => borrowed.get(item);

/** The object that a caller's lookup would hold in place of this one. */
export const ownOf = (item: object): object => borrowedFor(item) ?? originOf(item);

export function recordOrigins(copies: Map<unknown, unknown>, viewFor = borrowedFor): Map<unknown, unknown> {
  copies.forEach((copy, original) => {
    if (copy !== original) origins.set(copy as object, originOf(original as object));
    const view = viewFor(original as object);
    if (view) borrowed.set(copy as object, view);
  });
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

function partsOf(holder: object): readonly unknown[] {
  if (Array.isArray(holder)) return holder;
  if (holder instanceof Set) return [...holder];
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
