import type { Lists } from "../../model/list-variable.ts";
import { Itineraries, type Itinerary } from "../../model/routes/itinerary.ts";
import type { AnyRouteOptions, RouteOptions } from "./options.ts";
import { routeTable } from "./read-table.ts";

/**
 * How a vehicle's day would go with these stops, under the options of `model.routes`. It needs no model and no plan, so
 * it serves views, route sheets, and routes that are only being considered.
 */
export function itineraryOf<Vehicle, Stop, Place = Stop>(
  options: RouteOptions<Vehicle, Stop, Place>,
  vehicle: Vehicle,
  stops: readonly Stop[],
): Itinerary {
  const { depot, start = depot, end = depot, before } = options;
  const positions = new Map<unknown, number>(stops.map((stop, at) => [stop, at]));
  const earlier = stops.map((): number[] => []);
  for (const [at, stop] of stops.entries()) {
    const later = before?.(stop) ?? [];
    const isList = !positions.has(later) && typeof later === "object" && Symbol.iterator in later;
    for (const other of isList ? later : [later]) earlier[positions.get(other) ?? -1]?.push(at);
  }
  const order = Int32Array.from(stops.keys());
  // All that a table and a walk read of a list variable, for one owner that holds every element.
  const lists = {
    elements: { items: stops, size: stops.length, label: (at: number) => `stop ${at + 1}` },
    owners: { items: [vehicle], label: () => "the vehicle" },
    version: 0,
    startOf: () => start?.(vehicle),
    endOf: () => end?.(vehicle),
    restrictionsFrom: () => ({ earlier, ties: [] }),
    contents: () => order,
  };
  return new Itineraries(routeTable(lists as unknown as Lists, options as unknown as AnyRouteOptions)).of(0);
}
