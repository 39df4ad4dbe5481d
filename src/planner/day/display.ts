import type { Cells, Duty, Shown } from "./declaration.ts";

/** A cell, ready for a page or a sheet. */
export interface Display {
  readonly text: string;
  /** There if the cell is a number. */
  readonly number?: number;
  readonly link?: string;
  readonly warning?: string;
  /** Its number in the palette, for a cell of a view. */
  readonly color?: number;
}

/** A table, ready for a page or a sheet. */
export interface DisplayTable {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly Display[])[];
}

const LOCAL = /^\d{4}-\d\d-\d\d(T\d\d:\d\d)?$/;
const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });

/** A local time as if the clock never changed, in milliseconds. */
export const clockTimeOf = (local: string): number => Date.parse(local.length > 10 ? `${local}Z` : local);

export const isLocalTime = (text: string): boolean => LOCAL.test(text) && !Number.isNaN(clockTimeOf(text));

/** Any other kind of link could run a script. */
export const isSafeLink = (link: unknown): link is string =>
  typeof link === "string" && /^(https?|tel|mailto|geo):/i.test(link);

export const isNumeric = ({ rows }: DisplayTable, column: number): boolean =>
  rows.every((row) => row[column].number !== undefined || row[column].text === "");

export const dateOf = (local: string): string => local.slice(0, 10);

/** "Mon 1 Mar", or "Mon 1 Mar 07:00". */
export function timeInWords(local: string): string {
  const day = new Date(clockTimeOf(dateOf(local)));
  return `${WEEKDAYS[day.getUTCDay()]} ${day.getUTCDate()} ${MONTHS[day.getUTCMonth()]} ${local.slice(11)}`.trim();
}

/** "Mon 1 Mar 21:30–07:30". An end within a day of the start needs no date of its own. */
export function spanInWords({ start, end }: Pick<Duty, "start" | "end">, withDate = true): string {
  if (!start) return "";
  const isTimed = start.length > 10;
  const from = withDate || !isTimed ? timeInWords(start) : start.slice(11);
  if (!end || end === start) return from;
  const isNear = isTimed && clockTimeOf(end) - clockTimeOf(start) < 86_400_000;
  return isNear ? `${from}–${end.slice(11)}` : `${from} to ${timeInWords(end)}`;
}

export function displayOf(cell: Shown): Display {
  const { value, link, warning } = typeof cell === "object" && cell !== null ? cell : { value: cell ?? "" };
  const marks = { ...(isSafeLink(link) && { link }), ...(warning && { warning: String(warning) }) };
  if (typeof value === "number")
    return Number.isFinite(value) ? { text: numbers.format(value + 0), number: value, ...marks } : { text: "" };
  const text = String(value ?? "");
  return { text: isLocalTime(text) ? timeInWords(text) : text, ...marks };
}

export const figuresOf = (cells: Cells = {}): (readonly [string, Display])[] =>
  Object.entries(cells).flatMap(([name, cell]) => (cell === undefined ? [] : [[name, displayOf(cell)] as const]));

/** A column with nothing in it is left out. */
export function tableOf(title: string, records: readonly Cells[]): DisplayTable {
  const cellOf = (record: Cells, heading: string): Display =>
    displayOf(Object.hasOwn(record, heading) ? record[heading] : undefined);
  // The fullest row has the order that was meant.
  const fullest = records.reduce((most, one) => (Object.keys(one).length > Object.keys(most).length ? one : most), {});
  const headings = [...new Set([fullest, ...records].flatMap(Object.keys))].filter((heading) =>
    records.some((record) => cellOf(record, heading).text !== ""),
  );
  return { title, headings, rows: records.map((record) => headings.map((heading) => cellOf(record, heading))) };
}

function plainCellsOf({ title, start, end, place }: Duty): Cells {
  if (!start || start.length <= 10) return { Day: spanInWords({ start, end }), Time: "", What: title, Where: place };
  return { Day: dateOf(start), Time: spanInWords({ start, end }, false), What: title, Where: place };
}

export const dutyTableOf = (title: string, duties: readonly Duty[]): DisplayTable =>
  tableOf(
    title,
    duties.map((duty) => duty.cells ?? plainCellsOf(duty)),
  );
