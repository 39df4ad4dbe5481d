import { type Presentation, reactView } from "../../planner/index.ts";
import type { Board } from "./problem.ts";

export const presentation: Presentation<Board> = {
  about: [
    "A chess queen attacks along her row, her column and both diagonals.",
    "The board has as many queens as columns, and each queen stays in her own column.",
    "The solver chooses a row for each.",
    "Every pair on one row or diagonal breaks a must, even with a third queen between them.",
    "Only boards of 2 and 3 have no solution. A formula for the others is known, but here they are searched.",
  ],
  credits: "Max Bezzel set the puzzle for eight queens in 1848. It is the first example of Drools Planner.",
  views: [reactView("n-queens")],
};
