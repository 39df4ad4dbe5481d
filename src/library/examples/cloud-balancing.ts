import { example as bundled } from "../../examples/cloud-balancing/index.ts";
import type { Cloud } from "../../examples/cloud-balancing/problem.ts";
import { type Example, publish } from "../example.ts";

/** A problem of this example, with as much of its plan as is set. */
export type Problem = Readonly<Omit<Cloud, "computers" | "processes">> & {
  readonly computers: readonly Readonly<Cloud["computers"][number]>[];
  readonly processes: readonly Readonly<Cloud["processes"][number]>[];
};

/** Cloud balancing: a computer for each process. */
export const example = publish(bundled) as unknown as Example<Problem>;
