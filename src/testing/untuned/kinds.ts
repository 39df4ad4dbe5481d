import { choosing } from "./choosing.ts";
import { colouring } from "./colouring.ts";
import { covering } from "./covering.ts";
import { locating } from "./locating.ts";
import { packing } from "./packing.ts";
import { partitioning } from "./partitioning.ts";
import type { Generate } from "./problem.ts";

/** The search's constants were chosen with the first three in view. The others only check them: do not tune on those. */
export const UNTUNED: Readonly<Record<string, Generate>> = {
  covering,
  packing,
  colouring,
  choosing,
  locating,
  partitioning,
};

/** How far a score's last level is from the optimum, in percent. */
export const gapOf = (levels: readonly number[], optimum: number): number =>
  (100 * (optimum - levels[levels.length - 1])) / Math.abs(optimum);
