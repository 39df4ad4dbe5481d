import { emptyBoard } from "./build.ts";
import type { Board } from "./problem.ts";

/** There is only one board of each size, so it takes no seed. */
export const generate = (size: number): Board => emptyBoard(size);
