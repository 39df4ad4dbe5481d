import type { Grid } from "../model/grid.ts";
import type { Limits } from "../model/options.ts";
import type { Pattern, RowRule } from "./rule.ts";
import { passing, type Test } from "./sequences.ts";
import { counterOf, reportTotal } from "./totals.ts";

type BlockOf = (column: unknown) => unknown;

// What a block has shown so far, as bits.
const PASSED = 1;
const FAILED = 2;
const MIXED = PASSED | FAILED;

/** A pattern whose amount is 1 where a block first shows all the bits of `wanted`, and a scan for the same. */
function blockPattern(grid: Grid, test: Test, blockOf: BlockOf, wanted: number) {
  const bits = passing(grid, test).map((passes) => (passes ? PASSED : FAILED) & wanted);
  const keys = grid.columns.map((column) => blockOf(column) ?? undefined);
  const inside = keys.map((key) => key !== undefined);
  const goesOn = keys.map((key, at) => inside[at] && key === keys[at + 1]);
  const pattern: Pattern<number> = {
    start: 0,
    key: () => "",
    kind: (at) => `${inside[at]} ${goesOn[at]}`,
    step(_row, seen, at, value) {
      const now = inside[at] ? seen | bits[value] : 0;
      return [goesOn[at] ? now : 0, Number(now === wanted && seen !== wanted)];
    },
  };
  function scan(line: Int32Array, found: (first: number, at: number) => void): void {
    for (let at = 0, first = 0, seen = 0; at < line.length; at++) {
      const now = inside[at] && line[at] >= 0 ? seen | bits[line[at]] : 0;
      if (now === wanted && seen !== wanted && at >= grid.start) found(first, at);
      seen = goesOn[at] ? now : 0;
      if (!goesOn[at] || line[at] < 0) first = at + 1;
    }
  }
  return { pattern, scan };
}

export function wholeBlocks(grid: Grid, test: Test, blockOf: BlockOf): RowRule {
  const { pattern, scan } = blockPattern(grid, test, blockOf, MIXED);
  return {
    slots: grid.width,
    patterns: [pattern],
    scan: (_row, line, report) => scan(line, (first, at) => report(at, 1, first, at, 1)),
  };
}

export function blocks(grid: Grid, test: Test, blockOf: BlockOf, limits: Limits<unknown>): RowRule {
  const { pattern, scan } = blockPattern(grid, test, blockOf, PASSED);
  const counter = counterOf(grid, pattern, limits);
  return {
    slots: 1,
    whole: true,
    counters: () => [counter],
    scan(row, line, report) {
      let count = 0;
      scan(line, () => count++);
      reportTotal(grid, counter, row, count, report);
    },
  };
}
