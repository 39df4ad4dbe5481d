import { shown } from "../../model/describe-value.ts";
import { ModelError } from "../../model/errors.ts";
import type { Grid } from "../model/grid.ts";
import type { Limit, Limits, Per } from "../model/options.ts";
import { amountOf, type Counter, type Report, type RowRule } from "./rule.ts";

type Amount = (value: unknown, column: unknown) => number;
type TotalLimits = Limits<unknown> & Per & { readonly squared?: boolean };

export function perOf({ per = 1 }: Per): number {
  if (Number.isFinite(per) && per > 0) return per;
  throw new ModelError(`A rule on rows has per: ${shown(per)}. Give a number above 0.`);
}

export const counterOf = (grid: Grid, of: Counter["of"], limits: TotalLimits): Counter => ({
  of,
  least: grid.limits(limits.least, Number.NEGATIVE_INFINITY),
  most: grid.limits(limits.most, Number.POSITIVE_INFINITY),
  per: perOf(limits),
  squared: limits.squared ?? false,
});

export function reportTotal(grid: Grid, counter: Counter, row: number, sum: number, report: Report): void {
  const { least, most, per, squared } = counter;
  const amount = amountOf(least[row] - sum, per, squared) + amountOf(sum - most[row], per, squared);
  if (amount > 0) report(0, amount, grid.start, grid.width - 1, sum);
}

export function total(grid: Grid, amount: Amount, limits: TotalLimits): RowRule {
  const { start, width, values } = grid;
  const amounts = grid.amounts(amount);
  const counter = counterOf(grid, amounts, limits);
  return {
    slots: 1,
    whole: true,
    counters: () => [counter],
    scan(row, line, report) {
      let sum = 0;
      for (let at = start; at < width; at++) if (line[at] >= 0) sum += amounts[at * values.length + line[at]];
      reportTotal(grid, counter, row, sum, report);
    },
  };
}

export function counts(grid: Grid, limit: (row: unknown, value: unknown) => number | undefined): RowRule {
  const { start, width, values } = grid;
  const most = values.map((value) => grid.limits((row) => limit(row, value), Number.POSITIVE_INFINITY));
  const found = new Int32Array(values.length);
  const counterFor = (value: unknown, position: number): Counter => {
    const amounts = grid.amounts((other) => Number(other === value));
    return { ...counterOf(grid, amounts, {}), most: most[position] };
  };
  return {
    slots: values.length,
    whole: true,
    byValue: true,
    counters: () => values.flatMap((value, at) => (most[at].some(Number.isFinite) ? counterFor(value, at) : [])),
    scan(row, line, report) {
      found.fill(0);
      for (let at = start; at < width; at++) if (line[at] >= 0) found[line[at]]++;
      for (let value = 0; value < found.length; value++) {
        const amount = amountOf(found[value] - most[value][row], 1);
        if (amount > 0) report(value, amount, start, width - 1, found[value]);
      }
    },
  };
}

export function windows(
  grid: Grid,
  amount: Amount,
  limits: { readonly length: number; readonly most: Limit<unknown> } & Per,
): RowRule {
  const { start, width, values } = grid;
  const { length } = limits;
  if (!(Number.isInteger(length) && length > 0))
    throw new ModelError(`A window has the length ${shown(length)}. Give a whole number of columns, from 1 up.`);
  const amounts = grid.amounts(amount);
  const most = grid.limits(limits.most, Number.POSITIVE_INFINITY);
  const per = perOf(limits);
  return {
    slots: width,
    window: { amounts, length, most, per },
    scan(row, line, report) {
      const amountAt = (at: number): number => (at >= 0 && line[at] >= 0 ? amounts[at * values.length + line[at]] : 0);
      for (let at = 0, sum = 0; at < width; at++) {
        sum += amountAt(at) - amountAt(at - length);
        // A window that ends in a column which adds nothing holds no more than the one before it.
        const miss = at >= start && amountAt(at) > 0 ? amountOf(sum - most[row], per) : 0;
        if (miss > 0) report(at, miss, Math.max(0, at - length + 1), at, sum);
      }
    },
  };
}
