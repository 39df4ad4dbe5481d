import { type Entities, hard, type ModelBuilder, type Pair, same } from "../../engine/index.ts";
import { queenName } from "./labels.ts";
import type { Board, Queen } from "./problem.ts";

const both = ({ left, right }: Pair<Required<Queen>, Required<Queen>>): string =>
  `${queenName(left)} on row ${left.row + 1} and ${queenName(right)} on row ${right.row + 1}`;

export function addRules(model: ModelBuilder<Board>, queens: Entities<Required<Queen>, unknown, Queen>): void {
  const placed = model.each(queens);

  model.rule(
    "same-row",
    "No two queens share a row.",
    placed
      .uniquePairs(same("row"))
      .penalize(hard())
      .explain(({ left, right }) => `${queenName(left)} and ${queenName(right)} are both on row ${left.row + 1}.`),
  );

  model.rule(
    "same-ascending-diagonal",
    "No two queens share a rising diagonal.",
    placed
      .uniquePairs(same(({ column, row }) => column + row))
      .penalize(hard())
      .explain((pair) => `${both(pair)} share a rising diagonal.`),
  );

  model.rule(
    "same-descending-diagonal",
    "No two queens share a falling diagonal.",
    placed
      .uniquePairs(same(({ column, row }) => column - row))
      .penalize(hard())
      .explain((pair) => `${both(pair)} share a falling diagonal.`),
  );
}
