import { example as bundled } from "../../examples/staff-rota/index.ts";
import { type Example, type ProblemOf, publish } from "../example.ts";

/** A problem of this example, with as much of its plan as is set. */
export type Problem = ProblemOf<typeof bundled>;

/** A staff rota: who works which shift on each date. */
export const example: Example<Problem> = publish(bundled);
