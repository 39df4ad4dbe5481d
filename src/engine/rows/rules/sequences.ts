import { type Grid, UNKNOWN } from "../model/grid.ts";
import type { Limits } from "../model/options.ts";
import type { Pattern, RowRule } from "./rule.ts";

export type Test = (value: unknown) => boolean;

const same = (): string => "";

export const passing = (grid: Grid, test: Test): boolean[] => grid.values.map((value) => Boolean(test(value)));

export function successions(grid: Grid, banned: (first: unknown, second: unknown) => boolean): RowRule {
  const { values, start, width } = grid;
  const bans = values.map((first) => values.map((second) => Number(Boolean(banned(first, second)))));
  // Values that ban the same followers share a state.
  const keys = bans.map(String);
  const states = bans.map((row, value) => (row.includes(1) ? keys.indexOf(keys[value]) : UNKNOWN));
  const pattern: Pattern<number> = {
    start: UNKNOWN,
    key: same,
    kind: same,
    step: (_row, state, _at, value) => [states[value], bans[state]?.[value] ?? 0],
  };
  return {
    slots: width,
    patterns: [pattern],
    scan(_row, line, report) {
      for (let at = Math.max(1, start); at < width; at++)
        if (line[at - 1] >= 0 && line[at] >= 0 && bans[line[at - 1]][line[at]]) report(at, 1, at - 1, at, 2);
    },
  };
}

export function runs(grid: Grid, test: Test, limits: Limits<unknown>): RowRule {
  const { start, width } = grid;
  const passes = passing(grid, test);
  const least = grid.limits(limits.least, 0).map(Math.ceil);
  const most = grid.limits(limits.most, Number.POSITIVE_INFINITY).map((limit) => Math.max(0, Math.floor(limit)));
  // Each state is the length so far, up to the limit. Past an unknown start, a run is taken to be long enough.
  const long: Pattern<number> = {
    start: 0,
    key: (row) => String(most[row]),
    kind: same,
    step(row, length, _at, value) {
      if (!passes[value] || most[row] >= width) return [0, 0];
      return length < most[row] ? [length + 1, 0] : [length, 1];
    },
  };
  const short: Pattern<number> = {
    start: UNKNOWN,
    key: (row) => String(least[row]),
    kind: same,
    step(row, length, _at, value) {
      if (least[row] <= 1) return [UNKNOWN, 0];
      if (!passes[value]) return [0, length > 0 ? least[row] - length : 0];
      return [length === UNKNOWN || length + 1 >= least[row] ? UNKNOWN : length + 1, 0];
    },
  };
  return {
    slots: width,
    patterns: [long, short],
    scan(row, line, report) {
      for (let first = 0, end = 1; first < width; first = end++) {
        if (line[first] < 0 || !passes[line[first]]) continue;
        while (end < width && line[end] >= 0 && passes[line[end]]) end++;
        const length = end - first;
        const isClosed = first > 0 && line[first - 1] >= 0 && end >= start && end < width && line[end] >= 0;
        const over = Math.max(0, Math.min(length - most[row], end - start));
        const amount = over + (isClosed ? Math.max(0, least[row] - length) : 0);
        if (amount > 0) report(first, amount, first, end - 1, length);
      }
    },
  };
}
