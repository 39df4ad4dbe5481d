import type { MoveConfig } from "../config/schema.ts";
import type { Lists } from "../model/list-variable.ts";

export function listMoves({ key: variable, elements, owners }: Lists): MoveConfig[] {
  const near = { variable, ...(elements.measurable && { nearby: 10 }) };
  const moves: (MoveConfig | false)[] = [
    { type: "sublistChange", ...near },
    { type: "listChange", variable },
    { type: "sublistSwap", ...near, maximumSize: 2 },
    { type: "twoOpt", ...near },
    owners.size > 1 && { type: "tailSwap", ...near },
    { type: "listRuinAndRecreate", variable },
    owners.size === 1 && elements.measurable && { type: "kOpt", variable },
  ];
  return moves.filter((move) => move !== false);
}
