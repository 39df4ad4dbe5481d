import { orFar } from "./staging.ts";

/** What a task costs, given its end and its start. */
export type ByTime = (end: number, start: number) => number;

/** A cost over time. Most are two straight lines that meet at a due date, and are then worked out without a call. */
export class Curve {
  /** When it starts to rise, if it is flat at first. */
  due: number | undefined = undefined;
  /** How much it rises in all. */
  readonly rise: number;
  private knee = 0;
  private atKnee = 0;
  private slopeBefore = 0;
  private jump = 0;
  private slopeAfter = 0;
  private call: ByTime | undefined = undefined;
  /** It never falls. For a curve that is not two lines, as far as some samples show. */
  regular = true;
  /** It is not the same at all times. */
  timed = true;

  /** Fits a cost between two times. With `exact`, it is always called, since its start may matter too. */
  constructor(cost: ByTime, from: number, to: number, duration: number, exact = false) {
    const at = (end: number): number => cost(end, end - duration);
    const [first, last] = [at(from), at(to)];
    this.rise = last - first;
    this.knee = from;
    this.atKnee = first;
    this.timed = exact || last !== first || at(from + Math.ceil(Math.sqrt(to - from))) !== first;
    if (!this.timed) return;
    const samples: number[] = [];
    for (let span = (to - from) / 2; span > 2; span /= 8) samples.push(from + Math.ceil(span));
    const values = samples.map(at);
    const slope = last - at(to - 1);
    const onLine = (end: number): boolean => close(at(end), last - slope * (to - end));
    // Most curves are flat up to their knee, which saves looking for it.
    const guess = Math.max(from, Math.round(to - (last - first) / slope));
    const found = guess < to && onLine(guess) && (guess === from || !onLine(guess - 1));
    this.knee = Math.max(from, (found ? guess : firstWhere(from, to, onLine)) - 1);
    // Where the lines meet without a jump, the knee lies on both.
    if (this.knee > from && close(at(this.knee + 1), 2 * at(this.knee) - at(this.knee - 1))) this.knee++;
    this.atKnee = at(this.knee);
    this.slopeBefore = this.knee > from ? (this.atKnee - first) / (this.knee - from) : 0;
    this.slopeAfter = slope;
    this.jump = last - slope * (to - this.knee) - this.atKnee;
    const near = [-2, -1, 1, 2].map((step) => this.knee + step).filter((end) => end >= from);
    const fits =
      !exact &&
      [...values, ...near.map(at)].every((value, each) =>
        close(value, this.at(samples[each] ?? near[each - samples.length], 0)),
      );
    this.regular = fits
      ? this.slopeBefore >= 0 && this.jump + slope > -1e-9 && slope >= 0
      : [last, ...values, first].every((value, each, all) => each === 0 || value <= all[each - 1]);
    if (!fits) this.call = (end, start) => orFar(() => cost(end, start));
    if (at(from + 1) <= first) this.due = fits ? this.knee : firstWhere(from, to, (end) => at(end) > first);
  }

  /** A cost that is not fitted, but always called. */
  static exact(cost: ByTime): Curve {
    const curve = new Curve(() => 0, 0, 1, 0);
    curve.call = cost;
    curve.timed = true;
    return curve;
  }

  at(end: number, start: number): number {
    if (this.call !== undefined) return this.call(end, start);
    const late = end - this.knee;
    return this.atKnee + (late > 0 ? this.jump + late * this.slopeAfter : late * this.slopeBefore);
  }
}

export const close = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 + 1e-12 * Math.abs(a);

/** Bisection: the first whole number that passes a test, of those from `from` to `to`. The last must pass. */
export function firstWhere(from: number, to: number, passes: (number: number) => boolean): number {
  let low = from;
  for (let high = to; low < high; ) {
    const middle = low + Math.floor((high - low) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
