import { hasLine } from "../../formats/source.ts";
import type { Listing } from "../../planner/planner.ts";
import { catalogue } from "./formats/catalogue.ts";

export const listing: Listing = {
  id: "vehicle-routing",
  title: "Vehicle routing",
  description: "Deliver to every customer in time, with no vehicle overloaded, and drive as little as possible.",
  grade: "real",
  sizes: { unit: "customers", least: 1, most: 20_000 },
  datasets: [
    { name: "small", size: 200, seed: 1 },
    { name: "medium", size: 1000, seed: 2 },
    { name: "large", size: 3000, seed: 1 },
  ],
  realPlaces: {
    name: "central-europe",
    title: "Central Europe",
    size: 200,
    load: async () => (await import("./real-places.ts")).centralEurope(200),
  },
  catalogue,
  droolsClass: "VrpSchedule",
  laterClasses: ["VehicleRoutingSolution", "TimeWindowedVehicleRoutingSolution"],
  datasetFields: ["customerList", "depotList"],
  problemFiles: ["a CVRPLIB or Solomon file"],
  options: [
    {
      name: "allow-unassigned",
      field: "allowUnassigned",
      description:
        "A customer whom the fleet cannot serve is left out, instead of breaking a hard rule. That outweighs any saving.",
    },
  ],
  recognise({ text }) {
    if (hasLine(text, /Route\s*#\s*\d+\s*:/)) return "plan";
    // Vehicles that differ, and prizes, are for the planner of deliveries.
    if (hasLine(text, /(CAPACITY|PRIZE)_SECTION|VEHICLES_(?!MAX_RELOADS|RELOAD)/)) return undefined;
    const isVrplib = hasLine(text, /(CAPACITY\s*:|DEMAND_SECTION|TYPE\s*:\s*\w*VRP)/);
    const isSolomon = hasLine(text, /(VEHICLE\s+NUMBER|NUMBER\s+CAPACITY|CUST NO\.(?![,;|]))/);
    return isVrplib || isSolomon ? "problem" : undefined;
  },
};
