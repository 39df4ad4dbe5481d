import { type Distances, isOnGlobe, type LegLength } from "../../formats/distances.ts";

const MOST_ON_GLOBE = 2000;

interface Place {
  readonly index: number;
}

/** What the solver needs to find the places near a place. */
export function nearbyBy(
  distances: Distances,
  leg: LegLength,
): { distance(a: Place, b: Place): number; point?(place: Place): [number, number] } {
  const { type, x, y } = distances;
  const distance = (a: Place, b: Place): number => leg(a.index, b.index);
  // A matrix need not follow its drawing, and no plane holds the whole globe, though it must do for very many places.
  const isFlat = type !== "EXPLICIT" && (!isOnGlobe(distances) || (x?.length ?? 0) > MOST_ON_GLOBE);
  return x && y && isFlat ? { distance, point: ({ index }) => [x[index], y[index]] } : { distance };
}
