export { InputError } from "../formats/input-error.ts";
export type { Source } from "../formats/source.ts";
export {
  addDays,
  addMinutes,
  addMonths,
  atTime,
  datesFrom,
  datesOfMonth,
  daysBetween,
  minutesBetween,
  month,
  weekdayOf,
  zone,
} from "./day/dates.ts";
export type { Cells, Duty, Handout, RuleSentence, Shown, Strength, Summary, Unplaced } from "./day/declaration.ts";
export { type DefinedPlanner as Planner, definePlanner, defineStoredPlanner } from "./define.ts";
export type { Lookup, Server } from "./lookup.ts";
export type { OwnViewProps } from "./own-view.ts";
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
export { clock, exactClock, readClock } from "./tables/values.ts";
export { bars } from "./views/bars.ts";
export { grid, type SpotNote } from "./views/grid.ts";
export { map, type Position } from "./views/map.ts";
export { tableView } from "./views/table.ts";
export { type Moment, type TimelineOptions, type TimelinePart, timeline } from "./views/timeline.ts";
export { type Presentation, reactView, type View } from "./views/view.ts";
export type { Trial, TrialResult } from "./what-ifs/edit.ts";
