import type { Distances } from "../../formats/distances.ts";

/** `index` is the city's position in the file, from 0. */
export interface City {
  readonly index: number;
  readonly name: string;
  /** What a tour file calls it, where the cities are not simply numbered from 1. */
  readonly number?: number;
}

export interface Salesman {
  /** The cities between leaving home and coming back. */
  readonly route?: readonly City[];
}

export interface Trip {
  readonly name: string;
  /** The file's first city. A closed tour may start anywhere, so this one stays put. */
  readonly home: City;
  /** All the other cities. */
  readonly cities: readonly City[];
  /** Exactly one. */
  readonly salesmen: readonly Salesman[];
  /** By city index. */
  readonly distances: Distances;
}
