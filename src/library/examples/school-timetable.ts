import { example as bundled } from "../../examples/school-timetable/index.ts";
import type { School } from "../../examples/school-timetable/school.ts";
import { type Example, publish } from "../example.ts";

/** A problem of this example, with as much of its plan as is set. */
export type Problem = School;

/** A school's week: a period and a room for every lesson. */
export const example: Example<Problem> = publish(bundled);
