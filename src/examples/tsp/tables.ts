import { legLength } from "../../formats/distances.ts";
import { namesOf } from "../../formats/names.ts";
import { derived, number, required, text } from "../../formats/sheets/table.ts";
import { distinct, type Layout, Positions, PROBLEM_NAME } from "../../planner/layout.ts";
import {
  DISTANCE,
  DISTANCES_TO,
  inOrder,
  nestPlaces,
  PLACE_COLUMNS,
  placeRows,
  type SavedDistances,
  type SavedPlace,
  SCALE,
  STOP_NUMBER,
  unusedForPlaces,
} from "../shared/place-columns.ts";
import type { Trip } from "./problem.ts";

interface Saved extends SavedDistances {
  readonly cities: readonly SavedPlace[];
}

export const layout: Layout<Trip, Saved> = {
  settings: [PROBLEM_NAME, DISTANCE, SCALE],
  tables: [
    {
      key: "places",
      name: "Cities",
      help: "The tour starts and ends in the first row.",
      required,
      namedBy: ["name"],
      columns: PLACE_COLUMNS,
      spreads: [DISTANCES_TO],
    },
  ],
  sources: { cities: "places", matrix: "places" },
  flatten: (saved) => ({ places: placeRows(saved, saved.cities) }),
  unused: (saved) => unusedForPlaces(saved, saved.cities),
  nest(settings, tables, notify) {
    const { places, ...distances } = nestPlaces(settings, tables.places, notify);
    return { ...settings, ...distances, cities: places };
  },

  plan: [
    STOP_NUMBER,
    text("city", "City", { also: ["Name"], refersTo: "places" }),
    number("leg", "Distance to the next", { derived }),
  ],
  planRows({ home, cities, salesmen, distances }, saved) {
    const names = distinct(namesOf(saved.cities));
    const leg = legLength(distances);
    const tour = [home, ...(salesmen[0].route ?? [])];
    const visited = new Set(tour);
    return [
      ...tour.map(({ index }, at) => ({
        stop: at + 1,
        city: names[index],
        leg: leg(index, (tour[at + 1] ?? home).index) / (distances.scale ?? 1),
      })),
      ...cities.filter((city) => !visited.has(city)).map(({ index }) => ({ city: names[index] })),
    ];
  },
  withPlan(saved, each) {
    const cities = new Positions("city", namesOf(saved.cities));
    const stops: { stop: number; item: number }[] = [];
    each(({ stop, city }) => {
      const item = cities.take(city) + 1;
      if (stop.optional) stops.push({ stop: stop.number(), item });
    });
    return { ...saved, tour: inOrder(stops) };
  },
};
