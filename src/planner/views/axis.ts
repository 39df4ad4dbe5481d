import type { Ref } from "../../engine/index.ts";
import type { AnySelector, Outline } from "./outline.ts";
import type { Reading } from "./picture.ts";
import { type Lines, linesOf } from "./view.ts";

/** The rows or the columns of a grid. Each function gets the value of one of them. */
export interface AxisOptions<Problem, By, Value> {
  /** Gives a thing's row or column, or a list of several. */
  readonly by: By;
  /** All of them, in order. The default is the whole list or range that they come from. */
  readonly values?: readonly Value[];
  /** What one and several of them are called, such as ["teacher", "teachers"]. */
  readonly called?: readonly [one: string, many: string];
  label?(value: Value, plan: Problem): string | number;
  /** Shown quietly with the label, such as a room's seats. */
  note?(value: Value, plan: Problem): string | number | undefined;
  tip?(value: Value, plan: Problem): Lines;
  /** Those that give the same stand under one heading, such as a department's beds or a day's periods. */
  group?(value: Value): unknown;
  /** Shown quietly with that heading. */
  groupNote?(value: Value): string | undefined;
  /** Neighbouring rows that give the same thing are drawn as one block under its name, such as a room's beds. */
  within?(value: Value): unknown;
  shaded?(value: Value): boolean;
  /** As in "2027-03-01" or "2027-03-01T09:00". Labels, weeks or days, weekends and the line at `now` follow from it. */
  date?(value: Value): string;
}

export type AnyAxis = AxisOptions<unknown, AnySelector, unknown>;

/** A row or a column. */
export interface Line {
  readonly label: string;
  /** It tells the line from all the others, as a column's label need not. */
  readonly title: string;
  readonly note?: string;
  readonly tip?: string;
  readonly thing?: Ref;
  readonly group?: Heading;
  /** What it shares with its like in other groups, such as its time of day. The default is the label. */
  readonly slot?: string;
  readonly within?: Heading;
  readonly shaded?: boolean;
}

export interface Heading {
  readonly label: string;
  readonly note?: string;
  readonly thing?: Ref;
}

export interface Axis {
  readonly nouns: readonly [one: string, many: string];
  readonly lines: readonly Line[];
  /** The line or lines of each thing. */
  readonly reading: Reading<number | readonly number[]>;
  /** The first line that is not past, where the lines have dates and the problem has a `now`. */
  readonly now?: number;
  /** Its lines are whole days, grouped into weeks. */
  readonly isCalendar?: boolean;
}

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d))?(?::00)?$/;
const DAY = 86_400_000;
const LONGEST_RUN = 2000;
const alphabet = new Intl.Collator("en", { numeric: true });
const [WEEKDAYS, MONTHS] = ["Sun Mon Tue Wed Thu Fri Sat", "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"].map(
  (names) => names.split(" "),
);

const several = (value: unknown): value is Iterable<unknown> =>
  Array.isArray(value) || value instanceof Set || ArrayBuffer.isView(value);
