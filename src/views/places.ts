import { extent, range } from "d3-array";
import { type GeoProjection, geoAzimuthalEqualArea, geoCentroid, geoDistance, geoNaturalEarth1 } from "d3-geo";
import { type Distances, geoRadians, isOnGlobe, isSymmetric } from "../formats/distances.ts";
import type { Point } from "./interaction.ts";
import type { Size } from "./use-size.ts";

/** Points ready to draw: x runs right and y down, both from 0. */
export interface Places extends Size {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The file had no coordinates, so they were estimated from its distances. */
  readonly estimated: boolean;
  /** Some leg is longer one way than the other, so a route's direction matters. */
  readonly isOneWay?: boolean;
  /** For places on the globe: from longitude and latitude to x and y. */
  readonly projection?: GeoProjection;
  /** On a map of the whole world: the length of the equator, after which x comes round again. */
  readonly equator?: number;
  /** From a point of the drawing back to the file's coordinates, if it has any there. */
  locate(point: Point): Point | undefined;
}

/** Lays places out with north up. `latitudeFirst` is for flat files that hold latitude, then longitude. */
export function layOut(distances: Distances, latitudeFirst = false): Places {
  const { x, y } = distances;
  if (isOnGlobe(distances) && x && y) return onMap(x, y, distances.type === "GEO");
  const [east, north] = !x || !y ? estimate(distances) : latitudeFirst ? [y, x] : [x, y];
  const [left = 0, right = 0] = extent(east);
  const [bottom = 0, top = 0] = extent(north);
  return {
    x: east.map((value) => value - left),
    y: north.map((value) => top - value),
    width: right - left,
    height: top - bottom,
    estimated: !x || !y,
    isOneWay: !isSymmetric(distances),
    locate(point) {
      if (!x || !y) return undefined;
      const [across, up] = [left + point.x, top - point.y];
      return latitudeFirst ? { x: up, y: across } : { x: across, y: up };
    },
  };
}

function onMap(latitudes: Float64Array, longitudes: Float64Array, inMinutes: boolean): Places {
  const degrees = (coordinate: number): number => (inMinutes ? (geoRadians(coordinate) * 180) / Math.PI : coordinate);
  const written = (angle: number): number =>
    inMinutes ? Math.trunc(angle) + Math.trunc((angle % 1) * 60) / 100 : angle;
  const coordinates = Array.from(latitudes, (latitude, at): [number, number] => [
    degrees(longitudes[at]),
    degrees(latitude),
  ]);
  const [east, north] = geoCentroid({ type: "MultiPoint", coordinates });
  // Written so that places all round the globe, which have no centre, count as worldwide.
  const isWorldwide = !coordinates.every((point) => geoDistance(point, [east, north]) < 1);
  const projection = isWorldwide ? geoNaturalEarth1() : geoAzimuthalEqualArea().rotate([-east, -north]).clipAngle(80);
  projection.scale(6378).translate([0, 0]);
  const points = coordinates.map((point) => projection(point) ?? [0, 0]);
  const [left = 0, right = 0] = extent(points, (point) => point[0]);
  const [top = 0, bottom = 0] = extent(points, (point) => point[1]);
  const reach = Math.max(right - left, bottom - top, 100);
  projection.translate([-left, -top]).clipExtent([
    [-reach, -reach],
    [2 * reach, 2 * reach],
  ]);
  const eastOf = (longitude: number): number => projection([longitude, 0])?.[0] ?? 0;
  return {
    x: Float64Array.from(points, (point) => point[0] - left),
    y: Float64Array.from(points, (point) => point[1] - top),
    width: right - left,
    height: bottom - top,
    estimated: false,
    projection,
    equator: isWorldwide ? 2 * (eastOf(180) - eastOf(0)) : undefined,
    locate({ x, y }) {
      const [longitude = Number.NaN, latitude = Number.NaN] = projection.invert?.([x, y]) ?? [];
      // Beyond the edge of the world, the inverse is some other place.
      const [backX, backY] = projection([longitude, latitude]) ?? [Number.NaN, Number.NaN];
      return Math.hypot(backX - x, backY - y) < 1 ? { x: written(latitude), y: written(longitude) } : undefined;
    },
  };
}

/** Classical multidimensional scaling (Torgerson 1952), its two axes found by power iteration. */
function estimate({ size, matrix = new Float64Array(size * size) }: Distances): Float64Array[] {
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, at) => sum + value * b[at], 0);
  const centred = (vector: Float64Array): Float64Array => {
    const mean = vector.reduce((sum, value) => sum + value, 0) / size;
    return vector.map((value) => value - mean);
  };
  // A drawing has one distance for both ways.
  const apart = (a: number, b: number): number => (matrix[a * size + b] + matrix[b * size + a]) / 2;
  const axes: Float64Array[] = [];
  for (const pace of [1, 2]) {
    let axis = centred(Float64Array.from(range(size), (at) => Math.sin(pace * (at + 1))));
    let strength = 0;
    for (let round = 0; round < 30; round++) {
      const last = axis;
      axis = centred(
        last.map((_, from) => last.reduce((sum, value, to) => sum - (apart(from, to) ** 2 * value) / 2, 0)),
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
