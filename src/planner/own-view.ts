import type { DefinedPlanner } from "./define.ts";

/** What a planner's own React view gets. `Of` is the planner's type. */
export interface OwnViewProps<Of extends DefinedPlanner<unknown>> {
  /** The problem with the plan on screen, in which any planned column may still be empty. */
  readonly plan: ReturnType<Of["fromJson"]>;
  /** The row of `plan` that the user is looking at. */
  readonly selected?: object;
  /** Shows what a row of `plan` costs, where else it could go, and lets the user pin or move it. */
  select(row?: object): void;
}
