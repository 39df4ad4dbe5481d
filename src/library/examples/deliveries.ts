import { example as bundled } from "../../examples/deliveries/index.ts";
import type { Prepared } from "../../examples/deliveries/prepare.ts";
import type { Day } from "../../examples/deliveries/tables.ts";
import { type Example, publish } from "../example.ts";

/** A problem of this example, with as much of its plan as is set. */
export type Problem = Day & Prepared;

/** Deliveries: a day's route for each vehicle of a real fleet. */
export const example: Example<Problem> = publish(bundled);
