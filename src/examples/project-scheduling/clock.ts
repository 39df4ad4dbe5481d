import { bisect } from "../../formats/bisect.ts";
import {
  DAY,
  gapsIn,
  lengthOf,
  localOf,
  merged,
  minuteOf,
  mondayOf,
  readWeek,
  repeated,
  type Span,
  WEEK,
} from "../shared/working-week.ts";
import type { Length } from "./notations.ts";

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/**
 * Counts working time in ticks, so that the solver never sees a night, a weekend or a holiday. A tick is the longest of
 * a day, an hour or some minutes that measures all the lengths.
 */
export class Clock {
  /** In minutes. */
  readonly tick: number;
  readonly day: number;
  readonly week: readonly Span[];
  private readonly origin: number;
  /** The working time so far, laid out as far as it was asked for, and the minutes worked before each stretch. */
  private readonly open: Span[] = [];
  private readonly worked = [0];
  private laidUntil: number;

  constructor(
    firstDay: string,
    week: string,
    private readonly holidays: readonly Span[],
    lengths: Iterable<Length>,
  ) {
    this.week = readWeek(week);
    this.origin = minuteOf(firstDay.slice(0, 10));
    this.laidUntil = mondayOf(this.origin);
    const days = Array.from({ length: 7 }, (_, day) => DAY - lengthOf(gapsIn(this.week, day * DAY, (day + 1) * DAY)));
    this.day = Math.max(...days);
    let common = days.reduce(gcd);
    for (const length of lengths) common = gcd(common, Math.abs(this.minutesOf(length)));
    this.tick = common === this.day ? common : gcd(common, 60);
  }

  get inDays(): boolean {
    return this.tick === this.day;
  }

  minutesOf({ amount, unit }: Length): number {
    return Math.round(amount * { minutes: 1, hours: 60, days: this.day, weeks: lengthOf(this.week) }[unit]);
  }

  ticksOf(length: Length): number {
    return this.minutesOf(length) / this.tick;
  }

  /** The tick that is going on at a local time, or the next. With `over`, the first that has not begun by then. */
  at(local: string, over = false): number {
    const minute = minuteOf(local);
    while (this.laidUntil <= minute) this.layOut();
    const begun = bisect(this.open.length, (at) => this.open[at][0] > minute);
    const worked = this.worked[begun] - Math.max(0, (this.open[begun - 1]?.[1] ?? minute) - minute);
    return (over ? Math.ceil : Math.floor)(worked / this.tick);
  }

  /** The first tick after a day, or after a time if there is one. */
  after(local: string): number {
    return this.at(/T(?!00:00)/.test(local) ? local : localOf(minuteOf(local) + DAY), true);
  }

  /** When a tick begins, or, as an end, when the one before it is over. */
  local(tick: number, edge: "start" | "end"): string {
    const worked = Math.max(0, tick) * this.tick;
    while (this.worked[this.open.length] <= worked) this.layOut();
    const at = bisect(this.open.length, (each) =>
      edge === "end" ? this.worked[each + 1] >= worked : this.worked[each + 1] > worked,
    );
    return localOf(this.open[at][0] + worked - this.worked[at]);
  }

  /** The same, as a date alone where a tick is a day. */
  shown = (tick: number, edge: "start" | "end"): string =>
    this.inDays ? this.local(edge === "end" ? tick - 1 : tick, "start").slice(0, 10) : this.local(tick, edge);

  /** The time off before a tick. Where a tick is a day, only whole days count. */
  closed(until: number): Span[] {
    const last = minuteOf(this.local(until, "start"));
    const whole = ([from, to]: Span): Span => [Math.floor(from / DAY) * DAY, Math.ceil(to / DAY) * DAY];
    return gapsIn(this.inDays ? merged(this.open.map(whole)) : this.open, this.origin, last);
  }

  private layOut(): void {
    const [from, to] = [Math.max(this.laidUntil, this.origin), this.laidUntil + 4 * WEEK];
    const off = merged([...gapsIn(repeated(this.week, this.laidUntil, 4), from, to), ...this.holidays]);
    for (const span of gapsIn(off, from, to))
      this.worked.push(this.worked[this.open.push(span) - 1] + span[1] - span[0]);
    this.laidUntil = to;
  }
}
