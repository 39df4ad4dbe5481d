import Papa from "papaparse";
import {
  followNames,
  keyOf,
  labelsIn,
  type RowOrigin,
  rowsNeeding,
  type TrackedGrid,
  withRenames,
} from "../../files/tables/references.ts";
import { dateReadings, readDateTime, readTime } from "../../formats/sheets/dates.ts";
import type { Entry } from "../../formats/sheets/sheet.ts";
import { type Column, columnsOf, type Grid } from "../../formats/sheets/table.ts";

// Changes to a problem's tables. Each gives new grids, so that undoing is keeping the old ones.

type Row = readonly Entry[];
export type Grids = readonly TrackedGrid[];

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** By row: the columns that were typed in. */
const typed = new WeakMap<Row, ReadonlySet<number>>();

export const wasTyped = (row: Row, column: number): boolean => typed.get(row)?.has(column) ?? false;

/** Of the settings, only the values can change. */
export const isEditable = (grid: Grid, column: number): boolean => !grid.settings || column === 1;

/** Changes one table's list of rows. Their origins, and the columns that go by these rows, follow. */
function withRowList(grids: Grids, key: string, change: <Item>(items: readonly Item[], blank: Item) => Item[]): Grids {
  const count = (table: string): number => grids.find((one) => one.key === table)?.rows.length ?? 0;
  return grids.map((grid) => {
    const widened = (row: Row): Row => {
      let end = grid.columns.length;
      const spreads = grid.spreads.map(({ over }) => {
        end += count(over);
        const cells = row.slice(end - count(over), end);
        return over === key ? change(cells, undefined) : cells;
      });
      return row.slice(0, grid.columns.length).concat(...spreads);
    };
    const isSpread = grid.spreads.some(({ over }) => over === key);
    const rows = isSpread ? grid.rows.map(widened) : grid.rows;
    if (grid.key !== key) return isSpread ? { ...grid, rows } : grid;
    const blank = widened(Array.from({ length: columnsOf(grid, grids).length }));
    return { ...grid, rows: change(rows, blank), origins: change(grid.origins, {}) };
  });
}

export const withNewRows = (grids: Grids, key: string, at: number, count: number): Grids =>
  withRowList(grids, key, (items, blank) => items.slice(0, at).concat(Array(count).fill(blank), items.slice(at)));

/** The tables without some rows, and what else that takes, by the tables' names. */
export interface Removal {
  readonly grids: Grids;
  /** Rows that cannot do without the removed ones. */
  readonly removed: ReadonlyMap<string, number>;
  /** Rows that stay, but no longer name them. */
  readonly changed: ReadonlyMap<string, number>;
}

export function withoutRows(given: Grids, key: string, rows: readonly number[]): Removal {
  let grids = given;
  const [removed, changed] = [new Map<string, number>(), new Map<string, number>()];
  const tally = (counts: Map<string, number>, { name }: Grid, count: number): void => {
    if (count > 0) counts.set(name, (counts.get(name) ?? 0) + count);
  };
  const gridOf = (table: string): TrackedGrid => grids.find((one) => one.key === table) as TrackedGrid;
  const remove = (table: string, positions: readonly number[]): void => {
    const labels = positions.flatMap((at) => gridOf(table).origins[at].label ?? []);
    const gone = new Map(labels.map((label) => [keyOf(label), undefined]));
    const going = new Set(positions);
    grids = withRowList(grids, table, (items) => items.filter((_, at) => !going.has(at)));
    for (const { key: other } of given) {
      const needing = rowsNeeding(gridOf(other), table, gone);
      tally(removed, gridOf(other), needing.length);
      if (needing.length > 0) remove(other, needing);
      const [old, now] = [gridOf(other), withRenames(gridOf(other), table, gone)];
      tally(changed, old, now.rows.filter((row, at) => row !== old.rows[at]).length);
      grids = grids.with(grids.indexOf(old), now);
    }
  };
  remove(key, rows);
  return { grids: followNames(grids), removed, changed };
}

/** A date or a time that can mean only one thing is written as the other cells have it. */
function entryOf(text: string, { kind }: Column): Entry {
  const given = text.trim();
  if (kind === "date") return dateReadings(given).sure ?? (given || undefined);
  if (kind === "dateTime") return readDateTime(given)?.replace("T", " ") ?? (given || undefined);
  return (kind === "time" && readTime(given)) || given || undefined;
}

/** What a cell holds. A setting's value has a kind of its own. */
export const meaningOf = (grid: Grid, columns: readonly Column[], { row, column }: Position): Column =>
  (column === 1 && grid.settings?.[row]) || columns[column];

/** Pasted rows may be the same things in another order, so a name that is still there takes its origin along. */
function originsAfterPaste(grid: TrackedGrid, start: number, count: number): readonly RowOrigin[] {
  const old = grid.origins.slice(start, start + count);
  const byLabel = new Map(old.flatMap((origin) => (origin.label ? [[keyOf(origin.label), origin]] : [])));
  const named = labelsIn(grid)
    .slice(start, start + count)
    .map((label) => byLabel.get(keyOf(label)));
  const taken = new Set(named);
  const pasted = named.map((origin, at) => origin ?? (taken.has(old[at]) ? undefined : old[at]));
  // A row whose name is gone, and whose place is taken, counts as renamed to a name that is left over.
  const placed = new Set(pasted);
  const left = old.filter((origin) => !placed.has(origin));
  const origins = pasted.map((origin) => origin ?? left.shift() ?? {});
  return grid.origins.slice(0, start).concat(origins, grid.origins.slice(start + count));
}

/** Cells as a spreadsheet copies them. It leaves a quote that is part of a name as it is, where CSV would double it. */
export function blockOf(copied: string): string[][] {
  const { data, errors } = Papa.parse<string[]>(copied, { delimiter: "\t" });
  return errors.length === 0 ? data : copied.split(/\r?\n/).map((line) => line.split("\t"));
}

/** Writes a block of cells from `corner` on, with new rows where it needs them. Throws if it does not fit. */
export function withBlock(grids: Grids, key: string, corner: Position, block: readonly (readonly string[])[]): Grids {
  const at = grids.findIndex((one) => one.key === key);
  const { length } = grids[at].rows;
  const lacking = corner.row + block.length - length;
  const grown = lacking > 0 && !grids[at].settings ? withNewRows(grids, key, length, lacking) : grids;
  const grid = grown[at];
  const [rows, meanings] = [[...grid.rows], columnsOf(grid, grown)];
  for (const [down, texts] of block.entries()) {
    const old = rows[corner.row + down];
    const [row, columns] = [[...(old ?? [])], new Set(typed.get(old))];
    for (const [across, text] of texts.entries()) {
      const column = corner.column + across;
      if (column >= row.length || !isEditable(grid, column)) {
        throw new Error("The cells do not fit in the table from here. Start further left or up, or copy fewer.");
      }
      row[column] = entryOf(text, meaningOf(grid, meanings, { row: corner.row + down, column }));
      columns.add(column);
    }
    typed.set(row, columns);
    rows[corner.row + down] = row;
  }
  const origins = block.length > 1 ? originsAfterPaste({ ...grid, rows }, corner.row, block.length) : grid.origins;
  return followNames(grown.with(at, { ...grid, rows, origins }));
}
