import type { Board } from "./problem.ts";

export const emptyBoard = (size: number): Board => ({
  size,
  queens: Array.from({ length: size }, (_, column) => ({ column })),
});

export const withoutPlan = ({ size }: Board): Board => emptyBoard(size);
