import { type Entities, hard, type ModelBuilder, same } from "../../engine/index.ts";
import type { Board, Queen } from "./problem.ts";

export function addRules(model: ModelBuilder<Board>, queens: Entities<Required<Queen>, unknown, Queen>): void {
  const placed = model.each(queens);

  model.rule("same-row", "No two queens share a row.", placed.uniquePairs(same("row")).penalize(hard()));

  model.rule(
    "same-ascending-diagonal",
    "No two queens share a rising diagonal.",
    placed.uniquePairs(same(({ column, row }) => column + row)).penalize(hard()),
  );

  model.rule(
    "same-descending-diagonal",
    "No two queens share a falling diagonal.",
    placed.uniquePairs(same(({ column, row }) => column - row)).penalize(hard()),
  );
}
