import type { Json } from "../../../formats/json.ts";
import { emptyBoard } from "../build.ts";
import type { Board } from "../problem.ts";

export const toJson = ({ size, queens }: Board): Record<string, unknown> => ({
  size,
  rows: queens.some(({ row }) => row !== undefined) ? queens.map(({ row }) => row ?? null) : undefined,
});

export function fromJson(json: Json): Board {
  const fields = json.fields("size", "rows");
  const size = fields.size.count();
  const queens = fields.rows.optional
    ?.list(size, size)
    .map((row, column) => (row.optional ? { column, row: row.integer(0, size - 1) } : { column }));
  return queens ? { size, queens } : emptyBoard(size);
}
