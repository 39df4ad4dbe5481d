import { asWord } from "../../formats/names.ts";
import { entryFor, splitList } from "../../formats/sheets/entries.ts";
import type { Entry } from "../../formats/sheets/sheet.ts";
import type { Column, Grid } from "../../formats/sheets/table.ts";
import { distinct } from "../../planner/layout.ts";

// Cells refer to rows by name. While tables are edited, each row's origin tells a rename from another row.

type Row = readonly Entry[];

export interface RowOrigin {
  /** Its label when the tables were laid out. A new row has none. */
  readonly was?: string;
  /** What cells call it now. A row whose name is cleared keeps its label until it gets another. */
  readonly label?: string;
  /** The cell of its id, which is not shown. */
  readonly id?: Entry;
}

/** A table with the origin of each row. */
export interface TrackedGrid extends Grid {
  readonly origins: readonly RowOrigin[];
  readonly idColumn?: Column;
}

/** New labels by old ones. A label that stands for nothing any more has `undefined`. */
export type Renames = ReadonlyMap<string, string | undefined>;

/** Labels that give the same key are the same to a reader. */
export const keyOf = (label: Entry): string => asWord(String(label).trim()).normalize();

/** The positions of the columns that name a row. */
export const namingColumns = ({ namedBy = [], columns }: Grid): number[] =>
  namedBy.map((key) => columns.findIndex((column) => column.key === key)).filter((at) => at >= 0);

/** What other tables call each row, such as "Ann (2)". Empty for a row without a name. */
export function labelsIn(grid: Grid): string[] {
  const naming = namingColumns(grid);
  const part = (row: Row, at: number): string =>
    String(row[at] ?? "").replace(grid.columns[at].kind === "dateTime" ? / 00:00$/ : /^$/, "");
  const names = grid.rows.map((row) =>
    naming
      .map((at) => part(row, at))
      .filter(Boolean)
      .join(" "),
  );
  return distinct(names).map((label, at) => names[at] && label);
}

/** Starts to follow a table's rows, and puts their ids out of sight. */
export function tracked(grid: Grid): TrackedGrid {
  const at = grid.columns.findIndex(({ isId }) => isId);
  const origins = labelsIn(grid).map((label, row) => ({
    was: label || undefined,
    label: label || undefined,
    id: grid.rows[row][at],
  }));
  if (at < 0) return { ...grid, origins };
  const rows = grid.rows.map((row) => row.toSpliced(at, 1));
  return { ...grid, columns: grid.columns.toSpliced(at, 1), rows, origins, idColumn: grid.columns[at] };
}

/** The cells of a row that refer to a table, by position. */
function linksTo(table: string, { columns, settings }: Grid): (row: number) => [number, Column][] {
  const links = [...columns.entries()].filter(([, { refersTo, mentions }]) => (refersTo ?? mentions) === table);
  return (row) => (settings ? (settings[row]?.refersTo === table ? [[1, settings[row]]] : []) : links);
}

/** A name, after any count and before any amount in brackets. */
const MENTION = /^(\s*(?:\d+ ?[x×] )?)([^[]*?)(\s*(?:\[.*)?)$/s;

function withMentions(text: string, rename: (label: string) => Entry): Entry {
  const parts = text.split(/[;\n]|,(?![^[\]]{0,20}\])/);
  const renamed = parts.flatMap((part) => {
    const [, count = "", name = part, amount = ""] = MENTION.exec(part) ?? [];
    const label = rename(name);
    return label === undefined ? [] : `${count}${label}${amount}`;
  });
  return String(renamed) === String(parts) ? text : renamed.map((part) => part.trim()).join(", ") || undefined;
}

/** The grid with its references to `table` changed. It is the same object if it has none of them. */
export function withRenames<Some extends Grid>(grid: Some, table: string, renames: Renames): Some {
  if (renames.size === 0) return grid;
  const links = linksTo(table, grid);
  const rename = (label: Entry): Entry => (renames.has(keyOf(label)) ? renames.get(keyOf(label)) : label);
  const renamed = (entry: Entry, column: Column): Entry => {
    if (entry !== undefined && column.mentions) return withMentions(String(entry), rename);
    if (entry === undefined || column.kind !== "list") return entry === undefined ? entry : rename(entry);
    const items = splitList(String(entry));
    if (!items.some((item) => renames.has(keyOf(item)))) return entry;
    return entryFor(
      column,
      items.flatMap((item) => rename(item) ?? []),
    );
  };
  const rows = grid.rows.map((row, at) =>
    links(at).reduce((now, [position, column]) => {
      const entry = renamed(now[position], column);
      return entry === now[position] ? now : now.with(position, entry);
    }, row),
  );
  return rows.some((row, at) => row !== grid.rows[at]) ? { ...grid, rows } : grid;
}

/** The rows that cannot do without one of these rows of `table`. */
export function rowsNeeding(grid: Grid, table: string, gone: Renames): number[] {
  if (grid.settings) return [];
  const links = linksTo(
    table,
    grid,
  )(0).filter(([, { optional, kind, refersTo }]) => refersTo && !optional && kind !== "list");
  const needs = (row: Row): boolean => links.some(([at]) => row[at] !== undefined && gone.has(keyOf(row[at])));
  return grid.rows.flatMap((row, at) => (needs(row) ? at : []));
}

/** Grids whose rows have the labels that their origins say. */
const followed = new WeakSet<TrackedGrid>();

/** Has every cell that refers to a renamed row follow it. */
export function followNames(given: readonly TrackedGrid[]): readonly TrackedGrid[] {
  let grids = given;
  // A name may be made of references, but only to earlier tables.
  for (const at of given.keys()) {
    const grid = grids[at];
    if (!grid.namedBy || followed.has(grid)) continue;
    const renames = new Map<string, string>();
    const labels = labelsIn(grid);
    const inUse = new Set(labels.map(keyOf));
    const origins = labels.map((own, row) => {
      const origin = grid.origins[row] ?? {};
      // A namesake may take over the label of a row whose name is cleared.
      const label = own || (origin.label && inUse.has(keyOf(origin.label)) && `${origin.label} in row ${row + 1}`);
      if (!label || label === origin.label) return origin;
      if (origin.label !== undefined) renames.set(keyOf(origin.label), label);
      return { ...origin, label };
    });
    grids = grids.with(at, { ...grid, origins }).map((one) => withRenames(one, grid.key, renames));
    followed.add(grids[at]);
  }
  return grids;
}
