import type { Position } from "./grids.ts";

/** The active cell, and the rows that are selected with its own. */
export interface Selection extends Position {
  /** The other end of a stretch of rows. */
  readonly anchor?: number;
  /** Rows besides that stretch. */
  readonly others?: readonly number[];
}

/** In order, of a table with so many rows. */
export function rowsIn({ row, anchor = row, others = [] }: Selection, count: number): number[] {
  const stretch = Array.from({ length: Math.abs(row - anchor) + 1 }, (_, at) => Math.min(row, anchor) + at);
  return [...new Set([...others, ...stretch])].filter((at) => at >= 0 && at < count).sort((a, b) => a - b);
}

/** As Shift does it. */
export const stretchedTo = ({ row, anchor = row, others }: Selection, to: Position): Selection => ({
  ...to,
  anchor,
  others,
});

/** As Ctrl does it. */
export function toggled(selection: Selection, to: Position, count: number): Selection {
  const rows = rowsIn(selection, count);
  const others = rows.filter((row) => row !== to.row);
  return { ...to, row: others.length < rows.length ? (others.at(-1) ?? to.row) : to.row, others };
}
