import { scaleFor, scaleNotice } from "../../formats/scale.ts";
import type { Cell } from "../../formats/sheets/cell.ts";
import { angle, type Column, number, optional, type Spread, text } from "../../formats/sheets/table.ts";
import type { Notify } from "../../formats/source.ts";
import { type Data, distinct, type Row } from "../../planner/layout.ts";

// What the tour and vehicle routing share: places with coordinates of three kinds, or with a distance to each other.

export interface SavedPlace {
  readonly name: string;
  readonly number?: number;
  readonly x?: number;
  readonly y?: number;
}

export interface SavedDistances {
  readonly distance: string;
  readonly matrix?: readonly (readonly number[])[];
}

export const DISTANCE = text("distance", "Distance", {
  optional,
  help: "Leave it empty to go by the columns: Latitude and Longitude give metres by air, X and Y a straight line.",
  words: {
    EARTH: "metres by air",
    EUC_2D: "straight line",
    EXPLICIT: "from the table",
    CEIL_2D: "straight line rounded up",
    GEO: "TSPLIB GEO",
    ATT: "TSPLIB ATT",
  },
});

export const SCALE = number("scale", "Distance scale", {
  optional,
  help: "With 1000, say, straight lines or distances from the table are scored in thousandths.",
});

const PLACES = ["Customer", "Place", "Location", "Stop", "City", "Town", "Client", "Site", "Store", "Node", "Cust"];
/** A name is better than an address, and that is better than a number. */
const NAME_TITLES = [
  ...PLACES.map((place) => `${place} name`),
  ...PLACES.slice(0, 6),
  "Address",
  "Id",
  ...PLACES.slice(6),
  "Label",
  ...PLACES.flatMap((place) => ["id", "no", "nr", "number", "code"].map((word) => `${place} ${word}`)).filter(
    // A plan has this column, and so has a table that keeps the numbers of a TSPLIB file.
    (title) => title !== "Stop number" && title !== "Node number",
  ),
];

const axisTitles = (axis: string): string[] =>
  ["coord", "coords", "coordinate", "pos", "position", "location"].flatMap((word) => [
    `${axis} ${word}`,
    `${word} ${axis}`,
  ]);

const angleTitles = (...names: string[]): string[] =>
  names.flatMap((name) => [name, `${name} deg`, ...["GPS", "Geo", ...PLACES].map((owner) => `${owner} ${name}`)]);

export const PLACE_COLUMNS: readonly Column[] = [
  text("name", "Name", { optional, also: NAME_TITLES }),
  number("number", "Node number", { optional, help: "What a solution file calls the place." }),
  number("geoX", "Latitude as degrees.minutes", { optional }),
  number("geoY", "Longitude as degrees.minutes", { optional }),
  angle("latitude", "Latitude", {
    optional,
    also: angleTitles("Lat", "Latitude"),
    help: "In decimal degrees, such as 50.8467.",
  }),
  angle("longitude", "Longitude", {
    optional,
    also: angleTitles("Lon", "Lng", "Long", "Longitude"),
    help: "West is negative.",
  }),
  number("x", "X", { optional, also: [...axisTitles("X"), "Easting"] }),
  number("y", "Y", { optional, also: [...axisTitles("Y"), "Northing"] }),
];

export const DISTANCES_TO: Spread = { key: "matrix", prefix: "To ", over: "places", optional };

const AXES = [
  ["latitude", "longitude"],
  ["geoX", "geoY"],
  ["x", "y"],
] as const;

const axesOf = (distance: unknown): readonly [string, string] =>
  AXES[distance === "EARTH" ? 0 : distance === "GEO" ? 1 : 2];

export function unusedForPlaces({ distance, matrix }: SavedDistances, places: readonly SavedPlace[]): string[] {
  const used: readonly string[] = places[0].x === undefined ? [] : axesOf(distance);
  const isNumbered = places.some((place) => place.number !== undefined);
  return [
    ...AXES.flat().filter((key) => !used.includes(key)),
    ...(matrix ? [] : ["matrix"]),
    ...(isNumbered ? [] : ["number"]),
  ];
}

export function placeRows({ distance, matrix }: SavedDistances, places: readonly SavedPlace[]): Data[] {
  const [first, second] = axesOf(distance);
  // Where names are also titles, they have to differ.
  const names = matrix && distinct(places.map(({ name }) => name));
  return places.map(({ x, y, name, ...rest }, at) => ({
    ...rest,
    name: names?.[at] ?? name,
    [first]: x,
    [second]: y,
    matrix: matrix?.[at],
  }));
}

/** The JSON's `distance`, `scale` and `matrix`, and its places. */
export function nestPlaces(
  { distance: stated, scale }: Row,
  rows: readonly Row[],
  notify: Notify,
): { distance: Cell; scale: Cell; matrix?: Cell[]; places: Row[] } {
  const has = (key: string): boolean => rows.some((row) => row[key].optional);
  const filled = AXES.find((axes) => axes.some(has));
  const implied = has("matrix") ? "EXPLICIT" : filled === AXES[2] ? "EUC_2D" : filled === AXES[1] ? "GEO" : "EARTH";
  const distance = stated.optional ? stated : stated.standingFor(implied);
  const expected = axesOf(distance.data);
  if (distance.data !== "EXPLICIT" && filled && filled !== expected && !expected.some(has)) {
    throw stated.mismatch("empty, or fit the columns that hold the coordinates");
  }
  // With a matrix, coordinates only serve for drawing, where east is to the right.
  const drawn = filled === AXES[2] ? filled : filled?.toReversed();
  const [first, second] = distance.data === "EXPLICIT" ? (drawn ?? expected) : expected;
  const places = rows.map((row) => {
    const { latitude, longitude, geoX, geoY, matrix, ...rest } = row;
    return { ...rest, x: row[first], y: row[second] };
  });
  const needsMatrix = has("matrix") || distance.data === "EXPLICIT";
  const matrix = needsMatrix ? rows.map((row) => row.matrix) : undefined;
  return { distance, scale: matrix && !scale.optional ? scaleOfLegs(matrix, scale, notify) : scale, matrix, places };
}

/** Distances with up to three decimals bring their own scale. */
function scaleOfLegs(matrix: readonly Cell[], empty: Cell, notify: Notify): Cell {
  let scale = 1;
  for (const row of matrix) {
    for (const { data } of row.list()) if (typeof data === "number") scale = scaleFor(data, scale) ?? scale;
  }
  if (scale === 1) return empty;
  notify(scaleNotice(scale));
  return empty.standingFor(scale);
}

export const STOP_NUMBER = number("stop", "Stop number", { help: "The rows may be in any order." });

/** The things in the order of their stop numbers, which may leave gaps. */
export const inOrder = <Item>(stops: readonly { readonly stop: number; readonly item: Item }[]): Item[] =>
  stops.toSorted((a, b) => a.stop - b.stop).map(({ item }) => item);
