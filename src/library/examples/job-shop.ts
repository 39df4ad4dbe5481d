import { example as bundled } from "../../examples/job-shop/index.ts";
import type { Workshop } from "../../examples/job-shop/tables.ts";
import { type Example, publish } from "../example.ts";

/** A problem of this example, with as much of its plan as is set. */
export type Problem = Workshop;

/** The job shop: a workshop's orders through its machines. */
export const example: Example<Problem> = publish<Problem>(bundled);
