import { quote } from "../../formats/message-text.ts";
import { type Column, notation } from "../../planner/index.ts";

/** From one minute up to another. */
export type Span = readonly [from: number, to: number];

export const [DAY, WEEK] = [1440, 7 * 1440];
export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const NAMES = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/** A local date, or date and time, as minutes since 1970 on a clock that never changes. */
export const minuteOf = (local: string): number =>
  Date.parse(`${local.length > 10 ? local : `${local}T00:00`}Z`) / 60_000;

export const localOf = (minute: number): string => new Date(minute * 60_000).toISOString().slice(0, 16);

/** The start of the week that a minute lies in. 1970 began on a Thursday. */
export const mondayOf = (minute: number): number => Math.floor((minute + 3 * DAY) / WEEK) * WEEK - 3 * DAY;

const dates = new Intl.DateTimeFormat("en-GB", { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" });

/** "Mon 1 Mar 08:00", or for a date alone "Mon 1 Mar". */
export const dateInWords = (local: string): string =>
  `${dates.format(minuteOf(local) * 60_000).replace(",", "")} ${local.slice(11)}`.trim();

/** Text that is kept as it was typed, once `read` has found no fault in it. */
export const checkedText = (read: (text: string) => unknown): Column<string, "needed"> =>
  notation({
    read(text) {
      read(text);
      return text;
    },
    write: String,
  });

/** Reads "Mon-Wed, Fri", as days from 0 for Monday. */
export function readDays(text: string): number[] {
  const dayOf = (word: string): number => {
    const day = word.length < 2 ? -1 : NAMES.findIndex((name) => name.startsWith(word.toLowerCase()));
    if (day < 0) throw new Error(`${quote(word)} is no day of the week. Write days such as Mon-Fri, or Mon, Wed.`);
    return day;
  };
  const ranges = text.replace(/\s*(?:[-–—]|\bto\b)\s*/g, "-").match(/[^\s,;.:/&]+/g) ?? [];
  return [
    ...new Set(
      ranges.flatMap((range) => {
        const [first, last = first] = range.split("-").map(dayOf);
        return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, at) => (first + at) % 7);
      }),
    ),
  ];
}

const TIME = String.raw`(\d\d?)(?:[:.h](\d\d))? ?([ap]m)?`;
const HOURS = new RegExp(`^${TIME} ?(?:[-–—]|to) ?${TIME}$`, "i");

/** Reads "Mon-Fri 06:00-12:00, 12:30-22:00; Sat 6-12", as minutes after Monday's midnight. A night runs into the next day. */
export function readWeek(text: string): Span[] {
  if (/^(24 ?[/x] ?7|always)$/i.test(text.trim())) return [[0, WEEK]];
  const refuse = (part: string): Error =>
    new Error(
      `${quote(part)} are no opening hours. Write them as in Mon-Fri 06:00-14:00, 14:30-22:00; Sat 06:00-12:00.`,
    );
  const parts = text.replace(/\s+/g, " ").split(/;|(?<=\d|[ap]m),? (?=(?:mo|tu|we|th|fr|sa|su)[a-z]*\b)/i);
  const spans = parts
    .filter((part) => part.trim())
    .flatMap((part) => {
      const [, days, times] = /^(\D*)(.*)$/.exec(part.trim()) ?? [];
      if (!days.trim() || !times) throw refuse(part.trim());
      return times.split(/,|&| and /).flatMap((range) => {
        const [, ...found] = HOURS.exec(range.trim()) ?? [];
        const [from, to] = [0, 3].map((at) => {
          const [hours, minutes = "0", half] = found.slice(at);
          const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
          return Number(minutes) < 60 ? hour * 60 + Number(minutes) : Number.NaN;
        });
        if (!(from < DAY && to <= DAY)) throw refuse(part.trim());
        return readDays(days).map((day): Span => [day * DAY + from, day * DAY + to + (to > from ? 0 : DAY)]);
      });
    });
  if (spans.length === 0) throw refuse(text);
  return merged(
    spans.flatMap(([from, to]): Span[] =>
      to > WEEK
        ? [
            [from, WEEK],
            [0, to - WEEK],
          ]
        : [[from, to]],
    ),
  );
}

/** In order of time, and joined where they touch. */
export function merged(spans: readonly Span[]): Span[] {
  const joined: [number, number][] = [];
  for (const [from, to] of spans.filter(([from, to]) => from < to).sort(([a], [b]) => a - b)) {
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

/** What some spans in order leave free between two times. */
export function gapsIn(spans: readonly Span[], from: number, to: number): Span[] {
  const edges = [from, ...spans.flat().map((time) => Math.max(from, Math.min(to, time))), to];
  return edges.flatMap((time, at): Span[] => (at % 2 === 0 && time < edges[at + 1] ? [[time, edges[at + 1]]] : []));
}

/** The spans of a week, so many times over from a Monday on. */
export const repeated = (week: readonly Span[], monday: number, weeks: number): Span[] =>
  merged(
    Array.from({ length: weeks }, (_, at) =>
      week.map(([from, to]): Span => [monday + at * WEEK + from, monday + at * WEEK + to]),
    ).flat(),
  );

export const lengthOf = (spans: readonly Span[]): number => spans.reduce((sum, [from, to]) => sum + to - from, 0);
