import type { Snapshot } from "../../engine/index.ts";

/** A view of one problem as plain data. With a snapshot, it is all that the page needs to draw a plan. */
export interface Picture {
  /** Says which component draws it: a key of src/views/kinds.ts. */
  readonly kind: string;
  readonly title: string;
  /** It shows more of the plan than its readings can follow, so it is made again when the plan changes. */
  readonly dated?: boolean;
}

/** What a path or a function gives for each thing of a list, in any plan. */
export interface Reading<Value> {
  /** One for each thing. With a `variable`, one for no value and then one for each of its values. */
  readonly values: readonly (Value | undefined)[];
  /** The key, in a snapshot, of the variable that it follows. */
  readonly variable?: string;
  /** Where it depends on the thing as well as on the variable: how far apart two things' values lie. */
  readonly stride?: number;
  /** In place of `values`, for a variable's own numbers. */
  readonly numbers?: { readonly first: number; readonly step: number };
}

/** What a reading gives for a thing if its variable has the value at `position`, or none at -1. */
export function readAt<Value>(reading: Reading<Value>, index: number, position: number): Value | undefined {
  const { values, variable, stride = 0, numbers } = reading;
  if (variable === undefined) return values[index];
  if (!numbers) return values[index * stride + position + 1];
  return position < 0 ? undefined : ((numbers.first + position * numbers.step) as Value);
}

/** What a reading gives in this plan, by the thing's position in its list. */
export function reader<Value>(
  reading: Reading<Value> | undefined,
  snapshot: Snapshot,
): (index: number) => Value | undefined {
  if (!reading) return () => undefined;
  const positions = reading.variable === undefined ? undefined : snapshot.values[reading.variable];
  return (index) => readAt(reading, index, positions ? positions[index] : -1);
}
