import type { MoveConfig } from "../engine/index.ts";

/** Every kind of move on a list. The slow ones come seldom, so that the others get their share of a move limit. */
export const EVERY_LIST_MOVE: MoveConfig = {
  type: "union",
  moves: [
    { type: "listChange" },
    { type: "listSwap" },
    { type: "sublistChange", nearby: 5 },
    { type: "sublistSwap" },
    { type: "twoOpt" },
    { type: "tailSwap" },
    { type: "listRuinAndRecreate", weight: 0.3 },
    { type: "kOpt", weight: 0.03 },
  ],
};
