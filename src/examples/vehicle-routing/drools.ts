import { distancesBetween, nameOfPlace } from "../../formats/places-xstream.ts";
import { readChains, type XObject } from "../../formats/xstream.ts";
import type { DroolsMapping } from "../drools-mapping.ts";
import { ALWAYS_OPEN, buildDeliveries, withRoutes } from "./build.ts";
import type { Deliveries } from "./problem.ts";

export const drools: DroolsMapping<Deliveries> = {
  read,
  entityClass: "VrpCustomer",
  variables: { previousAppearance: "route" },
  scoreDrl: "vehiclerouting/solver/vehicleRoutingScoreRules.drl",
};

function read(root: XObject, name: string): Deliveries {
  root.only("name", "locationList", "depotList", "vehicleList", "customerList", "score");
  const locations = root.table("locationList", nameOfPlace, 1);
  const depots = root.table("depotList", (depot) => depot.only("location"), 1, 1);
  const readVehicle = (vehicle: XObject): XObject => {
    depots.at(vehicle, "depot");
    return vehicle.only("capacity", "depot");
  };
  const vehicles = root.table("vehicleList", readVehicle, 1);
  const capacity = vehicles.items[0].value("capacity").integer(1);
  const odd = vehicles.items.map((vehicle) => vehicle.value("capacity")).find((one) => one.integer() !== capacity);
  if (odd) throw odd.mismatch(`${capacity}, since all vehicles are alike`);

  const customers = root.table("customerList", (_, position) => position, 1);
  const stops = [
    ...depots.objects,
    ...customers.objects.map((one) => one.only("location", "demand", "previousAppearance")),
  ];
  const facts = stops.map((stop, index) => ({
    name: locations.at(stop, "location") ?? String(index),
    demand: index > 0 ? stop.value("demand").integer() : 0,
    ...ALWAYS_OPEN,
  }));
  const problem = buildDeliveries(
    {
      name: root.optionalValue("name")?.text() || name,
      capacity,
      fleet: vehicles.size,
      hasWindows: false,
      distances: distancesBetween(stops.map((stop) => stop.object("location"))),
    },
    facts,
  );
  const routes = readChains(vehicles, customers, "previousAppearance").filter((route) => route.length > 0);
  return withRoutes(
    problem,
    routes.map((route) => route.map((position) => problem.customers[position])),
  );
}
