import type { ModelBuilder } from "../../engine/index.ts";
import type { LegLength } from "../../formats/distances.ts";
import { plural } from "../../formats/message-text.ts";
import { total } from "../shared/sums.ts";
import { customerName, inFileUnit, inLoadUnit } from "./labels.ts";
import type { Deliveries } from "./problem.ts";

/** For deliveries in which every customer must be served. */
export function addShortfalls(model: ModelBuilder<Deliveries>, problem: Deliveries, leg: LegLength): void {
  const { depot, customers, capacity, fleet, hasWindows } = problem;
  const load = inLoadUnit(problem);
  model.shortfall("vehicle-capacity", () => {
    const giant = customers.find(({ demand }) => demand > capacity);
    return giant && `${customerName(giant)} needs ${load(giant.demand)}, and a vehicle holds ${load(capacity)}.`;
  });
  model.shortfall(["fleet-size", "vehicle-capacity"], () => {
    if (fleet === undefined) return undefined;
    const demand = total(customers, (customer) => customer.demand);
    const vehicles = plural(fleet, "vehicle");
    if (demand > fleet * capacity) {
      return `The customers need ${load(demand)}, and the fleet of ${vehicles} holds ${load(fleet * capacity)}.`;
    }
    const bulky = customers.filter((customer) => 2 * customer.demand > capacity).length;
    return bulky > fleet
      ? `${bulky} customers each fill more than half a vehicle, and the fleet has ${vehicles}.`
      : undefined;
  });
  // In a table of distances, a detour may be any amount faster than the direct way.
  if (!hasWindows || problem.distances.type === "EXPLICIT") return;
  const time = inFileUnit(problem);
  model.shortfall("time-window", () => {
    // Legs are whole numbers, so each stop that takes no time can make a detour faster than the direct way by 1.
    const slack = customers.filter(({ service }) => service === 0).length;
    for (const customer of customers) {
      const { index, ready, due, service } = customer;
      const arrival = depot.ready + leg(0, index);
      const back = Math.max(arrival, ready) + service + leg(index, 0);
      const alone = `A vehicle that serves only ${customerName(customer)}`;
      if (arrival - slack > due) return `${alone} arrives at ${time(arrival)}, but is due by ${time(due)}.`;
      if (back - 2 * slack > depot.due)
        return `${alone} is back at ${time(back)}, but the depot closes at ${time(depot.due)}.`;
    }
    return undefined;
  });
}
