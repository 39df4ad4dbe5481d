import { DISTANCE_TYPES, type Distances } from "./distances.ts";
import type { Json } from "./json.ts";
import { checkCount, LIMITS } from "./limits.ts";
import { readScale, readScaled } from "./scale.ts";

/** The fields that a routing problem's JSON spends on distances. Coordinates go with each place: see `pointOf`. */
export function distancesToJson({ type, size, matrix, scale }: Distances): {
  distance: string;
  scale?: number;
  matrix?: number[][];
} {
  const row = (_: unknown, index: number): number[] =>
    Array.from(matrix?.subarray(index * size, (index + 1) * size) ?? [], (leg) => leg / (scale ?? 1));
  return { distance: type, scale, matrix: matrix && Array.from({ length: size }, row) };
}

export const pointOf = ({ x, y }: Distances, place: number): { x?: number; y?: number } => ({
  x: x?.[place],
  y: y?.[place],
});

export function distancesFromJson(
  fields: { distance: Json; scale: Json; matrix: Json },
  places: readonly { x: Json; y: Json }[],
): Distances {
  const type = fields.distance.choice(DISTANCE_TYPES);
  const size = places.length;
  const [north, east] = type === "EARTH" ? [90, 180] : [];
  const within = (value: Json, most?: number): number => value.number(most && -most, most);
  const points = (type !== "EXPLICIT" || places.some(({ x, y }) => x.optional ?? y.optional)) && {
    x: Float64Array.from(places, ({ x }) => within(x, north)),
    y: Float64Array.from(places, ({ y }) => within(y, east)),
  };
  const scale = fields.scale.optional && readScale(fields.scale);
  if (scale && type !== "EUC_2D" && type !== "EXPLICIT") {
    throw fields.scale.error("A scale goes only with straight lines or a table of distances. Remove it.");
  }
  if (type !== "EXPLICIT") {
    if (fields.matrix.optional) throw fields.distance.mismatch('"EXPLICIT" when there is a matrix');
    return { type, size, ...points, ...(scale && { scale }) };
  }
  checkCount(size, LIMITS.matrixRows, "places with a table of distances", fields.distance);
  const rows = fields.matrix
    .list(size, size)
    .map((row) => Float64Array.from(row.list(size, size), (leg) => readScaled(leg, scale ?? 1)));
  const matrix = new Float64Array(size * size);
  for (const [place, row] of rows.entries()) {
    row[place] = 0;
    matrix.set(row, place * size);
  }
  return { type, size, ...points, matrix, ...(scale && { scale }) };
}
