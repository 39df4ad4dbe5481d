import { Signal } from "./signal.ts";

/** Numbers the objects of a problem, and finds out which of them hold which. */
export class ObjectGraph {
  readonly objects: object[] = [];
  readonly numbers = new Map<unknown, number>();
  /** The references to an object form a linked list, which spares an array for each. By object: the last, or -1. */
  private readonly lasts: number[] = [];
  /** By reference: the object that holds it, and the reference before it in the list. */
  private readonly holders: number[] = [];
  private readonly earlier: number[] = [];
  /** Empty lists lead nowhere and need no number, but may be keys. */
  private readonly empty: object[] = [];
  private explored = 0;

  numberFor(object: object): number {
    return this.numbers.get(object) ?? this.add(object);
  }

  /** Adds the roots, and all that they and the objects so far lead to. */
  explore(roots: readonly unknown[]): void {
    for (const root of roots) this.note(root, -1);
    this.exploreRest();
    for (const weak of this.objects.filter(isWeak)) {
      for (const key of this.keysOf(weak)) {
        for (const part of [key, weak instanceof WeakMap && weak.get(key)]) this.note(part, this.numberFor(weak));
      }
    }
    this.exploreRest();
  }

  /** A weak collection cannot be listed, but it can be asked about every object that there is. */
  keysOf(weak: Weak): object[] {
    return this.objects.concat(this.empty).filter((object) => weak.has(object));
  }

  /** The numbers of some objects, and then those of all others that lead to one of them. */
  leadingTo(targets: Int32Array): Int32Array {
    const { lasts, holders, earlier } = this;
    const found = new Signal(this.objects.length);
    for (let at = 0; at < targets.length; at++) found.mark(targets[at]);
    for (let at = 0; at < found.count; at++) {
      for (let link = lasts[found.rows[at]]; link >= 0; link = earlier[link]) found.mark(holders[link]);
    }
    return found.rows.subarray(0, found.count);
  }

  private exploreRest(): void {
    for (; this.explored < this.objects.length; this.explored++) {
      const parts = partsOf(this.objects[this.explored]);
      for (let at = 0; at < parts.length; at++) this.note(parts[at], this.explored);
    }
  }

  /** `holder` is the number of an object that holds the value, or -1. */
  private note(value: unknown, holder: number): void {
    if (typeof value !== "object" || value === null || isLeaf(value)) return;
    if (Array.isArray(value) && value.length === 0) {
      this.empty.push(value);
      return;
    }
    const number = this.numberFor(value);
    if (holder < 0) return;
    this.earlier.push(this.lasts[number]);
    this.lasts[number] = this.holders.push(holder) - 1;
  }

  private add(object: object): number {
    this.numbers.set(object, this.objects.length);
    this.lasts.push(-1);
    return this.objects.push(object) - 1;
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

// A short list that starts with a number may be a tuple, which can hold an entity.
const LONGEST_TUPLE = 16;

const isLeaf = (value: object): boolean =>
  ArrayBuffer.isView(value) ||
  (Array.isArray(value) &&
    (typeof value[0] === "number" || typeof value[0] === "boolean") &&
    (value.length > LONGEST_TUPLE || value.every((part) => typeof part !== "object")));

export type Weak = WeakMap<object, unknown> | WeakSet<object>;

export const isWeak = (value: unknown): value is Weak => value instanceof WeakMap || value instanceof WeakSet;

function partsOf(holder: object): readonly unknown[] {
  if (Array.isArray(holder)) return holder;
  if (holder instanceof Set) return [...holder];
  return holder instanceof Map ? [...holder.keys(), ...holder.values()] : Object.values(holder);
}
