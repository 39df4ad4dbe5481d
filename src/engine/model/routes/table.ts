import type { ListRestrictions } from "../list-restrictions.ts";
import type { Lists } from "../list-variable.ts";
import type { Legs } from "./legs.ts";

/** What routes can cost, in the order in which their rules are declared. */
export const ROUTE_RULES = [
  "capacity",
  "fleetSize",
  "timeWindow",
  "workingTime",
  "range",
  "skill",
  "shipment",
  "unserved",
  "prizes",
  "travel",
  "vehicles",
  "hours",
] as const;
export type RouteRule = (typeof ROUTE_RULES)[number];

/** Positions in `ROUTE_RULES`. */
export const CAPACITY = 0;
export const FLEET_SIZE = 1;
export const TIME_WINDOW = 2;
export const WORKING_TIME = 3;
export const RANGE = 4;
export const SKILL = 5;
export const SHIPMENT = 6;
export const UNSERVED = 7;
export const PRIZES = 8;
export const TRAVEL = 9;
export const VEHICLES = 10;
export const HOURS = 11;

/** A break that starts between two times. A driver who is back by the second needs none. */
export interface TimedBreak {
  readonly from: number;
  readonly to: number;
  readonly duration: number;
}

/** A break after every so much driving. */
export interface DrivingBreak {
  readonly after: number;
  readonly duration: number;
}

/** A limit that does not apply is Infinity. */
export interface Vehicle {
  /** Places, which are numbered after the stops. */
  readonly start: number;
  readonly end: number;
  /** By kind of load. */
  readonly capacities: readonly number[];
  /** The shift. */
  readonly from: number;
  readonly to: number;
  readonly longestTime: number;
  readonly longestDistance: number;
  /** The earliest first. */
  readonly breaks: readonly TimedBreak[];
  readonly rest: DrivingBreak | undefined;
  readonly fixedCost: number;
  readonly distanceCost: number;
  readonly timeCost: number;
}

/** One kind of load, by stop. */
export interface Load {
  readonly name: string;
  /** What a vehicle must have on board from the start. */
  readonly initial: Float64Array;
  /** What it has more on leaving than on arriving. */
  readonly change: Float64Array;
}

/** Routes as numbers. Stops are numbered as the list's elements are. */
export interface RouteTable {
  readonly lists: Lists;
  readonly vehicles: readonly Vehicle[];
  readonly restrictions: ListRestrictions | undefined;
  /** How many of them may drive. */
  readonly fleetSize: number;
  readonly distances: Legs;
  /** Undefined where nothing depends on the clock. It may be the same object as `distances`. */
  readonly times: Legs | undefined;
  readonly loads: readonly Load[];
  readonly service: Float64Array;
  /** When a stop's first window opens, and its last one closes. */
  readonly ready: Float64Array;
  readonly due: Float64Array;
  /** Of a stop with several windows: when each opens and closes, in order. */
  readonly windows: readonly (readonly number[] | undefined)[];
  /** What leaving a stop out costs under the rules `unserved` and `prizes`. */
  readonly priorities: Float64Array;
  readonly prizes: Float64Array;
}

/** A load that only ever falls, or only ever rises, is greatest at one end of a route. It is then a plain sum. */
export function summed({ initial, change }: Load): Float64Array | undefined {
  if (change.every((more, stop) => more === -initial[stop])) return initial;
  return change.every((more, stop) => more >= 0 && initial[stop] === 0) ? change : undefined;
}

/** What a distance or a time costs at a rate that need not be whole. */
export const costOf = (amount: number, rate: number): number => (rate === 1 ? amount : Math.round(amount * rate));
