import type { Draw, Move } from "../../builder/move.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";

/** Entities that form a table, such as people by days. `cells` has them row by row, with -1 for a gap. */
export interface Rows {
  readonly count: number;
  readonly width: number;
  readonly cells: Int32Array;
}

const LONGEST_BLOCK = 14;

/** The table of groups whose members each have their own position, if they fill most of one. */
export function rowsOf(groups: readonly Int32Array[], position: (entity: number) => number): Rows | undefined {
  const members = groups.reduce((sum, { length }) => sum + length, 0);
  let width = 0;
  for (const group of groups) for (const entity of group) width = Math.max(width, position(entity) + 1);
  if (width < 3 || 2 * members < groups.length * width) return undefined;
  const cells = new Int32Array(groups.length * width).fill(-1);
  for (const [row, group] of groups.entries()) {
    for (const entity of group) {
      if (cells[row * width + position(entity)] >= 0) return undefined;
      cells[row * width + position(entity)] = entity;
    }
  }
  return { count: groups.length, width, cells };
}

/** Swaps `length` cells from `a` on with those from `b` on. Cells that cannot take each other's value stay. */
function swapCells(move: Move, variable: BasicVariable, cells: Int32Array, a: number, b: number, length: number): void {
  const { values } = variable;
  for (let at = 0; at < length; at++) {
    const [left, right] = [cells[a + at], cells[b + at]];
    if (left < 0 || right < 0 || values[left] === values[right]) continue;
    if (!variable.permits(left, values[right]) || !variable.permits(right, values[left])) continue;
    move.set(variable, left, values[right]);
    move.set(variable, right, values[left]);
  }
}

/** Swaps a block between two rows, which leaves every column as it is. With two blocks, the rows' totals can stay too. */
export function rowSwap(move: Move, variable: BasicVariable, { count, width, cells }: Rows, blocks: 1 | 2): Draw {
  const { random } = move;
  const longest = Math.min(width, blocks === 1 ? LONGEST_BLOCK : 4);
  return () => {
    const [a, b] = [random.below(count) * width, random.below(count) * width];
    if (a === b) return false;
    const length = 1 + random.below(1 + random.below(longest));
    const start = random.below(width - length + 1);
    swapCells(move, variable, cells, a + start, b + start, length);
    if (blocks === 1) return true;
    const other = random.below(width - length + 1);
    if (move.size === 0 || Math.abs(other - start) < length) return false;
    swapCells(move, variable, cells, a + other, b + other, length);
    return true;
  };
}

/** Swaps the stretch between two places where two rows agree, so that neither row gets a new succession. */
export function rowCrossover(move: Move, variable: BasicVariable, { count, width, cells }: Rows): Draw {
  const { random } = move;
  const { values } = variable;
  const agree = (a: number, b: number): boolean => values[cells[a]] === values[cells[b]];
  return () => {
    const [a, b] = [random.below(count) * width, random.below(count) * width];
    if (a === b) return false;
    let start = random.below(width);
    let end = Math.min(width, start + 1 + random.below(1 + random.below(LONGEST_BLOCK)));
    while (start > 0 && !agree(a + start - 1, b + start - 1)) start--;
    while (end < width && !agree(a + end, b + end)) end++;
    if (end - start > 2 * LONGEST_BLOCK) return false;
    swapCells(move, variable, cells, a + start, b + start, end - start);
    return true;
  };
}

/** Swaps two blocks of one row, which keeps its totals. */
export function swapInRow(move: Move, variable: BasicVariable, { count, width, cells }: Rows): Draw {
  const { random } = move;
  return () => {
    const row = random.below(count) * width;
    const length = 1 + random.below(1 + random.below(Math.min(5, width >> 1)));
    const a = random.below(width - length + 1);
    const b = random.below(2) === 0 ? a + length + random.below(6) : random.below(width - length + 1);
    if (Math.abs(a - b) < length || b + length > width) return false;
    swapCells(move, variable, cells, row + a, row + b, length);
    return true;
  };
}

/** Gives a few cells in a row one value: a new one, or that of the cell beside them, which extends its run. */
export function runChange(move: Move, variable: BasicVariable, { count, width, cells }: Rows): Draw {
  const { random } = move;
  const { values } = variable;
  return () => {
    const row = random.below(count) * width;
    const length = 1 + random.below(1 + random.below(Math.min(5, width - 1)));
    const start = random.below(width - length + 1);
    const side = random.below(3);
    const beside = side === 0 ? start - 1 : side === 1 ? start + length : -1;
    const source = cells[row + (beside >= 0 && beside < width ? beside : start)];
    if (source < 0) return false;
    const value = beside >= 0 && beside < width ? values[source] : variable.draw(source, random);
    for (let at = start; at < start + length; at++) {
      const cell = cells[row + at];
      if (cell >= 0 && variable.permits(cell, value)) move.set(variable, cell, value);
    }
    return true;
  };
}
