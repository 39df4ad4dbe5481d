import { shown } from "./describe-value.ts";
import { comparesByValue, distinct, ValueMap } from "./equality.ts";
import { ModelError } from "./errors.ts";
import { checkOptions, RANGE_OPTIONS } from "./option-names.ts";
import type { NumberRange } from "./options.ts";

/** The values of a variable, numbered from 0. */
export interface ValueRange {
  readonly size: number;
  /** Missing for a range of numbers. */
  readonly listed?: readonly unknown[];
  at(position: number): unknown;
  /** -1 when the value is not in the range. */
  positionOf(value: unknown): number;
}

/** Numbers that lie evenly apart, counted in whole multiples of one over `scale`. */
export interface EvenRange extends ValueRange {
  readonly scale: number;
  readonly first: number;
  readonly stride: number;
}

export type Values = readonly unknown[] | NumberRange;

export const MOST_NUMBERS = 2 ** 30;
const MOST_LISTED = 2 ** 24;

export const isNumberRange = (values: unknown): values is NumberRange =>
  typeof values === "object" && values !== null && !(Symbol.iterator in values) && !("length" in values);

export function listedRange(values: readonly unknown[], variable: string): ValueRange {
  const listing = { size: values.length, listed: values, at: (position: number) => values[position] };
  const first = values[0];
  // Whole numbers in a row need no table to be found.
  if (
    typeof first === "number" &&
    first === (first | 0) &&
    values.findIndex((value, position) => value !== first + position) < 0
  ) {
    const positionOf = (value: unknown): number =>
      typeof value === "number" && values[value - first] === value ? (value - first) | 0 : -1;
    return { ...listing, positionOf };
  }
  const positions = new Map<unknown, number>();
  const ofEqual = new ValueMap<number>();
  for (let position = 0; position < values.length; position++) {
    const value = values[position];
    if (value === undefined || value === null) {
      throw new ModelError(`The range of ${variable} holds ${value}. To allow no value, set optional: true instead.`);
    }
    if (positions.has(value)) {
      throw new ModelError(
        `The range of ${variable} holds one value twice, at ${positions.get(value)} and ${position}.`,
      );
    }
    positions.set(value, position);
    if (comparesByValue(value) && ofEqual.get(value) === undefined) ofEqual.add(value, position);
  }
  return { ...listing, positionOf: (value) => positions.get(value) ?? ofEqual.get(value) ?? -1 };
}

/** With `mayBeEmpty`, a range may end before it starts. */
export function numberRange(given: NumberRange, variable: string, mayBeEmpty = false): EvenRange {
  checkOptions(`The range of ${variable}`, given, RANGE_OPTIONS);
  const { from, to, step = 1 } = given;
  if (![from, to, step].every(Number.isFinite) || step <= 0 || (to < from && !mayBeEmpty)) {
    throw new ModelError(
      `The range of ${variable} runs from ${shown(from)} to ${shown(to)} in steps of ${shown(step)}. ` +
        "Give a list of values, or numbers with from <= to and a step above 0.",
    );
  }
  // Counting in whole units keeps 0.1 + 0.2 from becoming 0.30000000000000004.
  let scale = 1;
  while (scale < 1e12 && [from, step].some((number) => Math.round(number * scale) / scale !== number)) scale *= 10;
  const first = Math.round(from * scale);
  const stride = Math.round(step * scale);
  const size = Math.max(0, Math.floor((to * scale - first) / stride + 1e-9) + 1);
  if (size > MOST_NUMBERS) {
    throw new ModelError(`The range of ${variable} has ${size} numbers; the most is 2^30. Use a larger step.`);
  }
  return evenRange(scale, first, stride, size);
}

export function evenRange(scale: number, first: number, stride: number, size: number): EvenRange {
  const at = (position: number): number => (first + position * stride) / scale;
  return {
    size,
    scale,
    first,
    stride,
    at,
    positionOf(value) {
      const position = typeof value === "number" ? Math.round((value * scale - first) / stride) : -1;
      return position >= 0 && position < size && at(position) === value ? position : -1;
    },
  };
}

/** Values as a list, which spells out a range of numbers. `owner` says whose they are, for messages. */
export function listOf(values: Values, owner: string): readonly unknown[] {
  if (!isNumberRange(values)) return Array.isArray(values) ? values : Array.from(values);
  const { size, at } = numberRange(values, owner, true);
  checkListable(size, owner);
  return Array.from({ length: size }, (_, position) => at(position));
}

export function checkListable(size: number, owner: string): void {
  if (size <= MOST_LISTED) return;
  throw new ModelError(`The range of ${owner} has ${size} numbers, which are too many to list. Use a larger step.`);
}

/** The range that has the values of all the lists. */
export function unionOf(lists: readonly (readonly unknown[])[], variable: string): ValueRange {
  // Entities mostly share their lists or the values in them, and a set drops those repeats fastest.
  const values = new Set<unknown>();
  for (const list of new Set(lists)) for (let at = 0; at < list.length; at++) values.add(list[at]);
  return listedRange(distinct(values), variable);
}
