import type { Cell } from "../../formats/sheets/cell.ts";
import { angle, type Column, number, optional, type Spread, text } from "../../formats/sheets/table.ts";
import { type Data, distinct, type Row } from "./layout.ts";

// What the tour and vehicle routing share: places with coordinates of three kinds, or with a distance to each other.

export interface SavedPlace {
  readonly name: string;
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

export const PLACE_COLUMNS: readonly Column[] = [
  text("name", "Name", { optional, also: ["Customer", "Place", "Location", "Stop", "City", "Town", "Address", "Id"] }),
  number("geoX", "Latitude as degrees.minutes", { optional }),
  number("geoY", "Longitude as degrees.minutes", { optional }),
  angle("latitude", "Latitude", { optional, also: ["Lat"], help: "In decimal degrees, such as 50.8467." }),
  angle("longitude", "Longitude", { optional, also: ["Lon", "Lng", "Long"], help: "West is negative." }),
  number("x", "X", { optional }),
  number("y", "Y", { optional }),
];

export const DISTANCES_TO: Spread = { key: "matrix", prefix: "To ", over: "places", optional };

const AXES = [
  ["latitude", "longitude"],
  ["geoX", "geoY"],
  ["x", "y"],
] as const;

const axesOf = (distance: unknown): readonly [string, string] =>
  AXES[distance === "EARTH" ? 0 : distance === "GEO" ? 1 : 2];

export function unusedForPlaces({ distance, matrix }: SavedDistances, first: SavedPlace): string[] {
  const used: readonly string[] = first.x === undefined ? [] : axesOf(distance);
  return [...AXES.flat().filter((key) => !used.includes(key)), ...(matrix ? [] : ["matrix"])];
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

/** The JSON's `distance` and `matrix`, and its places. */
export function nestPlaces(stated: Cell, rows: readonly Row[]): { distance: Cell; matrix?: Cell[]; places: Row[] } {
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
  return { distance, matrix: needsMatrix ? rows.map(({ matrix }) => matrix) : undefined, places };
}

export const STOP_NUMBER = number("stop", "Stop number", { help: "The rows may be in any order." });

/** The things in the order of their stop numbers, which may leave gaps. */
export const inOrder = <Item>(stops: readonly { readonly stop: number; readonly item: Item }[]): Item[] =>
  stops.toSorted((a, b) => a.stop - b.stop).map(({ item }) => item);
