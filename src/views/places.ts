import { extent, range } from "d3-array";
import type { Distances } from "../formats/distances.ts";
import type { Size } from "./use-size.ts";

/** Points ready to draw: x runs right and y down, both from 0. */
export interface Places extends Size {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The file had no coordinates, so they were estimated from its distances. */
  readonly estimated: boolean;
}

/** Lays places out with north up. `latitudeFirst` is for flat files that hold latitude, then longitude. */
export function layOut(distances: Distances, latitudeFirst = distances.type === "GEO"): Places {
  const { x, y } = distances;
  const [east, north] = !x || !y ? estimate(distances) : latitudeFirst ? [y, x] : [x, y];
  const [left = 0, right = 0] = extent(east);
  const [bottom = 0, top = 0] = extent(north);
  return {
    x: east.map((value) => value - left),
    y: north.map((value) => top - value),
    width: right - left,
    height: top - bottom,
    estimated: !x || !y,
  };
}

/** Classical multidimensional scaling (Torgerson 1952), its two axes found by power iteration. */
function estimate({ size, matrix = new Float64Array(size * size) }: Distances): Float64Array[] {
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, at) => sum + value * b[at], 0);
  const centred = (vector: Float64Array): Float64Array => {
    const mean = vector.reduce((sum, value) => sum + value, 0) / size;
    return vector.map((value) => value - mean);
  };
  const axes: Float64Array[] = [];
  for (const pace of [1, 2]) {
    let axis = centred(Float64Array.from(range(size), (at) => Math.sin(pace * (at + 1))));
    let strength = 0;
    for (let round = 0; round < 30; round++) {
      const last = axis;
      axis = centred(
        last.map((_, from) => last.reduce((sum, value, to) => sum - (matrix[from * size + to] ** 2 * value) / 2, 0)),
      );
      for (const earlier of axes) {
        const overlap = dot(axis, earlier) / (dot(earlier, earlier) || 1);
        axis = axis.map((value, at) => value - overlap * earlier[at]);
      }
      strength = Math.sqrt(dot(axis, axis)) || 1;
      axis = axis.map((value) => value / strength);
    }
    axes.push(axis.map((value) => value * Math.sqrt(strength)));
  }
  return axes;
}