const keyOf = (value: unknown): unknown => (value instanceof Date ? value.getTime() : value);
const dayAndMonth = (date: Date): string => `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;

/** The date, and the time if there is one, in a text that is nothing else. */
export function momentIn(text: string): { day: string; time?: string } | undefined {
  const [, day, time] = ISO.exec(text) ?? [];
  return day && !Number.isNaN(Date.parse(day)) ? { day, time } : undefined;
}

export const axisOptions = (given: unknown): AnyAxis => (typeof given === "object" ? given : { by: given }) as AnyAxis;

/** `reach` is how far past its first line a thing can stretch, on an axis of whole numbers. */
export function axisOf<Problem>(
  outline: Outline<Problem>,
  list: string,
  options: AnyAxis,
  side: "rows" | "columns",
  reach?: (index: number) => number,
): { axis: Axis; values: readonly unknown[] } {
  const raw = outline.read(list, options.by, (value) => value);
  let values = options.values ?? valuesIn(outline, raw, options.by, list, reach);
  const momentOf = (value: unknown): string | undefined => {
    const moment = momentIn(options.date?.(value) ?? outline.wordsFor(value));
    return moment && `${moment.day}T${moment.time ?? ""}`;
  };
  const isDated = values.length > 0 && values.every(momentOf);
  if (isDated && !options.values) {
    const moments = new Map(values.map((value) => [value, momentOf(value) as string]));
    values = values.toSorted((a, b) => alphabet.compare(moments.get(a) ?? "", moments.get(b) ?? ""));
  }
  if (side === "rows" && options.group) values = grouped(values, options.group);
  const moments = isDated ? values.map((value) => momentOf(value) as string) : [];
  const days = moments.map((moment) => Date.parse(moment.slice(0, 10))).sort((a, b) => a - b);
  const extent = [days[0], days[days.length - 1]] as const;
  const positions = new Map(values.map((value, at) => [keyOf(value), at]));
  const place = (value: unknown): number | number[] | undefined =>
    several(value)
      ? [...new Set(value)].flatMap((each) => positions.get(keyOf(each)) ?? [])
      : positions.get(keyOf(value));
  const { now } = outline.plan as { now?: unknown };
  const present = typeof now === "string" && isDated ? now.replace(" ", "T") : undefined;
  // A whole day is not past until the next has begun.
  const isPast = (moment: string): boolean =>
    moment.endsWith("T") ? moment.slice(0, 10) < (present ?? "").slice(0, 10) : moment < (present ?? "");
  const home = outline.refOf(values[0])?.list;
  const step = typeof options.by === "string" ? options.by.split(".").at(-1) : undefined;
  const nouns = outline.nounsOf(home ?? step ?? side);
  const axis: Axis = {
    nouns: options.called ?? (nouns[0] === nouns[1] ? [nouns[0], `${nouns[0]}s`] : nouns),
    lines: values.map((value, at) =>
      lineOf(outline, options, value, isDated ? datedLine(moments[at], side, extent) : {}),
    ),
    reading: { ...raw, values: raw.values.map(place) },
    now: present === undefined ? undefined : moments.filter(isPast).length,
    isCalendar: isDated && moments[0].endsWith("T") && !options.group,
  };
  return { axis, values };
}

function grouped(values: readonly unknown[], groupOf: (value: unknown) => unknown): unknown[] {
  const groups = new Map<unknown, unknown[]>();
  for (const value of values) if (!groups.get(groupOf(value))?.push(value)) groups.set(groupOf(value), [value]);
  return [...groups.values()].flat();
}

function valuesIn<Problem>(
  outline: Outline<Problem>,
  { values }: Reading<unknown>,
  by: AnySelector,
  list: string,
  reach?: (index: number) => number,
): readonly unknown[] {
  const found = new Map<unknown, unknown>();
  for (const value of values)
    for (const each of several(value) ? value : [value]) if (each !== undefined) found.set(keyOf(each), each);
  const all = [...found.values()];
  const home = outline.refOf(all[0])?.list;
  if (home !== undefined && all.every((value) => outline.refOf(value)?.list === home)) {
    // A value that the variable cannot take would be a row that nothing can be dropped on.
    return outline.variableOf(list, by) ? outline.items(home).filter((item) => found.has(item)) : outline.items(home);
  }
  const isPlanned = outline.variableOf(list, by) !== undefined;
  if (all.every((value) => typeof value === "number")) {
    all.sort((a, b) => a - b);
    if (!reach || !all.every(Number.isInteger) || all.length === 0) return all;
    // What a thing stretches over needs columns too.
    const ends = outline.items(list).map((_, index) => (isPlanned ? 0 : Number(values[index] ?? 0) + reach(index) - 1));
    const length = ends.reduce((last, end) => Math.max(last, end), all[all.length - 1]) - all[0] + 1;
    return length > LONGEST_RUN ? all : Array.from({ length }, (_, at) => all[0] + at);
  }
  return isPlanned || typeof all[0] === "object" ? all : all.sort((a, b) => alphabet.compare(String(a), String(b)));
}

function datedLine(moment: string, side: "rows" | "columns", [first, last]: readonly [number, number]): Partial<Line> {
  const [day, time] = moment.split("T");
  const date = new Date(day);
  const weekday = WEEKDAYS[date.getUTCDay()];
  const words = `${weekday} ${dayAndMonth(date)}`;
  const shaded = weekday.startsWith("S");
  const title = time ? `${words}, ${time}` : words;
  if (side === "rows") return { label: title, title };
  if (time) return { label: time, title, group: { label: words } };
  const monday = date.getTime() - ((date.getUTCDay() + 6) % 7) * DAY;
  // The first and the last week name only the days that the plan has.
  const [from, to] = [new Date(Math.max(first, monday)), new Date(Math.min(last, monday + 6 * DAY))];
  const start = from.getUTCMonth() === to.getUTCMonth() ? from.getUTCDate() : dayAndMonth(from);
  const week = from < to ? `${start}–${dayAndMonth(to)}` : dayAndMonth(to);
  const label = String(date.getUTCDate());
  return { label, title, note: weekday.slice(0, 2), slot: weekday, shaded, group: { label: week } };
}

function lineOf<Problem>(outline: Outline<Problem>, options: AnyAxis, value: unknown, dated: Partial<Line>): Line {
  const { plan, wordsFor } = outline;
  const heading = (of: unknown, note?: string): Heading | undefined =>
    of === undefined || of === "" ? undefined : { label: wordsFor(of), note, thing: outline.refOf(of) };
  const thing = outline.refOf(value);
  const label = String(options.label?.(value, plan) ?? dated.label ?? wordsFor(value));
  const group = options.group ? heading(options.group(value), options.groupNote?.(value)) : dated.group;
  return {
    ...dated,
    label,
    title: dated.title ?? (thing ? wordsFor(value) : [group?.label, label].filter(Boolean).join(", ")),
    note: options.note ? wordsFor(options.note(value, plan)) : dated.note,
    tip: linesOf(options.tip?.(value, plan)),
    thing,
    group,
    within: heading(options.within?.(value)),
    shaded: options.shaded?.(value) ?? dated.shaded,
  };
}
