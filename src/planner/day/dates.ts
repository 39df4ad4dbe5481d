import { Temporal } from "temporal-polyfill";
import { quote } from "../../formats/message-text.ts";
import { type Column, notation } from "../tables/column.ts";

// Dates are text such as "2027-03-01", and local times such as "2027-03-01T07:00", as columns hold them. Such text
// sorts in the order of time. A call takes microseconds, so work these out in `prepare` rather than in a rule.

const MILLISECONDS_A_MINUTE = 60_000;

const textOf = (time: Temporal.PlainDateTime): string => time.toString({ smallestUnit: "minute" });

const zoned = (local: string, zone = "UTC"): Temporal.ZonedDateTime =>
  Temporal.PlainDateTime.from(local).toZonedDateTime(zone);

/** The date so many days later, or earlier. */
export const addDays = (date: string, days: number): string => Temporal.PlainDate.from(date).add({ days }).toString();

/** The month so many months later, or earlier: "2027-12" and 1 give "2028-01". */
export const addMonths = (month: string, months: number): string =>
  Temporal.PlainYearMonth.from(month).add({ months }).toString();

/** How many days `to` is after `from`. */
export const daysBetween = (from: string, to: string): number => Temporal.PlainDate.from(from).until(to).days;

/** The dates from `first` to `last`, both included. */
export const datesFrom = (first: string, last: string): string[] =>
  Array.from({ length: Math.max(0, daysBetween(first, last) + 1) }, (_, days) => addDays(first, days));

/** The dates of a month such as "2027-03". */
export const datesOfMonth = (month: string): string[] =>
  datesFrom(`${month}-01`, addDays(`${addMonths(month, 1)}-01`, -1));

/** From 0 for Monday to 6 for Sunday. */
export const weekdayOf = (date: string): number => Temporal.PlainDate.from(date).dayOfWeek - 1;

/** A date with a time of day, given in minutes after midnight. From 1,440 on, it is a later day's. */
export const atTime = (date: string, minutes: number): string =>
  textOf(Temporal.PlainDateTime.from(date).add({ minutes: Math.round(minutes) }));

/** The minutes that really pass between two local times. Without a zone, the clock never changes. */
export const minutesBetween = (from: string, to: string, zone?: string): number =>
  (zoned(to, zone).epochMilliseconds - zoned(from, zone).epochMilliseconds) / MILLISECONDS_A_MINUTE;

/** What the clock shows when so many minutes have really passed. */
export const addMinutes = (local: string, minutes: number, zone?: string): string =>
  textOf(
    zoned(local, zone)
      .add({ minutes: Math.round(minutes) })
      .toPlainDateTime(),
  );

/** A local time as a moment. A time that occurs twice is the first, and one that is skipped comes an hour later. */
export const momentOf = (local: string, zone?: string): Date => new Date(zoned(local, zone).epochMilliseconds);

const MONTHS = "january february march april may june july august september october november december".split(" ");

function readMonth(given: string): string {
  // A spreadsheet turns a month into the date of its first day.
  const numbers = /^(?<year>\d{4})[-/.](?<month>\d\d?)(?:-01(?:[T ]00:00)?)?$/.exec(given);
  const words = /^(?<month>\d\d?|[a-z]{3,})[-/. ]+(?<year>\d{4})$/.exec(given.toLowerCase());
  const { year, month = "?" } = (numbers ?? words)?.groups ?? {};
  const number = Number(month) || MONTHS.findIndex((name) => name.startsWith(month)) + 1;
  if (number < 1 || number > 12) throw new Error(`Expected a month such as 2027-03, but found ${quote(given)}.`);
  return `${year}-${String(number).padStart(2, "0")}`;
}

function readZone(given: string): string {
  try {
    return zoned("2000-01-01", given.replaceAll(" ", "_")).timeZoneId;
  } catch {
    throw new Error(`There is no time zone ${quote(given)}. Write one such as Europe/London.`);
  }
}

/** A month, as text such as "2027-03". A sheet may also say "March 2027". */
export const month = (): Column<string, "needed"> => notation({ read: readMonth, write: String, input: "month" });

/** A time zone, such as "Europe/London". When data is brought in without one, the app suggests the browser's. */
export const zone = (): Column<string, "needed"> => notation({ read: readZone, write: String, input: "zone" });
