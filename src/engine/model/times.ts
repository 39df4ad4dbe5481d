import { isTemporal } from "./equality.ts";

/** A date, or one of Temporal's instants, dates and times. */
export type Time =
  | Date
  | {
      readonly [Symbol.toStringTag]: `Temporal.${"Instant" | "ZonedDateTime" | `Plain${"Date" | "Time" | "DateTime" | "YearMonth"}`}`;
    };

/** A value as a number: a time gives its milliseconds, and no value gives NaN. */
export const numberOf = (value: unknown): number => (typeof value === "number" ? value : converted(value));

function converted(value: unknown): number {
  if (value === null) return Number.NaN;
  if (value instanceof Date) return value.getTime();
  if (typeof value !== "object" || !isTemporal(value)) return Number(value);
  const { epochMilliseconds } = value as { epochMilliseconds?: number };
  if (epochMilliseconds !== undefined) return epochMilliseconds;
  // A plain date or time has no zone, so any one zone puts them in order.
  const [text] = String(value).split("[");
  return Date.parse(text.includes("T") ? `${text}Z` : text.includes(":") ? `1970-01-01T${text}Z` : text);
}

/** The `min` or `max` of some dates. It also adds like its milliseconds, as in `last + HOUR`. */
export class NumericDate extends Date {
  override [Symbol.toPrimitive](hint: string): never {
    return (hint === "string" ? this.toString() : this.getTime()) as never;
  }
}
