/**
 * Copies the given entities and every object through which a root reaches one, and points the copies at each other.
 * All else is shared with the original. Returns the copy of each copied object.
 */
export function copyGraph(roots: readonly unknown[], entities: readonly unknown[]): Map<unknown, unknown> {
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
  for (const entity of entities) visit(entity);
  for (const holder of queue) for (const part of partsOf(holder)) visit(part, holder);

  const copies = new Map<unknown, unknown>();
  for (const entity of entities) copies.set(entity, blankLike(entity as object));
  // A map's iterator also visits what is added on the way.
  for (const original of copies.keys()) {
    for (const holder of holders.get(original as object) ?? []) {
      if (!copies.has(holder)) copies.set(holder, blankLike(holder));
    }
  }
  const copyOf = (value: unknown): unknown => (typeof value === "object" ? (copies.get(value) ?? value) : value);
  for (const [original, copy] of copies) fill(copy as object, original as object, copyOf);
  return copies;
}

const isLeaf = (value: object): boolean =>
  ArrayBuffer.isView(value) ||
  (Array.isArray(value) && (typeof value[0] === "number" || typeof value[0] === "boolean"));

function partsOf(holder: object): Iterable<unknown> {
  if (Array.isArray(holder) || holder instanceof Set) return holder;
  return holder instanceof Map ? [...holder.keys(), ...holder.values()] : Object.values(holder);
}

function blankLike(original: object): object {
  if (Array.isArray(original)) return [];
  if (original instanceof Map) return new Map();
  if (original instanceof Set) return new Set();
  const prototype = Object.getPrototypeOf(original);
  return prototype === Object.prototype ? {} : Object.create(prototype);
}

function fill(copy: object, original: object, copyOf: (value: unknown) => unknown): void {
  if (Array.isArray(original)) for (const item of original) (copy as unknown[]).push(copyOf(item));
  else if (original instanceof Set) for (const item of original) (copy as Set<unknown>).add(copyOf(item));
  else if (original instanceof Map) {
    for (const [key, item] of original) (copy as Map<unknown, unknown>).set(copyOf(key), copyOf(item));
  } else {
    for (const key of Object.keys(original)) {
      const value = copyOf((original as Record<string, unknown>)[key]);
      // Assigning to this one name would change the prototype instead.
      if (key === "__proto__") Object.defineProperty(copy, key, { value, enumerable: true, writable: true });
      else (copy as Record<string, unknown>)[key] = value;
    }
  }
}
