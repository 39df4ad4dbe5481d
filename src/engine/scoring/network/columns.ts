import type { Selector } from "../../graph/paths.ts";
import type { Network } from "./network.ts";
import type { ByRow, Coding, Table } from "./table.ts";

/** Whole numbers this near zero are looked up in an array, which spares the hashing. */
const NEAR_ZERO = 2 ** 17;

/** Numbers the values of a key. Both sides of a join share one. */
export class Dictionary {
  readonly values: unknown[] = [];
  /** More values may turn up while solving. */
  open = false;
  private readonly codes = new Map<unknown, number>();
  /** By whole number plus `NEAR_ZERO`: its code plus one. Pages that are never written cost no memory. */
  private ofIntegers: Int32Array | undefined = undefined;

  /** Like `code`, for a key that is asked for at every move. */
  intern(value: unknown): number {
    if (typeof value !== "number" || (value | 0) !== value || value < -NEAR_ZERO || value >= NEAR_ZERO)
      return this.code(value);
    this.ofIntegers ??= new Int32Array(2 * NEAR_ZERO);
    this.ofIntegers[value + NEAR_ZERO] ||= this.code(value) + 1;
    return this.ofIntegers[value + NEAR_ZERO] - 1;
  }

  code(value: unknown): number {
    if (value === undefined || value === null) return -1;
    let code = this.codes.get(value);
    if (code === undefined) {
      code = this.values.push(value) - 1;
      this.codes.set(value, code);
    }
    return code;
  }

  /** Like `code`, but -1 for a new value. */
  find(value: unknown): number {
    return this.codes.get(value) ?? -1;
  }
}

/** Reads a row's key as its code in the dictionary, or -1 where it has none. */
export function column(network: Network, table: Table, key: Selector, dictionary: Dictionary): ByRow {
  const coding = codingOf(table, key);
  if (!coding) {
    dictionary.open = true;
    return network.own(interning)(valueReader(network, table, key), dictionary);
  }
  const codes = Int32Array.from(coding.values, (value) => dictionary.code(value));
  if (coding.code && codes.every((code, position) => code === position)) return coding.code;
  return lookup(network, codes, coding.code, -1);
}

/** Reads a number from a row. `fixed` says that it never changes. */
export function measure(network: Network, table: Table, of: Selector): { at: ByRow; fixed: boolean } {
  const coding = codingOf(table, of);
  if (!coding) return { at: valueReader(network, table, of) as ByRow, fixed: false };
  const values = Float64Array.from(coding.values, Number);
  // Small whole numbers stay unboxed even when a call is not inlined.
  const numbers = values.every((value) => (value | 0) === value) ? Int32Array.from(values) : values;
  return { at: lookup(network, numbers, coding.code, Number.NaN), fixed: !coding.code };
}

/** Reads a row's value through its item. */
export function valueReader(network: Network, table: Table, of: Selector): ByRow<unknown> {
  if (typeof of !== "string") return network.own(calling)(table.reader(), of as (item: unknown) => unknown);
  return of.split(".").reduce((read, name) => network.own(stepping)(read, name), table.reader());
}

export function codingOf(table: Table, of: Selector): Coding | undefined {
  if (typeof of === "string") return table.coding(of.split("."));
  if (!table.constant) return undefined;
  const read = table.reader();
  return { values: Array.from({ length: table.size }, (_, row) => of(read(row) as never)) };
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
    if (suspect && reached.some((value) => plan.homeOf(value)?.fields.has(name))) return undefined;
    reached = reached.map((value) => (value as Record<string, unknown> | undefined)?.[name]);
  }
  return reached;
}

/** A coding of another table, seen from rows that each point to one of its rows, or to -1. */
export function codingVia(network: Network, inner: Coding | undefined, rows: Int32Array | ByRow): Coding | undefined {
  if (!inner) return undefined;
  const { values, code } = inner;
  if (typeof rows === "function") return { values, code: code ? network.own(composing)(rows, code) : rows };
  if (!code) return { values: Array.from(rows, (row) => values[row]) };
  return { values, code: network.own(composing)(network.own(indexing)(rows), code) };
}

function lookup(network: Network, numbers: Int32Array | Float64Array, code: ByRow | undefined, none: number): ByRow {
  return code ? network.own(translating)(numbers, code, none) : network.own(indexing)(numbers);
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
  (read: ByRow<unknown>, dictionary: Dictionary): ByRow =>
  (row) =>
    dictionary.intern(read(row));
