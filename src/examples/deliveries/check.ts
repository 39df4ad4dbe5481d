import type { Fault } from "../../planner/index.ts";
import { deliveredTo } from "./loads.ts";
import type { Day, Site } from "./tables.ts";
import { rowFinder } from "./travel.ts";

const SWAPPED = "Latitude and longitude seem swapped";

/** What no single cell shows. */
export function check(day: Day, fault: Fault): void {
  const sites = [...day.depots, ...day.orders];
  checkPlaces(day, sites, fault);
  for (const row of [...sites, ...day.vehicles]) {
    if ((row.from ?? 0) > (row.to ?? Number.POSITIVE_INFINITY))
      fault(row, "to", "This ends before it starts. For a time past midnight, add 24 hours: 26:00 is 02:00.");
  }
  for (const vehicle of day.vehicles) {
    if ((vehicle.breakFrom ?? 0) > (vehicle.breakTo ?? Number.POSITIVE_INFINITY))
      fault(vehicle, "breakTo", "The break's latest start is before its earliest.");
  }
  for (const order of day.orders) {
    const { pickup } = order;
    if (pickup?.pickup) fault(order, "pickup", `${pickup.name} is itself picked up elsewhere. Give it a second row.`);
    else if (pickup && deliveredTo(pickup).some(Boolean))
      fault(pickup, "weight", `This is where ${order.name} is picked up. Give the load only in that row.`);
  }
}

function checkPlaces(day: Day, sites: readonly Site[], fault: Fault): void {
  const median = (axis: "latitude" | "longitude"): number => {
    const sorted = Float64Array.from(sites.flatMap((site) => site[axis] ?? [])).sort();
    return sorted[sorted.length >> 1];
  };
  const [north, east] = [median("latitude"), median("longitude")];
  const finders = [day.minutes, day.kilometres].map(rowFinder);
  for (const site of sites) {
    const { latitude, longitude, x, y } = site;
    if (latitude !== undefined && longitude !== undefined) {
      const [away, swapped] = [
        Math.hypot(latitude - north, longitude - east),
        Math.hypot(longitude - north, latitude - east),
      ];
      if (Math.abs(latitude) > 90) fault(site, "latitude", `${SWAPPED}: a latitude is at most 90, not ${latitude}.`);
      else if (sites.length > 2 && away > 1 && swapped < away / 5)
        fault(site, "latitude", `${SWAPPED}: the other rows are near ${north}, ${east}.`);
    } else if (latitude !== undefined || longitude !== undefined)
      fault(site, latitude === undefined ? "latitude" : "longitude", "Give both a latitude and a longitude.");
    else if ((x === undefined) !== (y === undefined)) fault(site, x === undefined ? "x" : "y", "Give both X and Y.");
    else if (x !== undefined && north !== undefined)
      fault(site, "x", "Other rows have latitude and longitude. Use one kind of coordinates.");
    else if (x === undefined && finders.every((find) => find(site) < 0))
      fault(site, "name", `${site.name} needs a latitude and a longitude, or a row in the table Drive minutes.`);
  }
}
