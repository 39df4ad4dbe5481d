import { type DatasetObject, readChains } from "../../../formats/dataset.ts";
import { DISTANCE_FIELDS, distancesBetween, nameOfPlace } from "../../../formats/places-dataset.ts";
import type { Notify } from "../../../formats/source.ts";
import type { DroolsMapping } from "../../../planner/drools-mapping.ts";
import { ALWAYS_OPEN, buildDeliveries, readRoutes, readWindow, withRoutes } from "../build.ts";
import type { Deliveries } from "../problem.ts";

const TIMES = ["readyTime", "dueTime", "serviceDuration"];
const FOLLOW_FROM_ROUTES = [
  ...["vehicle", "previousCustomer", "nextCustomer", "arrivalTime", "departureTime"],
  ...["arrivalBeforeReadyTime", "arrivalAfterDueTime", "arrivalBeforeminStartTime", "arrivalAftermaxEndTime"],
];

export const drools: DroolsMapping<Deliveries> = {
  read,
  jsonFields: {
    renamed: { readyTime: "minStartTime", dueTime: "maxEndTime" },
    added: [...DISTANCE_FIELDS, ...TIMES, "minStartTime", "maxEndTime", "customers", ...FOLLOW_FROM_ROUTES],
    classes: { location: ["travelDistanceMap"], customer: ["customers", "previousCustomer", "nextCustomer"] },
  },
  laterEntityClasses: ["Vehicle", "Customer", "TimeWindowedCustomer", "Standstill"],
  entityClass: "VrpCustomer",
  variables: { previousAppearance: "route", previousStandstill: "route", customers: "route" },
  scoreDrl: "vehiclerouting/solver/vehicleRoutingScoreRules.drl",
};

function read(root: DatasetObject, name: string, notify?: Notify): Deliveries {
  root.only("name", "locationList", "depotList", "vehicleList", "customerList", "score");
  const locations = root.table("locationList", nameOfPlace, 1);
  const depots = root.table("depotList", (depot) => depot.only("location"), 1, 1);
  const readVehicle = (vehicle: DatasetObject): DatasetObject => {
    depots.at(vehicle, "depot");
    return vehicle.only("capacity", "depot");
  };
  const vehicles = root.table("vehicleList", readVehicle, 1);
  const capacity = vehicles.items[0].value("capacity").integer(1);
  const odd = vehicles.items.map((vehicle) => vehicle.value("capacity")).find((one) => one.integer() !== capacity);
  if (odd) throw odd.mismatch(`${capacity}, since all vehicles are alike`);

  const customers = root.table("customerList", (customer, position) => customer.origin.standingFor(position + 1), 1);
  const stops = [
    ...depots.objects,
    ...customers.objects.map((one) => one.only("location", "demand", "previousAppearance")),
  ];
  const hasWindows = stops.some((stop) => TIMES.some((time) => stop.optionalValue(time)));
  // The times are in thousandths already, as the legs will be.
  const windowOf = (stop: DatasetObject, index: number): typeof ALWAYS_OPEN =>
    readWindow(
      { ready: stop.value("readyTime"), due: stop.value("dueTime"), service: stop.optionalValue("serviceDuration") },
      index,
      1,
    );
  const facts = stops.map((stop, index) => ({
    name: locations.at(stop, "location") ?? String(index),
    demand: index > 0 ? stop.value("demand").integer() : 0,
    ...(hasWindows ? windowOf(stop, index) : ALWAYS_OPEN),
  }));
  const problem = buildDeliveries(
    {
      name: root.optionalValue("name")?.text() || name,
      capacity,
      fleet: vehicles.size,
      hasWindows,
      distances: distancesBetween(
        root,
        locations,
        stops.map((stop) => stop.object("location")),
        notify,
      ),
    },
    facts,
  );
  const routes = root.isJson
    ? vehicles.objects.map((vehicle) => vehicle.list("customers").map((customer) => customers.find(customer)))
    : readChains(vehicles, customers, "previousAppearance");
  return withRoutes(
    problem,
    readRoutes(
      problem,
      routes.filter((route) => route.length > 0),
    ),
  );
}
