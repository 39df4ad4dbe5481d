import type { Distances } from "../../formats/distances.ts";

/**
 * The depot or a customer. Without windows, a stop is never closed. Times are in the unit of the legs: parts of the
 * file's unit if the distances have a `scale`, else that unit itself with a matrix, and tenths of it without.
 */
export interface Stop {
  /** 0 for the depot, and from 1 for the customers, as in a solution file. */
  readonly index: number;
  readonly name: string;
  /** What a solution file calls it instead, where the file's node numbers have gaps. */
  readonly number?: number;
  readonly demand: number;
  /** A vehicle that comes earlier waits. */
  readonly ready: number;
  /** A vehicle that comes later is late. */
  readonly due: number;
  readonly service: number;
}

export interface Vehicle {
  /** The customers between leaving the depot and coming back. */
  readonly route?: readonly Stop[];
  /** It has broken down, and takes no customers. */
  readonly broken?: boolean;
}

export interface Deliveries {
  readonly name: string;
  readonly depot: Stop;
  readonly customers: readonly Stop[];
  /** All alike, and as many as a plan could want, which may be more than `fleet` allows. */
  readonly vehicles: readonly Vehicle[];
  /** How many vehicles may drive. Missing when there is no limit. */
  readonly fleet?: number;
  readonly capacity: number;
  /** In how many parts of the user's unit demands and the capacity are counted. Missing if they are whole. */
  readonly loadScale?: number;
  /** Whether a customer may go unserved, at a medium cost. */
  readonly allowUnassigned?: boolean;
  readonly hasWindows: boolean;
  /** By stop index. Measure legs with `legsOf`, since windows change the unit. */
  readonly distances: Distances;
}
