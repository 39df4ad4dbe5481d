import { type Distances, isOnGlobe, type LegLength } from "../../formats/distances.ts";

const LEGS_MEASURED = 400_000;
const MOST_SAMPLES = 200;
const MOST_ON_GLOBE = 2000;

/** The mean distance from a place to its `rank`-th nearest, from a sample. It tells how long the legs of a good plan are. */
export function spacing(leg: LegLength, size: number, rank: number): number {
  const samples = Math.min(size, MOST_SAMPLES, Math.ceil(LEGS_MEASURED / size));
  let sum = 0;
  for (let sample = 0; sample < samples; sample++) {
    const place = Math.floor(((sample + 0.5) * size) / samples);
    const nearest: number[] = [];
    for (let other = 0; other < size; other++) {
      const length = leg(place, other);
      if (other === place || (nearest.length === rank && length >= nearest[rank - 1])) continue;
      nearest[Math.min(nearest.length, rank - 1)] = length;
      nearest.sort((a, b) => a - b);
    }
    sum += nearest.at(-1) ?? 0;
  }
  return Math.max(1, sum / samples);
}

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
