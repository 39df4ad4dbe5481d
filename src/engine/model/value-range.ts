import { ModelError } from "./errors.ts";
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

export function listedRange(values: readonly unknown[], variable: string): ValueRange {
  const positions = new Map<unknown, number>();
  for (const [position, value] of values.entries()) {
    if (value === undefined || value === null) {
      throw new ModelError(`The range of ${variable} holds ${value}. To allow no value, set optional: true instead.`);
    }
    if (positions.has(value)) {
      throw new ModelError(
        `The range of ${variable} holds one value twice, at ${positions.get(value)} and ${position}.`,
      );
    }
    positions.set(value, position);
  }
  return {
    size: values.length,
    listed: values,
    at: (position) => values[position],
    positionOf: (value) => positions.get(value) ?? -1,
  };
}

const MOST_NUMBERS = 2 ** 30;

export function numberRange({ from, to, step = 1 }: NumberRange, variable: string): ValueRange {
  if (![from, to, step].every(Number.isFinite) || step <= 0 || to < from) {
    throw new ModelError(
      `The range of ${variable} runs from ${from} to ${to} in steps of ${step}. ` +
        "Give a list of values, or numbers with from <= to and a step above 0.",
    );
  }
  // Counting in whole units keeps 0.1 + 0.2 from becoming 0.30000000000000004.
  let scale = 1;
  while (scale < 1e12 && [from, step].some((number) => Math.round(number * scale) / scale !== number)) scale *= 10;
  const first = Math.round(from * scale);
  const stride = Math.round(step * scale);
  const size = Math.floor((to * scale - first) / stride + 1e-9) + 1;
  if (size > MOST_NUMBERS) {
    throw new ModelError(`The range of ${variable} has ${size} numbers; the most is 2^30. Use a larger step.`);
  }
  const at = (position: number): number => (first + position * stride) / scale;
  return {
    size,
    at,
    positionOf(value) {
      const position = typeof value === "number" ? Math.round((value * scale - first) / stride) : -1;
      return position >= 0 && position < size && at(position) === value ? position : -1;
    },
  };
}
