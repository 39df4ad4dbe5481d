import { type DatasetObject, DatasetTable, readChains } from "../../../formats/dataset.ts";
import { DISTANCE_FIELDS, distancesBetween, nameOfPlace } from "../../../formats/places-dataset.ts";
import type { Notify } from "../../../formats/source.ts";
import type { Value } from "../../../formats/value.ts";
import type { DroolsMapping } from "../../../planner/drools-mapping.ts";
import { buildTrip, withTour } from "../build.ts";
import type { Trip } from "../problem.ts";

export const drools: DroolsMapping<Trip> = {
  read,
  jsonFields: {
    renamed: { cityList: "locationList", city: "location", previousAppearance: "previousStandstill" },
    added: [...DISTANCE_FIELDS, "domicile"],
    classes: { location: ["travelDistanceMap"], standstill: ["domicile", "visitList", "previousStandstill"] },
  },
  entityClass: "Visit",
  variables: { previousAppearance: "route", previousStandstill: "route" },
  simpleScore: "soft",
  scoreDrl: "tsp/solver/tspScoreRules.drl",
};

function read(root: DatasetObject, name: string, notify?: Notify): Trip {
  root.only("name", "cityList", "domicileList", "visitList", "score");
  const cities = root.table("cityList", (city, at) => nameOfPlace(city) ?? String(at + 1), 1);
  const numberOf = (stop: DatasetObject): Value => stop.origin.standingFor(cities.positionOf(stop.object("city")) + 1);
  const homes = root.isJson ? [root.object("domicile")] : root.list("domicileList", 1, 1);
  const domiciles = new DatasetTable(root.label("domicile"), homes, (domicile) => numberOf(domicile.only("city")));
  const readVisit = (visit: DatasetObject): Value => numberOf(visit.only("city", "previousAppearance"));
  const visits = root.table("visitList", readVisit, cities.size - 1, cities.size - 1);
  cities.owners([...domiciles.objects, ...visits.objects], "city");

  const distances = distancesBetween(root, cities, cities.objects, notify);
  const trip = buildTrip(root.optionalValue("name")?.text() || name, cities.items, distances);
  const [tour] = readChains(domiciles, visits, "previousAppearance");
  return tour.length > 0 ? withTour(trip, [...domiciles.items, ...tour]) : trip;
}
