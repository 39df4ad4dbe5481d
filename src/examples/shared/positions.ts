import { type Distances, geoRadians, isOnGlobe } from "../../formats/distances.ts";
import type { Position } from "../../planner/index.ts";

/** Where a map draws each place of a file. */
export function positionsIn(distances: Distances): (place: { readonly index: number }) => Position | undefined {
  const { x, y, type } = distances;
  if (!x || !y) return () => undefined;
  if (!isOnGlobe(distances)) return ({ index }) => ({ x: x[index], y: y[index] });
  const degrees = (angle: number): number => (type === "GEO" ? (geoRadians(angle) * 180) / Math.PI : angle);
  return ({ index }) => ({ latitude: degrees(x[index]), longitude: degrees(y[index]) });
}
