import { type Distances, isOnGlobe } from "../../formats/distances.ts";
import { InputError } from "../../formats/input-error.ts";
import { LIMITS } from "../../formats/limits.ts";
import type { EditField } from "../../planner/what-ifs/edit.ts";

type Point = readonly [x: number, y: number];
type Coordinate = Omit<Extract<EditField, { type: "number" }>, "name">;

/** The fields of a place, at `point` or else in the middle of the others. */
export function pointFields(distances: Distances, point?: Point): Record<"x" | "y", Coordinate> {
  const { type, x, y } = distances;
  if (type === "EXPLICIT" || !x || !y) {
    throw new InputError(
      "This problem's distances come from a table, so a new position has none. Edit the table in its file.",
    );
  }
  const onGlobe = isOnGlobe(distances);
  const field = (label: string, all: Float64Array, limit: number, given?: number): Coordinate => {
    const value = given ?? all.reduce((sum, each) => sum + each, 0) / all.length;
    const most = onGlobe ? limit : LIMITS.quantity;
    return { type: "number", label, initial: Number(value.toFixed(onGlobe ? 5 : 2)), least: -most, most, whole: false };
  };
  return {
    x: field(onGlobe ? "Latitude" : "x", x, 90, point?.[0]),
    y: field(onGlobe ? "Longitude" : "y", y, 180, point?.[1]),
  };
}

export const pointAt = ({ x, y }: Distances, place: number): Point | undefined => x && y && [x[place], y[place]];

/** With a place at a new position. The number after the last adds one. */
export function withPlace(distances: Distances, place: number, point: { x: number; y: number }): Distances {
  const size = Math.max(distances.size, place + 1);
  const along = (axis: "x" | "y"): Float64Array =>
    Float64Array.from({ length: size }, (_, at) => (at === place ? point[axis] : (distances[axis]?.[at] ?? 0)));
  return { ...distances, size, x: along("x"), y: along("y") };
}

export function withoutPlace({ type, size, x, y, matrix, scale }: Distances, place: number): Distances {
  const others = (_: number, at: number): boolean => at !== place;
  return {
    type,
    size: size - 1,
    ...(scale && { scale }),
    ...(x && y && { x: x.filter(others), y: y.filter(others) }),
    ...(matrix && { matrix: matrix.filter((_, at) => at % size !== place && Math.floor(at / size) !== place) }),
  };
}

/** The numbered places without one, and a way to carry a route over to them. The first of `places` has number 1. */
export function renumbered<Place extends { readonly index: number }>(
  places: readonly Place[],
  gone: Place,
): { places: Place[]; carry(route: readonly Place[]): Place[] } {
  const left = places.filter((place) => place !== gone).map((place, at) => ({ ...place, index: at + 1 }));
  return {
    places: left,
    carry: (route) =>
      route.flatMap(({ index }) => (index === gone.index ? [] : left[index - (index < gone.index ? 1 : 2)])),
  };
}
