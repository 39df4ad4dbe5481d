import { distancesBetween, nameOfPlace } from "../../formats/places-xstream.ts";
import type { Value } from "../../formats/value.ts";
import { readChains, type XObject } from "../../formats/xstream.ts";
import type { DroolsMapping } from "../drools-mapping.ts";
import { buildTrip, withTour } from "./build.ts";
import type { Trip } from "./problem.ts";

export const drools: DroolsMapping<Trip> = {
  read,
  entityClass: "Visit",
  variables: { previousAppearance: "route" },
  simpleScore: "soft",
  scoreDrl: "tsp/solver/tspScoreRules.drl",
};

function read(root: XObject, name: string): Trip {
  root.only("name", "cityList", "domicileList", "visitList", "score");
  const cities = root.table("cityList", (city, at) => nameOfPlace(city) ?? String(at + 1), 1);
  const numberOf = (stop: XObject): Value => stop.xml.standingFor(cities.positionOf(stop.object("city")) + 1);
  const domiciles = root.table("domicileList", (domicile) => numberOf(domicile.only("city")), 1, 1);
  const readVisit = (visit: XObject): Value => numberOf(visit.only("city", "previousAppearance"));
  const visits = root.table("visitList", readVisit, cities.size - 1, cities.size - 1);
  cities.owners([...domiciles.objects, ...visits.objects], "city");

  const trip = buildTrip(root.optionalValue("name")?.text() || name, cities.items, distancesBetween(cities.objects));
  const [tour] = readChains(domiciles, visits, "previousAppearance");
  return tour.length > 0 ? withTour(trip, [...domiciles.items, ...tour]) : trip;
}
