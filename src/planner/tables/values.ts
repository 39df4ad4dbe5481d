import type { Json } from "../../formats/json.ts";
import { dateReadings, readDateTime, readTime } from "../../formats/sheets/dates.ts";
import { type ColumnSpec, readNotation } from "./column.ts";

const MINUTES_A_DAY = 1440;

/** 570 gives "09:30". */
export const clock = (minutes: number): string =>
  [Math.floor(minutes / 60), Math.round(minutes % 60)].map((part) => String(part).padStart(2, "0")).join(":");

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
      return readMinutes(json) ?? refuse(json, "a time such as 09:30");
  }
}

function readMinutes(json: Json): number | undefined {
  // In a sheet, a bare number could as well mean hours. The sheet's reader has turned it into text.
  if (typeof json.data === "number") return json.integer(0, MINUTES_A_DAY);
  const [hours, minutes] = readTime(json.text())?.split(":").map(Number) ?? [];
  return minutes < 60 && hours * 60 + minutes <= MINUTES_A_DAY ? hours * 60 + minutes : undefined;
}

function refuse(json: Json, expected: string): never {
  throw json.mismatch(expected);
}

/** The same value as JSON holds it. */
export function writeValue({ kind, notation }: ColumnSpec, value: unknown): unknown {
  if (notation) return notation.write(value) || undefined;
  return kind === "time" ? clock(value as number) : value;
}

/** The value as a person reads it. */
export function shown(column: ColumnSpec, value: unknown): string {
  if (value === undefined) return "";
  const written = String(writeValue(column, value) ?? "");
  if (column.kind === "dateTime") return written.replace("T00:00", "").replace("T", " ");
  return column.ordinal ? String(Number(value) + 1) : (column.words?.[written] ?? written);
}
