import { tickStep } from "d3-array";
import type { Span, TimelinePicture } from "../../planner/views/timeline-picture.ts";
import type { Scale } from "./scale.ts";

type Axis = TimelinePicture["axis"];

export interface Tick {
  readonly x: number;
  readonly label: string;
}

const [HOUR, DAY, WEEK, MONTH, YEAR] = [60, 1440, 7 * 1440, 30 * 1440, 360 * 1440];
const STEPS = [1, 5, 15, 30, HOUR, 2 * HOUR, 4 * HOUR, 6 * HOUR, 12 * HOUR, DAY, WEEK, MONTH, 3 * MONTH, YEAR];
/** 1970 began on a Thursday. */
const FIRST_MONDAY = 4 * DAY;
const LETTER_WIDTH = 6.2;
const MOST_TICKS = 3000;

const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });

function dateWords(options: Intl.DateTimeFormatOptions): (time: number) => string {
  const format = new Intl.DateTimeFormat("en-GB", { ...options, timeZone: "UTC" });
  return (time) => format.format(time * 60_000).replace(",", "");
}

const dayWords = dateWords({ weekday: "short", day: "numeric", month: "short" });
const WORDS = {
  date: dateWords({ day: "numeric" }),
  month: dateWords({ month: "short" }),
  monthAndYear: dateWords({ month: "short", year: "numeric" }),
  year: dateWords({ year: "numeric" }),
};

function clockWords(time: number): string {
  const minutes = ((Math.round(time) % DAY) + DAY) % DAY;
  return [Math.floor(minutes / HOUR), minutes % HOUR].map((part) => String(part).padStart(2, "0")).join(":");
}

/** Says times as the axis counts them. */
export class TimeWords {
  constructor(
    private readonly axis: Axis,
    private readonly inDays: boolean,
  ) {}

  at(time: number, isEnd = false): string {
    if (this.axis !== "dates") return this.axis === "clock" ? clockWords(time) : numbers.format(time);
    if (time % DAY === 0 && (this.inDays || isEnd)) return dayWords(time - Number(isEnd));
    return `${dayWords(time)} ${clockWords(time)}`;
  }

  span([from, to]: Span): string {
    if (from === to) return this.at(to, true);
    const isOneDay = this.axis === "dates" && Math.floor(from / DAY) === Math.ceil(to / DAY) - 1;
    if (isOneDay) return this.inDays ? this.at(from) : `${this.at(from)} to ${clockWords(to)}`;
    return `${this.at(from)} to ${this.at(to, true)}`;
  }
}

/** The least round step that is so many pixels wide. */
export function stepFor(axis: Axis, { density }: Scale, pixels: number): number {
  if (axis === "numbers") return Math.max(1, tickStep(0, (1.5 * pixels) / density, 1));
  return STEPS.find((step) => step * density >= pixels * (step === DAY ? 0.45 : 1)) ?? YEAR;
}

/** Two rows of labels, the coarser first. Only dates have both. */
export function ticksOf(axis: Axis, scale: Scale, inDays: boolean): [coarse: Tick[], fine: Tick[]] {
  const step = Math.max(stepFor(axis, scale, 44), inDays ? DAY : 0);
  if (axis !== "dates") return [[], spaced(scale, step, axis === "clock" ? clockWords : numbers.format, false)];
  if (step < DAY) return [spaced(scale, DAY, dayWords, true, true), spaced(scale, step, clockWords, true)];
  if (step === DAY && DAY * scale.density > 190) return [[], spaced(scale, DAY, dayWords, true, true)];
  if (step < MONTH)
    return [spaced(scale, MONTH, WORDS.monthAndYear, true, true), spaced(scale, step, WORDS.date, true)];
  return [spaced(scale, YEAR, WORDS.year, true, true), step < YEAR ? spaced(scale, step, WORDS.month, true) : []];
}

/** Labels that do not touch. With `leads`, the stretch that has begun out of sight is named at the left edge. */
function spaced(scale: Scale, step: number, words: (time: number) => string, isDate: boolean, leads = false): Tick[] {
  const ticks: Tick[] = [];
  const times = multiples(scale.timeAt(0), scale.timeAt(scale.width), step, isDate);
  for (const [at, time] of times.entries()) {
    const next = times[at + 1] ?? Number.POSITIVE_INFINITY;
    const open = scale.folding.unfolded(time);
    const x = scale.x(open);
    if (open >= next || (open > time && step < DAY) || (x < 0 && !leads)) continue;
    const label = words(time);
    if (x + label.length * LETTER_WIDTH + 4 > scale.width) continue;
    const last = ticks.at(-1);
    const crowds = last !== undefined && x < last.x + last.label.length * LETTER_WIDTH + 8;
    if (crowds && last.x === 0) ticks.pop();
    else if (crowds) continue;
    ticks.push({ x: Math.max(0, x), label });
  }
  return ticks;
}

function multiples(from: number, to: number, step: number, isDate: boolean): number[] {
  const times: number[] = [];
  const [months, first] = [step / MONTH, new Date(from * 60_000)];
  const shift = isDate && step === WEEK ? FIRST_MONDAY : 0;
  const timeOf = (count: number): number =>
    isDate && months >= 1
      ? Date.UTC(first.getUTCFullYear(), (Math.floor(first.getUTCMonth() / months) + count) * months) / 60_000
      : (Math.floor((from - shift) / step) + count) * step + shift;
  while (times.length < MOST_TICKS && timeOf(times.length) <= to) times.push(timeOf(times.length));
  return times;
}
