import type { Value } from "./value.ts";

/** A place that may have a number of its own in solution files. */
interface Numbered {
  readonly index: number;
  readonly number?: number;
}

/**
 * What a solution file calls each place. Usually that is its position, counted from `first`. Where some places have
 * numbers of their own, one that was added later follows the highest of those.
 */
export function numbersOf(places: readonly Numbered[], first: number): number[] {
  let highest = places.reduce((most, { number = -1 }) => Math.max(most, number), -1);
  if (highest < 0) return places.map(({ index }) => index + first);
  return places.map(({ number }) => number ?? ++highest);
}

/** Finds the one of `places` that a solution file names. `numbers` has the number of each. */
export function finderOf<Place>(
  places: readonly Place[],
  numbers: readonly number[],
  kind: string,
): (number: Value) => Place {
  if (numbers.every((number, at) => number === at + 1)) return (number) => number.positionIn(places, 1);
  const byNumber = new Map(numbers.map((number, at) => [number, places[at]]));
  return (number) => {
    const place = byNumber.get(number.integer());
    if (!place) throw number.mismatch(`one that the problem gives a ${kind}, such as ${numbers[0]}`);
    return place;
  };
}

/** Reads numbers that must all differ. Any may be missing. */
export function readNumbers(values: readonly (Value | undefined)[]): (number | undefined)[] {
  const seen = new Set<number>();
  return values.map((value) => {
    if (!value) return undefined;
    const number = value.integer();
    if (seen.has(number)) throw value.error(`Node ${number} is listed twice. Give each node a number of its own.`);
    seen.add(number);
    return number;
  });
}

/** Whether the numbers count up from `first` without a gap. */
export const countFrom = (first: number, numbers: readonly (number | undefined)[]): boolean =>
  numbers.every((number, at) => number === first + at);
