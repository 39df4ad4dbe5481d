import { Random } from "../../engine/index.ts";
import { scatter, townNames } from "../shared/towns.ts";
import { buildTrip } from "./build.ts";
import type { Trip } from "./problem.ts";

/** A trip through made-up towns. Any order is a tour. */
export function generate(size: number, seed: number): Trip {
  const random = new Random(seed);
  const { x, y } = scatter(size, random);
  const distances = { type: "EUC_2D", size, x, y } as const;
  return buildTrip(`Generated trip, ${size} cities, seed ${seed}`, townNames(size, random), distances);
}
