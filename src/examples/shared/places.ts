import type { Variable } from "../../engine/index.ts";

/** The two variables of a timetable. */
export interface Places {
  readonly period: Variable;
  readonly room: Variable;
}
