/** `EARTH` takes decimal degrees and gives metres by air. TSPLIB's whole kilometres are too coarse for a town. */
export const DISTANCE_TYPES = ["EUC_2D", "CEIL_2D", "ATT", "GEO", "EXPLICIT", "EARTH"] as const;

/** Where places lie and how far apart they are, as plain data. */
export interface Distances {
  /** The way to measure. */
  readonly type: (typeof DISTANCE_TYPES)[number];
  readonly size: number;
  /** As in the file. With `EXPLICIT` they only serve for drawing, and may be missing. */
  readonly x?: Float64Array;
  readonly y?: Float64Array;
  /** With `EXPLICIT`: the leg from a to b is at `a * size + b`. */
  readonly matrix?: Float64Array;
  /** With `EUC_2D` or `EXPLICIT`: legs, the matrix's too, are counted in this many parts of the file's unit. */
  readonly scale?: number;
}

/** The scale of `EXACT_2D` and of OptaPlanner's datasets. */
export const THOUSANDTHS = 1000;

/** Whether x and y are latitude and longitude. */
export const isOnGlobe = ({ type }: Distances): boolean => type === "GEO" || type === "EARTH";

/** The length of the leg between two places, which count from 0. */
export type LegLength = (a: number, b: number) => number;

/** Measures legs on demand, rounded exactly as TSPLIB does. A place is at distance 0 from itself. */
export function legLength({ type, size, x, y, matrix, scale }: Distances): LegLength {
  if (type === "EXPLICIT") {
    if (!matrix) throw new TypeError("EXPLICIT distances need a matrix.");
    return (a, b) => matrix[a * size + b];
  }
  if (!x || !y) throw new TypeError(`${type} distances need x and y.`);
  return scale && type === "EUC_2D" ? scaledLine(x, y, scale) : FROM_COORDINATES[type](x, y);
}

const scaledLine =
  (x: Float64Array, y: Float64Array, scale: number): LegLength =>
  (a, b) => {
    const dx = x[a] - x[b];
    const dy = y[a] - y[b];
    return Math.floor(scale * Math.sqrt(dx * dx + dy * dy) + 0.5);
  };

/** Every leg between so many places, as an `EXPLICIT` matrix. */
export const matrixOf = (size: number, leg: LegLength): Float64Array =>
  new Float64Array(size * size).map((_, at) => (at % (size + 1) === 0 ? 0 : leg(Math.floor(at / size), at % size)));

/** The same distances, with the places in this order. */
export function reordered(distances: Distances, order: readonly number[]): Distances {
  const { size, x, y, matrix } = distances;
  const inOrder = (values: Float64Array): Float64Array => Float64Array.from(order, (place) => values[place]);
  return {
    ...distances,
    ...(x && y && { x: inOrder(x), y: inOrder(y) }),
    ...(matrix && { matrix: matrixOf(size, (a, b) => matrix[order[a] * size + order[b]]) }),
  };
}

// A closure per type keeps each one free of branches. Math.hypot could differ in the last digit and tip a half.
const FROM_COORDINATES = {
  EUC_2D:
    (x: Float64Array, y: Float64Array): LegLength =>
    (a, b) => {
      const dx = x[a] - x[b];
      const dy = y[a] - y[b];
      return Math.floor(Math.sqrt(dx * dx + dy * dy) + 0.5);
    },
  CEIL_2D:
    (x: Float64Array, y: Float64Array): LegLength =>
    (a, b) => {
      const dx = x[a] - x[b];
      const dy = y[a] - y[b];
      return Math.ceil(Math.sqrt(dx * dx + dy * dy));
    },
  ATT:
    (x: Float64Array, y: Float64Array): LegLength =>
    (a, b) => {
      const dx = x[a] - x[b];
      const dy = y[a] - y[b];
      return Math.ceil(Math.sqrt((dx * dx + dy * dy) / 10));
    },
  GEO: (x: Float64Array, y: Float64Array): LegLength => {
    const latitude = x.map(geoRadians);
    const longitude = y.map(geoRadians);
    return (a, b) => {
      if (a === b) return 0;
      const across = Math.cos(longitude[a] - longitude[b]);
      const apart = Math.cos(latitude[a] - latitude[b]);
      const together = Math.cos(latitude[a] + latitude[b]);
      const cosine = 0.5 * ((1 + across) * apart - (1 - across) * together);
      return Math.floor(6378.388 * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
    };
  },
  EARTH: (x: Float64Array, y: Float64Array): LegLength => {
    const radians = Math.PI / 180;
    const up = x.map((latitude) => Math.sin(latitude * radians));
    const out = x.map((latitude, at) => Math.cos(latitude * radians) * Math.cos(y[at] * radians));
    const east = x.map((latitude, at) => Math.cos(latitude * radians) * Math.sin(y[at] * radians));
    // From the chord, which stays exact for neighbours, where a cosine does not.
    return (a, b) => {
      const dx = out[a] - out[b];
      const dy = east[a] - east[b];
      const dz = up[a] - up[b];
      return Math.round(2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(dx * dx + dy * dy + dz * dz) / 2)));
    };
  },
};

/** The mean radius, in metres. */
const EARTH_RADIUS = 6_371_009;

/** The angle of a `GEO` coordinate, which is written as degrees.minutes. */
export function geoRadians(coordinate: number): number {
  const degrees = Math.trunc(coordinate);
  // biome-ignore lint/suspicious/noApproximativeNumericConstant: TSPLIB's distances are defined with this short pi.
  return (3.141592 * (degrees + (5 * (coordinate - degrees)) / 3)) / 180;
}

const MOST_REMEMBERED = 2048;

/** Remembers legs once they are measured, if there are few enough places for a table of 8 MB. */
export function remembering(leg: LegLength, size: number): LegLength {
  if (size > MOST_REMEMBERED) return leg;
  const table = new Uint16Array(size * size);
  const measure = (a: number, b: number): number => {
    const length = leg(a, b);
    if (length < 2 ** 16) table[a * size + b] = length;
    return length;
  };
  return (a, b) => table[a * size + b] || measure(a, b);
}
