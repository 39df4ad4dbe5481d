import { balancing } from "./balancing.ts";
import { choosing } from "./choosing.ts";
import { colouring } from "./colouring.ts";
import { covering } from "./covering.ts";
import { locating } from "./locating.ts";
import { matching } from "./matching.ts";
import { packing } from "./packing.ts";
import { partitioning } from "./partitioning.ts";
import type { Generate } from "./problem.ts";
import { selecting } from "./selecting.ts";
import { staffing } from "./staffing.ts";

/** The search's constants were chosen with the first five in view. The others only check them: do not tune on those. */
export const UNTUNED: Readonly<Record<string, Generate>> = {
  covering,
  packing,
  colouring,
  partitioning,
  matching,
  choosing,
  locating,
  balancing,
  selecting,
  staffing,
};

/** How far a score's last level is from the optimum, in percent. */
export const gapOf = (levels: readonly number[], optimum: number): number =>
  (100 * (optimum - levels[levels.length - 1])) / Math.abs(optimum);
