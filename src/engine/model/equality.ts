// Dates, Temporal values, tuples and records compare by what they hold. Any other object equals only itself.

type Parts = Record<string, unknown>;

const records = new WeakSet<object>();

/** Has an object compare by what it holds. It is for those that stand for a value and are filled again, such as groups. */
export function asRecord<Item extends object>(item: Item): Item {
  records.add(item);
  return item;
}

export const isRecord = (value: object): boolean => records.has(value);

export const isTuple = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

const tagOf = (value: object): string =>
  String((value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag] ?? "");

export const isTemporal = (value: object): boolean => tagOf(value).startsWith("Temporal.");

export const comparesByValue = (value: unknown): value is object =>
  typeof value === "object" &&
  value !== null &&
  (isTuple(value) || value instanceof Date || records.has(value) || isTemporal(value));

export function equal(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (!comparesByValue(a) || !comparesByValue(b)) return false;
  if (isTuple(a) && isTuple(b)) {
    if (a.length !== b.length) return false;
    for (let at = 0; at < a.length; at++) if (!equal(a[at], b[at])) return false;
    return true;
  }
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime());
  if (isTemporal(a)) return tagOf(a) === tagOf(b) && String(a) === String(b);
  if (!records.has(a) || !records.has(b)) return false;
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => equal((a as Parts)[name], (b as Parts)[name]));
}

/** An equal value that stays as it is when the records in the given one are filled again. */
export function lasting(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    return records.has(value) || value.some((part) => lasting(part) !== part) ? value.map(lasting) : value;
  }
  if (!records.has(value)) return value;
  if (isTuple(value)) return (value as Float64Array).slice();
  return asRecord(Object.fromEntries(Object.entries(value).map(([name, part]) => [name, lasting(part)])));
}

/** Takes two results of one call. A plain object that was made anew for each could equal nothing, so it is a record. */
export function findRecords(value: unknown, again: unknown): void {
  if (value === again || typeof value !== "object" || value === null || typeof again !== "object" || !again) return;
  if (Object.getPrototypeOf(value) === Object.prototype) records.add(value);
  else if (!Array.isArray(value)) return;
  for (const [name, part] of Object.entries(value)) findRecords(part, (again as Parts)[name]);
}

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** Numbers objects in the order in which they are first asked about. */
export function serialOf(item: object): number {
  let serial = serials.get(item);
  if (serial === undefined) {
    serial = ++lastSerial;
    serials.set(item, serial);
  }
  return serial;
}

const mixed = (hash: number, part: number): number => Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + part;

function hashOf(value: unknown): number {
  if (typeof value === "number") return (value | 0) === value ? value : mixed(value / 2 ** 32, (value * 1021) | 0) | 0;
  let hash = 1;
  if (typeof value !== "object" || value === null) {
    const text = typeof value === "function" ? "" : String(value);
    for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  } else if (isTuple(value)) for (let at = 0; at < value.length; at++) hash = mixed(hash, hashOf(value[at])) | 0;
  else if (value instanceof Date) return hashOf(value.getTime());
  else if (records.has(value)) {
    for (const [name, part] of Object.entries(value)) hash = (hash + mixed(hashOf(part), hashOf(name))) | 0;
  } else return isTemporal(value) ? hashOf(String(value)) : serialOf(value);
  return hash;
}

/** A map whose keys compare with `equal`. */
export class ValueMap<Value> {
  private readonly plain = new Map<unknown, Value>();
  private readonly hashed = new Map<number, [key: unknown, value: Value][]>();

  get(key: unknown): Value | undefined {
    const found = this.plain.get(key);
    if (found !== undefined || !comparesByValue(key)) return found;
    const entries = this.hashed.get(hashOf(key) >> 1);
    if (entries) for (const entry of entries) if (equal(entry[0], key)) return entry[1];
    return undefined;
  }

  /** The key must be new. */
  add(key: unknown, value: Value): void {
    if (!comparesByValue(key)) {
      this.plain.set(key, value);
      return;
    }
    const hash = hashOf(key) >> 1;
    this.hashed.set(hash, [...(this.hashed.get(hash) ?? []), [key, value]]);
  }

  clear(): void {
    this.plain.clear();
    this.hashed.clear();
  }
}

/** Each value once, in the order given. */
export function distinct<Value>(values: Iterable<Value>): Value[] {
  const seen = new ValueMap<true>();
  const kept: Value[] = [];
  for (const value of values) {
    if (seen.get(value)) continue;
    seen.add(value, true);
    kept.push(value);
  }
  return kept;
}
