import type { Specialise } from "../specialise.ts";
import type { EntitySet, Field, View } from "./entity-set.ts";
import { thrownBy } from "./errors.ts";

/** A value that follows from other variables. It lives in the views, and is undefined on an incomplete entity. */
export class DerivedVariable {
  readonly field: Field;
  /** The number of its first cell. A cell is one derived variable of one entity. */
  first = 0;
  /** These three work on the views, once `connect` has been called. */
  read!: (row: number) => unknown;
  write!: (row: number, value: unknown) => void;
  computeAt!: (row: number) => unknown;

  constructor(
    readonly entities: EntitySet,
    readonly name: string,
    readonly dependsOn: readonly string[],
    readonly compute: (entity: View) => unknown,
  ) {
    this.field = entities.addField(name);
  }

  connect(first: number, specialise: Specialise): void {
    const { views } = this.entities;
    this.first = first;
    this.read = specialise(reading)(views, this.name);
    this.write = specialise(writing)(views, this.name);
    this.computeAt = specialise(computing)(views, this.compute);
    for (const view of views) view[this.name] = undefined;
  }

  fault(error: unknown): Error {
    return thrownBy(`The derived variable ${this.entities.name}.${this.name}`, error);
  }

  /** Whether computing a row really uses another value. A path in `dependsOn` only says that it may. */
  uses(row: number, source: DerivedVariable, sourceRow: number): boolean {
    const value = source.read(sourceRow);
    source.write(sourceRow, TRAP);
    touched = false;
    try {
      if (this.computeAt(row) === TRAP) touched = true;
    } catch {
      // The trap is no real value, so the function may well fail on it.
    }
    source.write(sourceRow, value);
    return touched;
  }
}

let touched = false;
const zero = (): number => 0;
const TRAP: unknown = new Proxy(
  {},
  {
    get() {
      touched = true;
      return zero;
    },
  },
);

const reading = (views: readonly View[], name: string) => (row: number) => views[row][name];

const writing = (views: readonly View[], name: string) => (row: number, value: unknown) => {
  views[row][name] = value;
};

const computing = (views: readonly View[], compute: (entity: View) => unknown) => (row: number) => compute(views[row]);

/** Dates, vectors and records are made afresh each time, so they are compared by what they hold. */
export function unchanged(old: unknown, value: unknown): boolean {
  if (Object.is(old, value)) return true;
  if (typeof old !== "object" || typeof value !== "object" || old === null || value === null) return false;
  if (old instanceof Date) return value instanceof Date && Object.is(old.getTime(), value.getTime());
  if (isVector(old) && isVector(value)) {
    if (old.length !== value.length) return false;
    for (let at = old.length - 1; at >= 0; at--) if (!samePart(old[at], value[at])) return false;
    return true;
  }
  if (old.constructor !== value.constructor) return false;
  // Such as Temporal's values, which keep their contents private.
  if ("equals" in old && typeof old.equals === "function") return old.equals(value) === true;
  if (old instanceof Set || old instanceof Map) return unchanged([...old].flat(), [...(value as typeof old)].flat());
  const entries = Object.entries(old).flat();
  return entries.length > 0 && unchanged(entries, Object.entries(value).flat());
}

// A part may be an entity, whose links lead round in circles, so only dates and vectors are looked into.
const samePart = (old: unknown, value: unknown): boolean =>
  Object.is(old, value) || ((old instanceof Date || isVector(old)) && unchanged(old, value));

const isVector = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

/** What comes of computing with a value that is not there. */
export function isVoid(value: unknown): boolean {
  if (typeof value === "number") return Number.isNaN(value);
  if (value instanceof Date) return Number.isNaN(value.getTime());
  if (isVector(value)) for (let at = 0; at < value.length; at++) if (Number.isNaN(value[at])) return true;
  return false;
}
