import { Json } from "../../../formats/json.ts";
import { Names } from "../../../formats/names.ts";
import { readOneEach, Scanner } from "../../../formats/scanner.ts";
import { looksLikeJson, type Source } from "../../../formats/source.ts";
import { emptyBoard } from "../build.ts";
import type { Board } from "../problem.ts";

/** Reads a lone number, or OptaPlanner's JSON. */
export function readProblem([source]: readonly Source[]): Board {
  if (looksLikeJson(source)) return readOptaPlanner(Json.parse(source));
  const words = new Scanner(source);
  const size = words.next("the number of queens").count();
  words.end("the number of queens");
  return emptyBoard(size);
}

export function readPlan(board: Board, source: Source): Board {
  const queens = readOneEach(
    source,
    board.queens,
    ({ column }) => `the row for column ${column}`,
    (word, { column }) => ({ column, row: word.integer(0, board.size - 1) }),
  );
  return { ...board, queens };
}

function readOptaPlanner(json: Json): Board {
  const size = json.field("n").count();
  const listed = json.field("queenList").optional?.list(size, size) ?? [];
  const placed = listed.filter((queen) => queen.field("row").optional);
  if (placed.length === 0) return emptyBoard(size);

  const indices = (kind: string): Names<number> => {
    const names = new Names<number>(kind);
    for (const item of json.field(`${kind}List`).list(size, size)) {
      names.add(item.field("id"), item.field("index").integer(0, size - 1));
    }
    return names;
  };
  const [columns, rows] = [indices("column"), indices("row")];
  const queens = [...emptyBoard(size).queens];
  for (const queen of placed) {
    const column = columns.find(queen.field("column"));
    if (queens[column].row !== undefined) throw queen.error(`Column ${column} has a second queen. Each owns one.`);
    queens[column] = { column, row: rows.find(queen.field("row")) };
  }
  return { size, queens };
}
