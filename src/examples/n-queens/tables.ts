import type { Cell } from "../../formats/sheets/cell.ts";
import { number, ordinal } from "../../formats/sheets/table.ts";
import { fill, type Layout } from "../../planner/layout.ts";
import type { Board } from "./problem.ts";

export const layout: Layout<Board, { readonly size: number }> = {
  settings: [number("size", "Queens", { help: "The board has as many rows and columns." })],
  tables: [],
  plan: [ordinal("column", "Column"), ordinal("row", "Row")],
  planRows: ({ queens }) => queens,
  withPlan({ size }, each) {
    const rows = new Array<Cell | null>(size).fill(null);
    each(({ column, row }) => {
      row.optional?.integer(0, size - 1);
      fill(rows, column.integer(0, size - 1), row, column, "This column");
    });
    return { size, rows };
  },
};
