import { extent } from "d3-array";
import {
  type GeoProjection,
  geoAzimuthalEqualArea,
  geoCentroid,
  geoDistance,
  geoMercator,
  geoNaturalEarth1,
} from "d3-geo";
import type { MapPicture } from "../../planner/views/map.ts";
import type { Point } from "../interaction.ts";
import type { Size } from "../use-size.ts";

/** Points ready to draw: x runs right and y down, both from 0. */
export interface Places extends Size {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** For places on the globe: from longitude and latitude to x and y. */
  readonly projection?: GeoProjection;
  /** There too: a few of them, as longitude and latitude. */
  readonly samples?: readonly [number, number][];
  /** On a map of the whole world: the length of the equator, after which x comes round again. */
  readonly equator?: number;
  /** From a point of the drawing back to the file's coordinates, if it has any there. */
  locate(point: Point): Point | undefined;
}

const SAMPLES = 5;

/** Lays places out with north up. `latitudeFirst` is for flat files that hold latitude, then longitude. */
export function layOut(picture: MapPicture, latitudeFirst: boolean, forTiles: boolean): Places {
  const { x, y, estimated } = picture;
  if (picture.isOnGlobe) return onMap(picture, forTiles);
  const [east, north] = latitudeFirst ? [y, x] : [x, y];
  const [left = 0, right = 0] = extent(east);
  const [bottom = 0, top = 0] = extent(north);
  return {
    x: east.map((value) => value - left),
    y: north.map((value) => top - value),
    width: right - left,
    height: top - bottom,
    locate(point) {
      if (estimated) return undefined;
      const [across, up] = [left + point.x, top - point.y];
      return latitudeFirst ? { x: up, y: across } : { x: across, y: up };
    },
  };
}

function onMap({ x: latitudes, y: longitudes, inMinutes }: MapPicture, forTiles: boolean): Places {
  const written = (angle: number): number =>
    inMinutes ? Math.trunc(angle) + Math.trunc((angle % 1) * 60) / 100 : angle;
  const coordinates = Array.from(latitudes, (latitude, at): [number, number] => [longitudes[at], latitude]);
  const [east, north] = geoCentroid({ type: "MultiPoint", coordinates });
  // Written so that places all round the globe, which have no centre, count as worldwide.
  const isWorldwide = !coordinates.every((point) => geoDistance(point, [east, north]) < 1);
  const projection = forTiles
    ? geoMercator()
    : isWorldwide
      ? geoNaturalEarth1()
      : geoAzimuthalEqualArea().rotate([-east, -north]).clipAngle(80);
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
    samples: coordinates.filter((_, at) => at % Math.ceil(coordinates.length / SAMPLES) === 0),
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
