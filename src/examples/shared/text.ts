import { figure } from "../../formats/message-text.ts";

const lists = new Intl.ListFormat("en-GB");
const dates = new Intl.DateTimeFormat("en-GB", {
  weekday: "short",
  day: "numeric",
  month: "short",
  year: "numeric",
  timeZone: "UTC",
});
const MOST_LISTED = 5;

/** "A, B and C". A long list ends in "and 4 more". */
export const listOf = (parts: readonly string[]): string =>
  lists.format(
    parts.length > MOST_LISTED + 1
      ? [...parts.slice(0, MOST_LISTED), `${figure(parts.length - MOST_LISTED)} more`]
      : parts,
  );

/** Mon 1 Feb 2027, for 2027-02-01. Names are stored, so they do not depend on how a runtime shortens September. */
export function dateInWords(date: string): string {
  const parts = dates.formatToParts(new Date(date));
  const part = (type: string): string => parts.find((each) => each.type === type)?.value ?? "";
  return `${part("weekday").slice(0, 3)} ${part("day")} ${part("month").slice(0, 3)} ${part("year")}`;
}

/** "Room 12" for a thing that a file only numbers, and otherwise its own name. */
export const titled = (kind: string, name: string): string => (/^\d+$/.test(name) ? `${kind} ${name}` : name);
