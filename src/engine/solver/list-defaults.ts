import type { MoveConfig } from "../config/schema.ts";
import type { Lists } from "../model/list-variable.ts";

export function listMoves({ key: variable, elements, owners }: Lists): MoveConfig[] {
  const near = { variable, ...(elements.measurable && { nearby: 10 }) };
  const moves: (MoveConfig | false)[] = [
    { type: "sublistChange", weight: 40, ...near },
    { type: "listChange", weight: 5, variable },
    { type: "sublistSwap", weight: 15, ...near, maximumSize: 2 },
    { type: "twoOpt", weight: 30, ...near },
    owners.size > 1 && { type: "tailSwap", weight: 10, ...near },
    // Each of these two takes as long as hundreds of the others.
    { type: "listRuinAndRecreate", weight: 2, variable },
    owners.size === 1 && elements.measurable && { type: "kOpt", weight: 0.5, variable },
  ];
  return moves.filter((move) => move !== false);
}
