import type { Path, PathTo } from "../../graph/paths.ts";
import type { Weight } from "../../graph/weights.ts";
import type { Listed, ListVariable } from "../../model/handles.ts";
import type { ListOptions } from "../../model/options.ts";
import type { Itinerary, Visit } from "../../model/routes/itinerary.ts";
import type { DrivingBreak, TimedBreak } from "../../model/routes/table.ts";

/** A path to a value, or a function that gives it. An item that has none gets the default. */
type Given<Item, Value> = PathTo<Item, Value> | ((item: Item) => Value | undefined);
/** The same for a number, which may also be one for all. */
type Amount<Item> = number | Given<Item, number>;
type Window = readonly [from: number, to: number];

/** Changes one of the rules that routes bring. */
interface Restated<Subject> {
  readonly name?: string;
  readonly description?: string;
  /** Such as `soft(2)`, to put a price on lateness. */
  readonly weight?: Weight;
  readonly explain?: (subject: Subject, amount: number) => string;
}

/** Distances, times and loads are whole numbers, in units of your choice. Costs by distance and time need not be. */
export interface RouteOptions<Vehicle, Stop, Place = Stop>
  extends Pick<ListOptions<Vehicle, Stop>, "pinned" | "difficulty" | "allowed" | "companions" | "before"> {
  /** Where a stop is. Without it, a stop is its own place. */
  readonly place?: Path<Stop> | ((stop: Stop) => Place);
  /** Where a vehicle starts and ends. Without one, its route starts at its first stop, or ends at its last. */
  readonly depot?: (vehicle: Vehicle) => Place | undefined;
  readonly start?: (vehicle: Vehicle) => Place | undefined;
  readonly end?: (vehicle: Vehicle) => Place | undefined;
  readonly distance: (from: Place, to: Place) => number;
  /** The driving time, if it is not the distance. */
  readonly time?: (from: Place, to: Place) => number;
  /** Coordinates, so that near places are found without measuring every pair. */
  readonly point?: (place: Place) => readonly [number, number];

  /**
   * Each kind of load, by name. What is `delivered` is on board from the start, unless it is `collected` at a stop that
   * comes `before` this one. What is `collected` stays on board until a delivery or the end.
   */
  readonly loads?: Readonly<
    Record<
      string,
      { readonly capacity: Amount<Vehicle>; readonly delivered?: Amount<Stop>; readonly collected?: Amount<Stop> }
    >
  >;

  readonly service?: Amount<Stop>;
  /** When service may start. */
  readonly windows?: Given<Stop, Window | readonly Window[]>;
  /** The earliest departure and the latest return. */
  readonly shift?: Given<Vehicle, Window>;
  /** From departure to return. */
  readonly longestTime?: Amount<Vehicle>;
  readonly longestDistance?: Amount<Vehicle>;
  readonly breaks?: Given<Vehicle, readonly (TimedBreak | DrivingBreak)[]>;

  /** For using a vehicle at all. */
  readonly fixedCost?: Amount<Vehicle>;
  /** For each unit of distance, 1 by default, and of time from departure to return. A route's cost is rounded. */
  readonly distanceCost?: Amount<Vehicle>;
  readonly timeCost?: Amount<Vehicle>;
  /** How many vehicles may drive, if not all. */
  readonly fleetSize?: number;

  /** Lets stops go unserved, at this many medium points each. So serving comes before any cost. */
  readonly priority?: Amount<Stop>;
  /** Lets stops go unserved, at this many soft points each. So a stop is served only where that pays. */
  readonly prize?: Amount<Stop>;

  readonly rules?: {
    readonly [Rule in "capacity" | "workingTime" | "range" | "vehicles" | "hours"]?: Restated<Vehicle>;
  } & { readonly [Rule in "timeWindow" | "skill" | "shipment" | "travel"]?: Restated<Listed<Stop, Vehicle>> } & {
    readonly [Rule in "unserved" | "prizes"]?: Restated<Stop>;
  } & { readonly fleetSize?: Restated<{ readonly count: number }> };
}

/** A list variable whose lists are routes. Rules and derived variables may call its two functions. */
export interface Routes<Vehicle = unknown, Stop = unknown> extends ListVariable<Vehicle, Stop> {
  itinerary(vehicle: Vehicle): Itinerary;
  visit(stop: Listed<Stop, Vehicle>): Visit;
}

/** The options, once their types have done their work. */
export type AnyRouteOptions = Omit<RouteOptions<never, never, never>, "rules" | "place"> & {
  readonly place?: string | ((stop: never) => unknown);
  readonly rules?: Readonly<Record<string, Restated<never> | undefined>>;
};
