import { example as bundled } from "../../examples/project-scheduling/index.ts";
import type { Programme } from "../../examples/project-scheduling/tables.ts";
import { type Example, publish } from "../example.ts";

/** A problem of this example, with as much of its plan as is set. */
export type Problem = Programme;

/** Project scheduling: tasks with links, people and equipment. */
export const example: Example<Problem> = publish<Problem>(bundled);
