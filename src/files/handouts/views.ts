import type { DisplayTable } from "../../planner/day/display.ts";
import type { Planner } from "../../planner/planner.ts";

export const viewTables = <Problem>(_planner: Planner<Problem>, _plan: Problem): DisplayTable[] => [];
