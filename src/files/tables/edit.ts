import { CellError, lineOf, type Spot } from "../../formats/sheets/sheet.ts";
import { columnsOf, type Grid } from "../../formats/sheets/table.ts";
import type { Planner } from "../../planner/planner.ts";
import type { Section } from "./find.ts";
import { Tables } from "./read.ts";
import { checkSize, planGrid, problemGrids } from "./write.ts";

/** Why edited tables make no problem. Rows and columns count from 0, and the header is no row. */
export interface GridFault {
  readonly message: string;
  readonly table?: string;
  readonly row?: number;
  readonly column?: number;
}

export type Edited<Problem> =
  | { readonly problem: Problem; readonly notices: readonly string[]; readonly fault?: undefined }
  | { readonly fault: GridFault };

export function gridsToEdit<Problem>(example: Planner<Problem>, problem: Problem): Grid[] {
  const grids = problemGrids(example, problem);
  checkSize(grids);
  return grids;
}

/** The problem that the grids describe, with as much of `plan` as still fits it. */
export function readGrids<Problem>(example: Planner<Problem>, grids: readonly Grid[], plan: Problem): Edited<Problem> {
  const all = [...grids, planGrid(example, plan)];
  try {
    const tables = new Tables(
      example,
      all.map((grid) => sectionOf(grid, all)),
    );
    return { problem: tables.readPlan(tables.readProblem(), true), notices: tables.notices };
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    return { fault: { message: error.reason, ...placeOf(error.spot) } };
  }
}

function sectionOf(grid: Grid, all: readonly Grid[]): Section {
  const rows = [columnsOf(grid, all).map(({ title }) => title), ...grid.rows];
  const lines = rows.flatMap((row, at) => lineOf(at + 1, row) ?? []);
  return { name: grid.name, sheet: grid.name, lines, decimalPoint: true };
}

const placeOf = ({ sheet, line = 1, column }: Spot): Omit<GridFault, "message"> =>
  line > 1 ? { table: sheet, row: line - 2, column } : { table: sheet };
