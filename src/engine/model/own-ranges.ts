import { intsOf } from "../arrays.ts";
import { shown } from "./describe-value.ts";
import { ModelError } from "./errors.ts";
import {
  checkListable,
  type EvenRange,
  evenRange,
  isNumberRange,
  listOf,
  MOST_NUMBERS,
  numberRange,
  unionOf,
  type ValueRange,
  type Values,
} from "./value-range.ts";

/** One entity's values, as ascending positions in its variable's range. */
export interface OwnRange {
  readonly length: number;
  at(place: number): number | undefined;
  includes(position: number): boolean;
}

/** Positions that lie evenly apart. They are never listed out. */
class Stretch implements OwnRange {
  constructor(
    readonly first: number,
    readonly stride: number,
    readonly length: number,
  ) {}

  at(place: number): number {
    return this.first + place * this.stride;
  }

  includes(position: number): boolean {
    const place = (position - this.first) / this.stride;
    return place >= 0 && place < this.length && Number.isInteger(place);
  }
}

/** By position: 1 if some entity has it. */
export function takenBy(ranges: readonly OwnRange[], size: number): Uint8Array {
  const taken = new Uint8Array(size);
  for (const own of ranges) {
    if (own instanceof Stretch && own.stride === 1) taken.fill(1, own.first, own.first + own.length);
    else for (let place = 0; place < own.length; place++) taken[own.at(place) ?? 0] = 1;
  }
  return taken;
}

export const positionsOf = (own: OwnRange): Int32Array =>
  own instanceof Int32Array ? own : intsOf(own.length, (place) => own.at(place) ?? -1);

/** A range with the values of every entity, and each one's part of it. */
export function ownRanges(given: readonly Values[], variable: string): { range: ValueRange; own: OwnRange[] } {
  const odd = given.findIndex((values) => values === undefined || values === null || typeof values === "number");
  if (odd >= 0) {
    throw new ModelError(`The values of ${variable} are ${shown(given[odd])} for an entity. Give a list, or a range.`);
  }
  const parts = given.map((values) =>
    isNumberRange(values) ? numberRange(values, variable, true) : listOf(values, variable),
  );
  const even = given.some(isNumberRange) ? evenUnion(parts, variable) : undefined;
  const inRange = (range: ValueRange, values: readonly unknown[]): Int32Array =>
    ascendingOnce(intsOf(values.length, (at) => range.positionOf(values[at])));
  if (even) {
    const stretch = ({ at, size }: EvenRange): Stretch => {
      const first = even.positionOf(at(0));
      return new Stretch(first, size > 1 ? even.positionOf(at(1)) - first : 1, size);
    };
    return { range: even, own: parts.map((part) => ("stride" in part ? stretch(part) : inRange(even, part))) };
  }
  checkListable(
    parts.reduce((sum, part) => sum + ("stride" in part ? part.size : 0), 0),
    variable,
  );
  const lists = parts.map((part, entity) => ("stride" in part ? listOf(given[entity], variable) : part));
  const range = unionOf(lists, variable);
  return { range, own: lists.map((values) => inRange(range, values)) };
}

/** Sorts the numbers in place, and leaves out repeats. */
function ascendingOnce(numbers: Int32Array): Int32Array {
  numbers.sort();
  let count = 0;
  for (let at = 0; at < numbers.length; at++)
    if (at === 0 || numbers[at] !== numbers[count - 1]) numbers[count++] = numbers[at];
  return count === numbers.length ? numbers : numbers.slice(0, count);
}

const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));

/** The coarsest even range that has all these numbers, unless it is too long or mostly gaps. */
function evenUnion(parts: readonly (EvenRange | readonly unknown[])[], variable: string): EvenRange | undefined {
  const ranges: EvenRange[] = [];
  for (const part of parts) {
    if ("stride" in part) {
      if (part.size > 0) ranges.push(part);
    } else if (part.every(Number.isFinite)) {
      for (const value of part as number[]) ranges.push(numberRange({ from: value, to: value }, variable));
    } else return undefined;
  }
  if (ranges.length === 0) return undefined;
  const scale = ranges.reduce((most, range) => Math.max(most, range.scale), 1);
  const origin = ranges[0].first * (scale / ranges[0].scale);
  let [least, most, step, total] = [origin, origin, 0, 0];
  for (const { first, stride, size, scale: own } of ranges) {
    const factor = scale / own;
    least = Math.min(least, first * factor);
    most = Math.max(most, (first + (size - 1) * stride) * factor);
    step = gcd(gcd(step, first * factor - origin), size > 1 ? stride * factor : 0);
    total += size;
  }
  const size = (most - least) / (step || 1) + 1;
  if (size > Math.min(MOST_NUMBERS, 1024 * total)) return undefined;
  const union = evenRange(scale, least, step || 1, size);
  const fits = (value: unknown): boolean => union.positionOf(value) >= 0;
  return parts.every((part) => "stride" in part || part.every(fits)) ? union : undefined;
}
