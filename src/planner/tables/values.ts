import type { Json } from "../../formats/json.ts";
import { dateReadings, readDateTime, readTime } from "../../formats/sheets/dates.ts";
import { type ColumnSpec, readNotation } from "./column.ts";

const MINUTES_A_DAY = 1440;

/** 570 gives "09:30". */
export const clock = (minutes: number): string =>
  [Math.floor(Math.round(minutes) / 60), Math.round(minutes) % 60]
    .map((part) => String(part).padStart(2, "0"))
    .join(":");

/** Checks one value that is no list and no link. */
export function readValue(column: ColumnSpec, json: Json): unknown {
  const { kind, least = 0, most, words } = column;
  if (column.notation) return readNotation(column.notation, json);
  switch (kind) {
    case "text":
      return words ? json.choice(Object.keys(words)) : json.name();
    case "whole":
      return json.integer(least, most);
    case "decimal":
    case "angle":
      return json.number(least, most);
    case "flag":
      return json.boolean();
    case "date":
      return dateReadings(json.text()).sure ?? refuse(json, "a date such as 2027-04-03");
    case "dateTime":
      return readDateTime(json.text()) ?? refuse(json, "a date and time such as 2027-04-03 09:30");
    case "time":
      return readMinutes(json, most) ?? refuse(json, "a time such as 09:30");
  }
}

function readMinutes(json: Json, most = MINUTES_A_DAY): number | undefined {
  // In a sheet, a bare number could as well mean hours. The sheet's reader has turned it into text.
  if (typeof json.data === "number") return most > MINUTES_A_DAY ? json.number(0, most) : json.integer(0, most);
  const minutes = readClock(json.text());
  return minutes !== undefined && minutes <= most && (most > MINUTES_A_DAY || minutes % 1 === 0) ? minutes : undefined;
}

/** The minutes of "9:30", "2 pm", "26:15" or "09:30:45". */
export function readClock(text: string): number | undefined {
  const [, hours, minutes, seconds = 0] =
    /^(\d{1,6}):([0-5]\d)(?::([0-5]\d(?:\.\d\d?)?))?$/.exec(readTime(text) ?? text) ?? [];
  return hours ? Number(hours) * 60 + Number(minutes) + Number(seconds) / 60 : undefined;
}

/** Like `clock`, with the seconds if there are any. */
export function exactClock(minutes: number): string {
  const hundredths = Math.round(minutes * 6000);
  const seconds = (hundredths % 6000) / 100;
  return clock(Math.floor(hundredths / 6000)) + (seconds === 0 ? "" : `:${seconds < 10 ? "0" : ""}${seconds}`);
}

function refuse(json: Json, expected: string): never {
  throw json.mismatch(expected);
}

/** The same value as JSON holds it. */
export function writeValue({ kind, notation }: ColumnSpec, value: unknown): unknown {
  if (notation) return notation.write(value) || undefined;
  return kind === "time" ? exactClock(value as number) : value;
}

/** The value as a person reads it. */
export function shown(column: ColumnSpec, value: unknown): string {
  if (value === undefined) return "";
  const written = String(writeValue(column, value) ?? "");
  if (column.kind === "dateTime") return written.replace("T00:00", "").replace("T", " ");
  return column.ordinal ? String(Number(value) + 1) : (column.words?.[written] ?? written);
}
