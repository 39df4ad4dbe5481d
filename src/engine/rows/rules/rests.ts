import { shown } from "../../model/describe-value.ts";
import { ModelError } from "../../model/errors.ts";
import type { Grid } from "../model/grid.ts";
import type { Limit, Per, Times } from "../model/options.ts";
import { amountOf, type Pattern, type RowRule } from "./rule.ts";
import { perOf } from "./totals.ts";

const LONG_AGO = Number.NEGATIVE_INFINITY;

/** Times as tables. A pattern counts them from its column's earliest start, so that most columns are alike. */
class Timetable {
  /** By place and value. `NaN` for a value that takes no time. */
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly size: number;
  /** By place: the earliest start, there or later. */
  private readonly origins: Float64Array;

  constructor({ columns, values, width }: Grid, times: Times<unknown, unknown>) {
    this.size = values.length;
    this.starts = new Float64Array(width * this.size).fill(Number.NaN);
    this.ends = this.starts.slice();
    this.origins = new Float64Array(width + 1).fill(Number.POSITIVE_INFINITY);
    for (let at = width - 1; at >= 0; at--) {
      this.origins[at] = this.origins[at + 1];
      for (const [position, value] of values.entries()) {
        const given = times(value, columns[at]);
        if (!given) continue;
        if (!(Number.isFinite(given[0]) && given[1] >= given[0]))
          throw new ModelError(`${shown(value)} runs from ${given[0]} to ${given[1]}. Give a start, and a later end.`);
        [this.starts[at * this.size + position], this.ends[at * this.size + position]] = given;
        this.origins[at] = Math.min(this.origins[at], given[0]);
      }
    }
  }

  readonly kind = (at: number): string => {
    const own = (times: Float64Array): Float64Array =>
      times.slice(at * this.size, (at + 1) * this.size).map((time) => time - this.origins[at]);
    return `${own(this.starts)} ${own(this.ends)} ${this.origins[at + 1] - this.origins[at]}`;
  };

  /** The rest before a value, if the last work ended at `end`. `NaN` if the value takes no time. */
  rest(end: number, at: number, value: number): number {
    return this.starts[at * this.size + value] - this.origins[at] - end;
  }

  /** When the last work ended, as the next place sees it. What lies `enough` before that no longer matters. */
  endAfter(end: number, at: number, value: number, enough: number): number {
    const own = this.ends[at * this.size + value] - this.origins[at];
    const next = (Number.isNaN(own) ? end : Math.max(own, end)) - (this.origins[at + 1] - this.origins[at]);
    return next > -enough ? next : LONG_AGO;
  }

  /** Calls `visit` for each value that takes time, with the rest before it and the place of the work before that. */
  scan(line: Int32Array, visit: (at: number, rest: number, previous: number) => void): void {
    for (let at = 0, end = LONG_AGO, previous = 0; at < line.length; at++) {
      if (line[at] < 0) end = LONG_AGO;
      const cell = at * this.size + line[at];
      if (line[at] < 0 || Number.isNaN(this.starts[cell])) continue;
      visit(at, this.starts[cell] - end, previous);
      if (this.ends[cell] < end) continue;
      end = this.ends[cell];
      previous = at;
    }
  }
}

export function rests(
  grid: Grid,
  times: Times<unknown, unknown>,
  limits: { readonly least: Limit<unknown> } & Per,
): RowRule {
  const timetable = new Timetable(grid, times);
  const least = grid.limits(limits.least, LONG_AGO);
  const per = perOf(limits);
  const pattern: Pattern<number> = {
    start: LONG_AGO,
    key: (row) => String(least[row]),
    kind: timetable.kind,
    step: (row, end, at, value) => [
      timetable.endAfter(end, at, value, least[row]),
      amountOf(least[row] - timetable.rest(end, at, value), per),
    ],
  };
  return {
    slots: grid.width,
    patterns: [pattern],
    scan: (row, line, report) =>
      timetable.scan(line, (at, rest, previous) => {
        if (rest < least[row] && at >= grid.start) report(at, amountOf(least[row] - rest, per), previous, at, rest);
      }),
  };
}

export function stretches(
  grid: Grid,
  times: Times<unknown, unknown>,
  limits: { readonly rest: Limit<unknown>; readonly most: Limit<unknown> },
): RowRule {
  const timetable = new Timetable(grid, times);
  const most = grid.limits(limits.most, Number.POSITIVE_INFINITY).map((limit) => Math.max(1, Math.floor(limit)));
  const enough = grid.limits(limits.rest, LONG_AGO).map((rest, row) => (most[row] < grid.width ? rest : LONG_AGO));
  const pattern: Pattern<readonly [end: number, span: number]> = {
    start: [LONG_AGO, 0],
    key: (row) => `${enough[row]} ${most[row]}`,
    kind: timetable.kind,
    step(row, [end, before], at, value) {
      const rest = timetable.rest(end, at, value);
      const span = rest >= enough[row] ? 1 : before + 1;
      const next = timetable.endAfter(end, at, value, enough[row]);
      const amount = Number(span > most[row] && !Number.isNaN(rest));
      return [[next, next === LONG_AGO ? 0 : Math.min(span, most[row])], amount];
    },
  };
  return {
    slots: grid.width,
    patterns: [pattern],
    scan(row, line, report) {
      let [first, last, amount] = [0, 0, 0];
      const close = (): unknown => amount > 0 && report(first, amount, first, last, last - first + 1);
      timetable.scan(line, (at, rest) => {
        if (rest >= enough[row]) {
          close();
          first = at;
          amount = 0;
        }
        last = at;
        if (at - first >= most[row] && at >= grid.start) amount++;
      });
      close();
    },
  };
}
