import type { Json } from "../../../formats/json.ts";
import { readNumbers } from "../../../formats/node-numbers.ts";
import { distancesFromJson, distancesToJson, pointOf } from "../../../formats/places-json.ts";
import { buildTrip, tourOf, withTour } from "../build.ts";
import type { Trip } from "../problem.ts";

export const toJson = (trip: Trip): Record<string, unknown> => ({
  name: trip.name,
  ...distancesToJson(trip.distances),
  cities: [trip.home, ...trip.cities].map(({ name, number, index }) => ({
    name,
    number,
    ...pointOf(trip.distances, index),
  })),
  tour: trip.salesmen[0].route?.length ? tourOf(trip) : undefined,
});

export function fromJson(json: Json): Trip {
  const fields = json.fields("name", "distance", "scale", "matrix", "cities", "tour");
  const cities = fields.cities.list(1).map((city) => city.fields("name", "number", "x", "y"));
  const names = cities.map(({ name }) => name.optional?.name());
  const numbers = readNumbers(cities.map(({ number }) => number.optional));
  const trip = buildTrip(fields.name.text(), names, distancesFromJson(fields, cities), numbers);
  return fields.tour.optional ? withTour(trip, fields.tour.list()) : trip;
}
