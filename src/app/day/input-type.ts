import type { Column, Kind } from "../../formats/sheets/table.ts";

const TYPES: Partial<Record<Kind, string>> = { date: "date", time: "time", dateTime: "datetime-local" };

export const inputTypeOf = ({ kind }: Column): string => TYPES[kind] ?? "text";
