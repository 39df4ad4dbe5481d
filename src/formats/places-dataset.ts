import type { DatasetObject, DatasetTable } from "./dataset.ts";
import { type Distances, matrixOf, THOUSANDTHS } from "./distances.ts";
import { checkCount, LIMITS } from "./limits.ts";
import { scaled, scaleNotice } from "./scale.ts";
import type { Notify } from "./source.ts";

/** The fields with which OptaPlanner's JSON describes its distances. */
export const DISTANCE_FIELDS = ["distanceType", "distanceUnitOfMeasurement", "travelDistanceMap"];

/**
 * The distances between `places`, which are among the dataset's `locations`. Without roads, the routing examples
 * measure on a plane, whatever they call the axes. Later versions count in thousandths.
 */
export function distancesBetween(
  root: DatasetObject,
  locations: DatasetTable<unknown>,
  places: readonly DatasetObject[],
  notify?: Notify,
): Distances {
  const size = places.length;
  const [x, y] = ["latitude", "longitude"].map((axis) => Float64Array.from(places, (one) => one.value(axis).number()));
  if (!root.isJson) return { type: "EUC_2D", size, x, y };
  const type = root.optionalValue("distanceType")?.choice(["AIR_DISTANCE", "ROAD_DISTANCE"]);
  notify?.(root.error(scaleNotice(THOUSANDTHS)).message);
  const byRoad = type ? type === "ROAD_DISTANCE" : places[0].optionalValue("travelDistanceMap");
  if (!byRoad) return { type: "EUC_2D", size, x, y, scale: THOUSANDTHS };
  checkCount(Math.max(size, locations.size), LIMITS.matrixRows, "places with a table of distances", root);
  const positions = places.map((place) => locations.positionOf(place));
  const rows = places.map((place) => roadsFrom(place, locations));
  // With a matrix, coordinates only serve for drawing, where east is to the right.
  return {
    type: "EXPLICIT",
    size,
    x: y,
    y: x,
    matrix: matrixOf(size, (a, b) => rows[a][positions[b]]),
    scale: THOUSANDTHS,
  };
}

function roadsFrom(place: DatasetObject, locations: DatasetTable<unknown>): Float64Array {
  const row = new Float64Array(locations.size).fill(Number.NaN);
  for (const [to, length] of place.entries("travelDistanceMap")) {
    const most = Math.floor(LIMITS.quantity / THOUSANDTHS);
    row[locations.positionOf(to)] = Math.round(scaled(length.number(0, most), THOUSANDTHS));
  }
  row[locations.positionOf(place)] = 0;
  const missing = row.findIndex(Number.isNaN);
  if (missing < 0) return row;
  throw place
    .value("travelDistanceMap")
    .error(`travelDistanceMap has no distance to location number ${missing + 1} of the list. Add it.`);
}

/** Checks a place's fields, and gives its name if it has one. */
export const nameOfPlace = (place: DatasetObject): string | undefined =>
  place.only("name", "latitude", "longitude").optionalValue("name")?.text() || undefined;
