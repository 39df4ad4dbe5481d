import { InputError } from "../../formats/input-error.ts";
import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { whole } from "../../planner/what-ifs/edit-fields.ts";
import { edit, editOf, subjects } from "../shared/define-edit.ts";
import { queenName } from "./labels.ts";
import { listing } from "./listing.ts";
import type { Board } from "./problem.ts";

const QUEENS = subjects<Board>("queens", "queen", ({ queens }) => queens.map(queenName));

/** The queens that are still on the board keep their rows. */
function resized({ queens }: Board, size: number): Board {
  if (size < 1) throw new InputError("A board needs at least one column. Shrink it by less.");
  return {
    size,
    queens: Array.from({ length: size }, (_, column) =>
      (queens[column]?.row ?? size) < size ? queens[column] : { column },
    ),
  };
}

export const edits: NaturalEdit<Board>[] = [
  edit({
    name: "board-grows",
    title: "The board grows",
    form: ({ size }: Board) => ({
      by: whole("Further rows and columns", 1, 1, Math.max(1, listing.sizes.most - size)),
    }),
    change: (board, { by }) => resized(board, board.size + by),
  }),
  edit({
    name: "board-shrinks",
    title: "The board shrinks",
    form: (_: Board) => ({ by: whole("Fewer rows and columns", 1, 1) }),
    change: (board, { by }) => resized(board, board.size - by),
  }),
  editOf(QUEENS, {
    name: "queen-falls",
    title: "A queen is knocked off",
    only: ({ queens }, column) => queens[column].row !== undefined,
    change: (board, column) => ({ ...board, queens: board.queens.with(column, { column }) }),
  }),
];
