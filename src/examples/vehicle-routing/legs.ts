import { type LegLength, legLength } from "../../formats/distances.ts";
import type { Deliveries } from "./problem.ts";

/** With time windows, times and distances are counted in tenths. */
export const TENTHS = 10;

/** The length of a leg, which is also its driving time. With windows it is cut off, not rounded, as DIMACS does. */
export function legsOf({ distances, hasWindows }: Pick<Deliveries, "distances" | "hasWindows">): LegLength {
  const { x, y } = distances;
  if (!hasWindows || !x || !y) return legLength(distances);
  return (a, b) => {
    const dx = x[a] - x[b];
    const dy = y[a] - y[b];
    return Math.floor(TENTHS * Math.sqrt(dx * dx + dy * dy));
  };
}
