import type { Distances } from "./distances.ts";
import type { XObject } from "./xstream.ts";

/** Drools Planner's routing examples measure on a plane, whatever they call the axes. */
export const distancesBetween = (places: readonly XObject[]): Distances => ({
  type: "EUC_2D",
  size: places.length,
  x: Float64Array.from(places, (place) => place.value("latitude").number()),
  y: Float64Array.from(places, (place) => place.value("longitude").number()),
});

/** Checks a place's fields, and gives its name if it has one. */
export const nameOfPlace = (place: XObject): string | undefined =>
  place.only("name", "latitude", "longitude").optionalValue("name")?.text() || undefined;
