import { writeCsv } from "../../formats/csv.ts";
import { entryFor } from "../../formats/sheets/entries.ts";
import { checkCells, checkRows, type Entry } from "../../formats/sheets/sheet.ts";
import { type Column, columnsOf, type Grid, type Table, text } from "../../formats/sheets/table.ts";
import type { Data } from "../../planner/layout.ts";
import type { Planner } from "../../planner/planner.ts";
import { FORMAT, layoutOf, MARKS, planTable, SETTINGS, VERSION } from "./marks.ts";

export type TablesContent = "problem" | "plan" | "both";

/** A workbook has a sheet for each table. CSV has them one below the other, or the plan's as a plain table. */
export async function writeTables<Problem>(
  example: Planner<Problem>,
  plan: Problem,
  format: "xlsx" | "csv",
  content: TablesContent,
): Promise<string | Uint8Array> {
  const ofPlan = content === "problem" ? [] : [planGrid(example, plan)];
  const ofProblem = content === "plan" ? [] : problemGrids(example, plan, true);
  const grids = format === "xlsx" ? [...ofPlan, ...ofProblem] : [...ofProblem, ...ofPlan];
  checkSize(grids);
  if (format === "xlsx") return (await import("../../formats/sheets/write-xlsx.ts")).writeXlsx(grids);
  const rowsOf = (grid: Grid): (readonly Entry[])[] => [columnsOf(grid, grids).map(({ title }) => title), ...grid.rows];
  if (content === "plan") return writeCsv(rowsOf(grids[0]));
  return writeCsv(grids.flatMap((grid) => [[], [`[${grid.name}]`], ...rowsOf(grid)]).slice(1));
}

/** Refuses a problem that is too large for a workbook, whatever its plan. */
export const checkFits = <Problem>(example: Planner<Problem>, problem: Problem): void =>
  checkSize([...problemGrids(example, problem, true), planGrid(example, problem)]);

/** What could not be read back is not written. */
export function checkSize(grids: readonly Grid[]): void {
  const cells = grids.reduce((sum, grid) => sum + (grid.rows.length + 3) * columnsOf(grid, grids).length, 0);
  checkCells(cells, {});
  checkRows(
    grids.reduce((sum, { rows }) => sum + rows.length + 3, 0),
    {},
  );
}

/** The problem's settings and tables. Those `forFile` also say what they are, and have the derived columns. */
export function problemGrids<Problem>(example: Planner<Problem>, plan: Problem, forFile = false): Grid[] {
  const layout = layoutOf(example);
  const saved = example.toJson(example.withoutPlan(plan));
  const flat: Data = { ...saved, ...layout.flatten?.(saved), format: FORMAT, version: VERSION, example: example.id };
  const unused = layout.unused?.(saved) ?? [];
  const own = layout.settings.filter(({ rare, key }) => !rare || flat[key] !== undefined);
  const settings = forFile ? [...MARKS, ...own] : own;
  const rows = settings.map((one) => [one.title, entryFor(one, valueAt(flat, one.key)), one.help]);
  const shown = (table: Table): Table => ({
    ...table,
    columns: table.columns.filter((one) => !one.planned && (forFile || !one.derived)),
  });
  return [
    { ...SETTINGS, spreads: [], rows, settings },
    ...layout.tables.map((table) => gridOf(shown(table), (flat[table.key] ?? []) as Data[], unused)),
  ];
}

export function planGrid<Problem>(example: Planner<Problem>, plan: Problem): Grid {
  const layout = layoutOf(example);
  const saved = example.toJson(plan);
  return gridOf(planTable(layout), layout.planRows(plan, saved) as Data[], layout.unused?.(saved) ?? []);
}

function gridOf(table: Table, records: readonly Data[], unused: readonly string[]): Grid {
  const isUsed = ({ key }: Pick<Column, "key">): boolean => !unused.includes(key);
  const columns = table.columns.filter(isUsed);
  const spreads = table.spreads?.filter(isUsed) ?? [];
  const extraOf = (record: Data): Readonly<Record<string, string>> =>
    (table.keepsOthers ? (record.extra as Record<string, string>) : undefined) ?? {};
  const others = [...new Set(records.flatMap((record) => Object.keys(extraOf(record))))];
  const rows = records.map((record) => {
    const entries = columns.map((column) => entryFor(column, valueAt(record, column.key)));
    const extra = others.map((title) => (Object.hasOwn(extraOf(record), title) ? extraOf(record)[title] : undefined));
    const numbers = spreads.map(({ key }) => ((record[key] ?? []) as (number | null)[]).map((one) => one ?? undefined));
    return entries.concat(extra, ...numbers);
  });
  const further = others.map((title) => text(`extra ${title}`, title, { optional: true }));
  return { ...table, columns: [...columns, ...further], spreads, rows };
}

const valueAt = (record: Data, key: string): unknown =>
  key.split(".").reduce<unknown>((value, step) => (value as Data | undefined)?.[step], record);
