import type { Board } from "./problem.ts";

/** An empty board. There is only one of each size, so it takes no seed. */
export const generate = (size: number): Board => ({
  size,
  queens: Array.from({ length: size }, (_, column) => ({ column })),
});
