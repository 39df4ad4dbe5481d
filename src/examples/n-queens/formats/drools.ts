import type { DatasetObject } from "../../../formats/dataset.ts";
import type { DroolsMapping } from "../../../planner/drools-mapping.ts";
import type { Board, Queen } from "../problem.ts";

export const drools: DroolsMapping<Board> = {
  read,
  entityClass: "Queen",
  variables: { row: "row" },
  simpleScore: "hard",
  scoreDrl: "nqueens/solver/nQueensScoreRules.drl",
  moves: { RowChangeMoveFactory: { move: { type: "change" } } },
};

function read(root: DatasetObject): Board {
  const size = root.only("n", "columnList", "rowList", "queenList", "score").value("n").count();
  const index = (line: DatasetObject): number =>
    line
      .only("index")
      .value("index")
      .integer(0, size - 1);
  const [columns, rows] = ["columnList", "rowList"].map((field) => root.table(field, index, size, size));
  const queens = new Map<number, Queen>();
  for (const queen of root.list("queenList", size, size)) {
    const [column, row] = [columns.at(queen.only("column", "row"), "column"), rows.optionalAt(queen, "row")];
    if (queens.has(column)) throw queen.error(`Column ${column} has a second queen. Each owns one.`);
    queens.set(column, row === undefined ? { column } : { column, row });
  }
  return { size, queens: [...queens.values()].sort((a, b) => a.column - b.column) };
}
