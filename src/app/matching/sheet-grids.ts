import type { SheetMatch } from "../../files/matching/matching.ts";
import type { Section } from "../../files/tables/find.ts";
import type { TrackedGrid } from "../../files/tables/references.ts";
import { columnLetter, type Entry, lineOf } from "../../formats/sheets/sheet.ts";
import { type Table, text } from "../../formats/sheets/table.ts";
import { distinct } from "../../planner/layout.ts";

// A user's sheets are shown as they are, so that a cell has the row and the letter that it has in the spreadsheet.

/** Each has a spare column, for one that the table needs and the sheet lacks. */
export function gridsOf(sections: readonly Section[]): TrackedGrid[] {
  const names = distinct(sections.map(({ name, file }) => name ?? file ?? "Sheet"));
  return sections.map(({ lines }, at) => {
    const width = lines.reduce((most, { entries }) => Math.max(most, entries.length), 0) + 1;
    const rows: (readonly Entry[])[] = Array(lines.at(-1)?.number ?? 0).fill(Array.from({ length: width }));
    for (const { number, entries } of lines)
      rows[number - 1] = Array.from({ length: width }, (_, column) => entries[column]);
    const columns = Array.from({ length: width }, (_, column) => text(String(column), columnLetter(column)));
    return { key: String(at), name: names[at], help: "", columns, spreads: [], rows, origins: rows.map(() => ({})) };
  });
}

export const sectionsOf = (grids: readonly TrackedGrid[], given: readonly Section[]): Section[] =>
  grids.map(({ rows }, at) => ({ ...given[at], lines: rows.flatMap((row, line) => lineOf(line + 1, row) ?? []) }));

/** Heads each column with what it is taken for. */
export const headed = (grid: TrackedGrid, { columns }: SheetMatch, table?: Table): TrackedGrid => ({
  ...grid,
  columns: grid.columns.map((own, at) => {
    const { title, help } = table?.columns.find(({ key }) => columns[key] === at) ?? {};
    return { ...own, help, title: title ? `${columnLetter(at)}: ${title}` : columnLetter(at) };
  }),
});

/** The line of the headings, after rows above it have come or gone. */
export const headerAfter = (header: number, before: TrackedGrid, after: TrackedGrid): number =>
  before.rows.length === after.rows.length ? header : after.rows.indexOf(before.rows[header - 1]) + 1 || header;
