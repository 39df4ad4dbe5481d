import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { freshName, text } from "../../planner/what-ifs/edit-fields.ts";
import { edit, editOf, subjects, unused } from "../shared/define-edit.ts";
import { pointAt, pointFields, renumbered, withoutPlace, withPlace } from "../shared/place-edits.ts";
import { cityName } from "./labels.ts";
import type { Trip } from "./problem.ts";

const CITIES = subjects<Trip>("cities", "city", ({ cities }) => cities.map(cityName));

const allNames = ({ home, cities }: Trip): string[] => [home, ...cities].map(cityName);

export const edits: NaturalEdit<Trip>[] = [
  edit({
    name: "city-added",
    title: "A city is added",
    // Places that lie at distances from a table can be drawn, but a new one cannot be measured.
    atPoint: ({ distances }: Trip) => distances.type !== "EXPLICIT",
    form: (trip: Trip, { point }) => ({
      name: text("Name", freshName("City", allNames(trip))),
      ...pointFields(trip.distances, point),
    }),
    change(trip, { name, ...point }) {
      const city = { index: trip.distances.size, name };
      unused("city", cityName(city), allNames(trip));
      return { ...trip, cities: [...trip.cities, city], distances: withPlace(trip.distances, city.index, point) };
    },
  }),
  editOf(CITIES, {
    name: "city-dropped",
    title: "A visit is cancelled",
    change(trip, index) {
      const { places, carry } = renumbered(trip.cities, trip.cities[index]);
      const salesmen = [{ route: carry(trip.salesmen[0].route ?? []) }];
      return { ...trip, cities: places, salesmen, distances: withoutPlace(trip.distances, index + 1) };
    },
  }),
  editOf(CITIES, {
    name: "city-moves",
    title: "A visit moves elsewhere",
    only: ({ distances }) => distances.type !== "EXPLICIT",
    form: ({ distances }, index, { point }) => pointFields(distances, point ?? pointAt(distances, index + 1)),
    change: (trip, index, point) => ({ ...trip, distances: withPlace(trip.distances, index + 1, point) }),
  }),
];
