import type { LegLength } from "./distances.ts";

/** A place's two or three coordinates. */
type Point = readonly number[];

const gaps = (a: Point, b: Point): number[] => a.map((value, axis) => Math.abs(value - b[axis]));
const nearest = (length: number): number => Math.floor(length + 0.5);
const line = (a: Point, b: Point): number => Math.sqrt(gaps(a, b).reduce((sum, gap) => sum + gap * gap, 0));
const manhattan = (a: Point, b: Point): number => nearest(gaps(a, b).reduce((sum, gap) => sum + gap, 0));
const maximum = (a: Point, b: Point): number => nearest(Math.max(...gaps(a, b)));

/** Whole metres between decimal degrees, as the World TSP defines them. */
function geom(a: Point, b: Point): number {
  const [north, east, otherNorth, otherEast] = [...a, ...b].map((degrees) => (Math.PI * degrees) / 180);
  const [sine, cosine] = [Math.sin((east - otherEast) / 2) ** 2, Math.cos((east - otherEast) / 2) ** 2];
  const across = Math.cos(otherNorth) * Math.sin(east - otherEast);
  const along = Math.sin(north + otherNorth) * sine - Math.sin(north - otherNorth) * cosine;
  const towards = Math.cos(north - otherNorth) * cosine - Math.cos(north + otherNorth) * sine;
  return Math.floor(6_378_388 * Math.atan2(Math.sqrt(across * across + along * along), towards) + 1);
}

/** The rarer edge weight types of TSPLIB and its successors. Their legs are worked out once, into a matrix. */
export const RARE_EDGE_WEIGHTS = {
  FLOOR_2D: (a: Point, b: Point): number => Math.floor(line(a, b)),
  MAN_2D: manhattan,
  MAX_2D: maximum,
  GEOM: geom,
  EUC_3D: (a: Point, b: Point): number => nearest(line(a, b)),
  MAN_3D: manhattan,
  MAX_3D: maximum,
} as const;

export const rareLegs =
  (type: keyof typeof RARE_EDGE_WEIGHTS, points: readonly Point[]): LegLength =>
  (a, b) =>
    RARE_EDGE_WEIGHTS[type](points[a], points[b]);
