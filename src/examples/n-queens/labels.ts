import type { Queen } from "./problem.ts";

export const queenName = ({ column }: Queen): string => `Queen ${column + 1}`;
