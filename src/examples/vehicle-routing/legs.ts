import { type LegLength, legLength } from "../../formats/distances.ts";
import type { Deliveries } from "./problem.ts";

type Measured = Pick<Deliveries, "distances" | "hasWindows">;

/** With time windows, straight lines and times are counted in tenths, unless the problem has a scale of its own. */
export const TENTHS = 10;

const isInTenths = ({ distances: { type, scale }, hasWindows }: Measured): boolean =>
  hasWindows && type !== "EXPLICIT" && scale === undefined;

/** In how many parts of the file's unit legs and times are counted. */
export const scaleOf = (problem: Measured): number => (isInTenths(problem) ? TENTHS : (problem.distances.scale ?? 1));

/** The length of a leg, which is also its driving time. In tenths it is cut off, not rounded, as DIMACS does. */
export function legsOf(problem: Measured): LegLength {
  const { x, y } = problem.distances;
  if (!isInTenths(problem) || !x || !y) return legLength(problem.distances);
  return (a, b) => {
    const dx = x[a] - x[b];
    const dy = y[a] - y[b];
    return Math.floor(TENTHS * Math.sqrt(dx * dx + dy * dy));
  };
}
