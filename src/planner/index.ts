export { InputError } from "../formats/input-error.ts";
export type { Source } from "../formats/source.ts";
export { type DefinedPlanner as Planner, definePlanner, defineStoredPlanner } from "./define.ts";
export {
  across,
  angle,
  type Column,
  choice,
  date,
  dateTime,
  decimal,
  flag,
  many,
  notation,
  one,
  ordinal,
  text,
  time,
  whole,
} from "./tables/column.ts";
export type { Fault } from "./tables/read.ts";
export { type Data, type InputData, table } from "./tables/types.ts";
