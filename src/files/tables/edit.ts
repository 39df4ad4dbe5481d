import { InputError } from "../../formats/input-error.ts";
import { faultsIn } from "../../formats/sheets/faults.ts";
import { CellError, lineOf } from "../../formats/sheets/sheet.ts";
import { columnsOf, type Grid } from "../../formats/sheets/table.ts";
import type { Planner } from "../../planner/planner.ts";
import type { Section } from "./find.ts";
import { Tables } from "./read.ts";
import { followNames, keyOf, labelsIn, namingColumns, type TrackedGrid, tracked, withRenames } from "./references.ts";
import { checkSize, planGrid, problemGrids } from "./write.ts";

/** Why edited tables make no problem. Rows and columns count from 0, and the header is no row. */
export interface GridFault {
  readonly message: string;
  /** The table's name. */
  readonly table?: string;
  readonly row?: number;
  readonly column?: number;
}

export type Edited<Problem> =
  | {
      readonly problem: Problem;
      /** The problem from before with nothing but the new names, if there are any. It tells which thing became which. */
      readonly renamed?: Problem;
      readonly notices: readonly string[];
      readonly faults?: undefined;
    }
  | { readonly faults: readonly GridFault[] };

export function gridsToEdit<Problem>(example: Planner<Problem>, problem: Problem): TrackedGrid[] {
  const grids = problemGrids(example, problem);
  checkSize(grids);
  return grids.map(tracked);
}

/** The problem that the grids describe, with as much of `plan` as still fits it. */
export function readGrids<Problem>(
  example: Planner<Problem>,
  grids: readonly TrackedGrid[],
  plan: Problem,
): Edited<Problem> {
  const before = problemGrids(example, plan).map(tracked);
  const planned = before.reduce(
    (rows, old) => withRenames(rows, old.key, fatesOf(old, grids)),
    planGrid(example, plan),
  );
  try {
    const tables = tablesOf(example, grids, planned);
    const problem = tables.readPlan(tables.readProblem(), true);
    return { problem, renamed: withNewNames(example, before, grids), notices: tables.notices };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { faults: faultsIn(error).map((fault) => faultOf(fault, grids)) };
  }
}

function tablesOf<Problem>(example: Planner<Problem>, grids: readonly TrackedGrid[], plan?: Grid): Tables<Problem> {
  const all = plan ? [...grids, plan] : grids;
  return new Tables(
    example,
    all.map((grid) => sectionOf(grid, all)),
  );
}

/** Ids go last, so that a fault's column is the one on screen. */
function sectionOf(grid: Grid & Partial<TrackedGrid>, all: readonly Grid[]): Section {
  const { idColumn, origins } = grid;
  const titles = [...columnsOf(grid, all), ...(idColumn ? [idColumn] : [])].map(({ title }) => title);
  const isFilled = (row: Grid["rows"][number]): boolean => row.some((entry) => entry !== undefined);
  const body = idColumn ? grid.rows.map((row, at) => (isFilled(row) ? [...row, origins?.[at]?.id] : row)) : grid.rows;
  const lines = [titles, ...body].flatMap((row, at) => lineOf(at + 1, row) ?? []);
  return { name: grid.name, sheet: grid.name, lines, decimalPoint: true };
}

function faultOf(error: InputError, grids: readonly Grid[]): GridFault {
  if (!(error instanceof CellError)) return { message: error.message };
  const { sheet: table, line = 1, column = 0 } = error.spot;
  const row = grids.find(({ name }) => name === table)?.rows[line - 2];
  const place = row && { row: line - 2, column: column < row.length ? column : 0 };
  return { message: error.reason, table, ...place };
}

/** The position that each row of `old` has in the edited tables, if it is still there. */
function successorsOf(old: TrackedGrid, edited: TrackedGrid | undefined): (number | undefined)[] {
  const positions = new Map(edited?.origins.slice(0, edited.rows.length).map(({ was }, at) => [was, at]));
  return old.origins.map(({ was }) => (was === undefined ? undefined : positions.get(was)));
}

/** The rows of `old` that were renamed or removed. */
function fatesOf(old: TrackedGrid, grids: readonly TrackedGrid[]): Map<string, string | undefined> {
  const edited = grids.find(({ key }) => key === old.key);
  const labels = edited ? labelsIn(edited) : [];
  const fates = new Map<string, string | undefined>();
  for (const [at, successor] of successorsOf(old, edited).entries()) {
    const [{ was }, label] = [old.origins[at], labels[successor ?? -1] || undefined];
    if (was !== undefined && label !== was) fates.set(keyOf(was), label);
  }
  return fates;
}

/** Undefined if no name has changed hands, or if the new names make no sense without the other changes. */
function withNewNames<Problem>(
  example: Planner<Problem>,
  before: readonly TrackedGrid[],
  grids: readonly TrackedGrid[],
): Problem | undefined {
  const renamed = before.map((old) => renamedRows(old, grids));
  if (renamed.every((grid, at) => grid === before[at])) return undefined;
  try {
    return tablesOf(example, followNames(renamed)).readProblem();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function renamedRows(old: TrackedGrid, grids: readonly TrackedGrid[]): TrackedGrid {
  const edited = grids.find(({ key }) => key === old.key);
  // Names that are made of references follow by themselves.
  const naming = namingColumns(old).filter((at) => !old.columns[at].refersTo);
  if (!edited || naming.length === 0) return old;
  const editedNaming = namingColumns(edited).filter((at) => !edited.columns[at].refersTo);
  const [successors, labels] = [successorsOf(old, edited), labelsIn(edited)];
  const inUse = new Set(labels.map(keyOf));
  const text = naming.findLast((at) => old.columns[at].kind === "text");
  const rows = old.rows.map((row, at) => {
    const successor = successors[at];
    if (successor !== undefined) {
      return naming.reduce((now, column, part) => now.with(column, edited.rows[successor][editedNaming[part]]), row);
    }
    // A row that is gone must not pass for the one that has its name now.
    const isTaken = inUse.has(keyOf(old.origins[at].was));
    return isTaken && text !== undefined ? row.with(text, `${row[text]} removed ${at + 1}`) : row;
  });
  // A new row above its namesake makes that one the second of its name.
  if (naming.length === 1 && text !== undefined && !old.idColumn) {
    for (const [at, label] of labelsIn({ ...old, rows }).entries()) {
      const wanted = labels[successors[at] ?? -1];
      if (wanted && wanted !== label) rows[at] = rows[at].with(text, wanted);
    }
  }
  const isSame = rows.every((row, at) => naming.every((column) => row[column] === old.rows[at][column]));
  return isSame ? old : { ...old, rows };
}
