/** Where places lie and how far apart they are, as plain data. */
export interface Distances {
  /** TSPLIB's name for the way to measure. */
  readonly type: "EUC_2D" | "CEIL_2D" | "ATT" | "GEO" | "EXPLICIT";
  readonly size: number;
  /** As in the file. With `EXPLICIT` they only serve for drawing, and may be missing. */
  readonly x?: Float64Array;
  readonly y?: Float64Array;
  /** With `EXPLICIT`: the leg from a to b is at `a * size + b`. */
  readonly matrix?: Float64Array;
}
