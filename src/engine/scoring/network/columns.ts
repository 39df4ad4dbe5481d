import { floatsOf, intsOf, valuesOf } from "../../arrays.ts";
import type { Selector } from "../../graph/paths.ts";
import { distinct, findRecords, lasting } from "../../model/equality.ts";
import { isGetter } from "../../model/getters.ts";
import type { Dictionary } from "./dictionary.ts";
import type { Network } from "./network.ts";
import { keyOrder } from "./order.ts";
import type { ByRow, Coding, Table } from "./table.ts";
import type { IntCells } from "./trail.ts";

/** Reads a row's key as its code in the dictionary, or -1 where it has none. */
export function column(network: Network, table: Table, key: Selector, dictionary: Dictionary): ByRow {
  const coding = codingOf(table, key);
  if (!coding) return interned(network, table, valueReader(network, table, key), dictionary);
  const codes = codesOf(network, coding.values, key, dictionary);
  if (coding.code && codes.every((code, position) => code === position)) return coding.code;
  return lookup(network, codes, coding.code, -1);
}

/** A function's values are numbered in the order that they have when they only turn up while solving. */
export function codesOf(
  { plan }: Pick<Network, "plan">,
  values: readonly unknown[],
  key: Selector,
  dictionary: Dictionary,
): Int32Array {
  if (typeof key !== "string") for (const value of distinct(values).sort(keyOrder(plan))) dictionary.code(value);
  return intsOf(values.length, (at) => dictionary.code(values[at]));
}

/** Like `column`, for values that turn up while solving. */
export function interned(
  network: Pick<Network, "specialise" | "trail">,
  { size, used }: Pick<Table, "size" | "used">,
  read: ByRow<unknown>,
  dictionary: Dictionary,
): ByRow {
  const held = network.trail.ints(size);
  dictionary.open = true;
  dictionary.columns.push({ codes: held, used: used ?? (() => size) });
  return network.specialise(interning)(read, dictionary, held, findRecords);
}

/** Reads a number from a row. */
export interface Measured {
  readonly at: ByRow;
  /** It never changes. */
  readonly fixed: boolean;
  /** It is known to be a whole number of 32 bits, where there is one. */
  readonly whole: boolean;
}

export function measure(network: Network, table: Table, of: Selector): Measured {
  const coding = codingOf(table, of);
  if (!coding) return { at: valueReader(network, table, of) as ByRow, fixed: false, whole: false };
  return numbersAt(network, coding, Number);
}

export function numbersAt(network: Network, { values, code }: Coding, convert: (value: unknown) => number): Measured {
  const numbers = floatsOf(values.length, (at) => convert(values[at]));
  const whole = numbers.every((value) => (value | 0) === value);
  // Small whole numbers stay unboxed even when a call is not inlined.
  return { at: lookup(network, whole ? new Int32Array(numbers) : numbers, code, Number.NaN), fixed: !code, whole };
}

/** Reads a row's value through its item. */
export function valueReader(network: Network, table: Table, of: Selector): ByRow<unknown> {
  if (typeof of !== "string") return network.specialise(calling)(table.reader(), of as (item: unknown) => unknown);
  return of.split(".").reduce((read, name) => network.specialise(stepping)(read, name), table.reader());
}

export function codingOf(table: Table, of: Selector): Coding | undefined {
  if (typeof of === "string") return table.coding(of.split("."));
  if (!table.constant) return table.tabulated?.(of);
  const read = table.reader();
  const valueAt = (row: number): unknown => {
    const value = of(read(row) as never);
    if (typeof value === "object") findRecords(value, of(read(row) as never));
    return lasting(value);
  };
  try {
    return { values: valuesOf(table.size, valueAt) };
  } catch {
    // It may be meant only for the rows that pass a filter. If not, it throws again when it is called for one.
    return undefined;
  }
}

/** What a path gives from each value, unless it passes a variable on the way. */
export function fixedValues(
  { plan }: Pick<Network, "plan">,
  values: readonly unknown[],
  path: readonly string[],
): readonly unknown[] | undefined {
  let reached = values;
  for (const name of path) {
    const suspect = plan.sets.some(({ fields }) => fields.has(name));
    if (suspect && reached.some((value) => plan.varies(value, name))) return undefined;
    if (plan.hasCopies && reached.some((value) => isGetter(value, name) && plan.isCopy(value))) return undefined;
    reached = reached.map((value) => (value as Record<string, unknown> | undefined)?.[name]);
  }
  return reached;
}

/** A coding of another table, seen from rows that each point to one of its rows, or to -1. */
export function codingVia(network: Network, inner: Coding | undefined, rows: Int32Array | ByRow): Coding | undefined {
  if (!inner) return undefined;
  const { values, code } = inner;
  if (typeof rows === "function") return { values, code: code ? network.specialise(composing)(rows, code) : rows };
  if (!code) return { values: valuesOf(rows.length, (at) => values[rows[at]]) };
  return { values, code: network.specialise(composing)(network.specialise(indexing)(rows), code) };
}

function lookup(network: Network, numbers: Int32Array | Float64Array, code: ByRow | undefined, none: number): ByRow {
  return code ? network.specialise(translating)(numbers, code, none) : network.specialise(indexing)(numbers);
}

export const indexing =
  <Value>(values: ArrayLike<Value>): ByRow<Value> =>
  (row) =>
    values[row];

export const calling =
  <Value>(read: ByRow<unknown>, use: (item: unknown) => Value): ByRow<Value> =>
  (row) =>
    use(read(row));

const translating =
  (numbers: Int32Array | Float64Array, code: ByRow, none: number): ByRow =>
  (row) => {
    const position = code(row);
    return position < 0 ? none : numbers[position];
  };

const composing =
  (outer: ByRow, inner: ByRow): ByRow =>
  (row) => {
    const reached = outer(row);
    return reached < 0 ? -1 : inner(reached);
  };

const stepping =
  (read: ByRow<unknown>, name: string): ByRow<unknown> =>
  (row) =>
    (read(row) as Record<string, unknown> | undefined)?.[name];

const interning =
  (read: ByRow<unknown>, dictionary: Dictionary, held: IntCells, inspect: typeof findRecords): ByRow =>
  (row) => {
    const value = read(row);
    let code = typeof value === "object" && value !== null ? dictionary.find(value) : dictionary.intern(value);
    if (code < 0 && value !== undefined && value !== null) {
      inspect(value, read(row));
      code = dictionary.intern(value);
    }
    if (held.data[row] !== code + 1) held.set(row, code + 1);
    return code;
  };
