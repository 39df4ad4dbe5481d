import { defineModel } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { toFreeRow } from "./fast-paths/moves.ts";
import { queenName } from "./labels.ts";
import type { Board } from "./problem.ts";
import { addRules } from "./rules.ts";

const RULES = ["same-row", "same-ascending-diagonal", "same-descending-diagonal"];

export const model = defineModel<Board>((model, { size }) => {
  // The middle of the board lies on the longest diagonals, so it is the hardest to fill.
  const offCentre = (line: number): number => Math.abs(2 * line + 1 - size);
  const queens = model.entities(
    "queens",
    { row: { values: Array.from({ length: size }, (_, row) => row), strength: offCentre } },
    { difficulty: ({ column }) => -offCentre(column) },
  );
  addRules(model, queens);
  model.label("queens", queenName);
  model.labelValue(queens.variables.row, (row) => `Row ${row + 1}`);
  model.shortfall(RULES, () =>
    size === 2 || size === 3
      ? `Row 2 needs a queen, and on a board of ${size} she attacks every square of the column next to hers.`
      : undefined,
  );
  model.move("toFreeRow", (move) => toFreeRow(move, queens.variables.row));
  // A further queen never ends an attack.
  boundByGrowing(model, RULES);
  model.defaults({
    construction: { type: "construction", algorithm: "firstFit", sample: 16, pickEarly: true },
    // Near the end, a queen drawn at random is almost never one that is under attack.
    moves: {
      type: "union",
      moves: [
        { type: "change", inConflict: 1 },
        { type: "swap", inConflict: 1 },
        { type: "custom", name: "toFreeRow" },
      ],
    },
  });
});
