import type { Selector } from "../../graph/paths.ts";
import { numberOf } from "../../model/times.ts";
import { codingOf, numbersAt, valueReader } from "./columns.ts";
import type { Network } from "./network.ts";
import type { ByRow, Table } from "./table.ts";

/** Reads what rows are put in order by: a time as its milliseconds, text as it is, and no value as NaN. */
export interface Comparable {
  readonly at: ByRow<number | string>;
  /** One of the values, once some are known to be times, or text. */
  readonly seen: { time: object | undefined; text: boolean };
}

export const isText = (value: unknown): value is string => typeof value === "string" && Number.isNaN(Number(value));

/** `ofText` says what to make of text that is no number. */
export function comparable(
  network: Network,
  table: Table,
  of: Selector,
  ofText = (text: string): number | string => text,
): Comparable {
  const seen: Comparable["seen"] = { time: undefined, text: false };
  const convert = (value: unknown): number | string => {
    if (isText(value)) {
      seen.text = true;
      return ofText(value);
    }
    const number = numberOf(value);
    if (typeof value === "object" && value !== null && !Number.isNaN(number)) seen.time ??= value;
    return number;
  };
  const coding = codingOf(table, of);
  if (coding && !coding.values.some(isText)) {
    return { at: numbersAt(network, coding, convert as (value: unknown) => number).at, seen };
  }
  return { at: network.specialise(converting)(valueReader(network, table, of), convert), seen };
}

const converting =
  (read: ByRow<unknown>, convert: (value: unknown) => number | string): ByRow<number | string> =>
  (row) => {
    const value = read(row);
    return typeof value === "number" ? value : convert(value);
  };
