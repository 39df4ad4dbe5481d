import type { ModelBuilder, Routes } from "../../engine/index.ts";
import type { LegLength } from "../../formats/distances.ts";
import { figure, plural } from "../../formats/message-text.ts";
import { nearbyBy } from "../shared/nearby.ts";
import { customerName, inLoadUnit, Narrator } from "./labels.ts";
import type { Deliveries, Stop, Vehicle } from "./problem.ts";

export function addRules(model: ModelBuilder<Deliveries>, problem: Deliveries, leg: LegLength): Routes<Vehicle, Stop> {
  const { depot, distances, capacity, fleet, hasWindows, allowUnassigned } = problem;
  const load = inLoadUnit(problem);
  const routes: Routes<Vehicle, Stop> = model.routes("vehicles", "route", "customers", {
    ...nearbyBy(distances, leg),
    depot: () => depot,
    loads: { demand: { delivered: "demand", capacity } },
    fleetSize: fleet,
    ...(hasWindows && {
      service: "service",
      windows: ({ ready, due }) => [ready, due],
      shift: () => [depot.ready, depot.due],
    }),
    ...(allowUnassigned && { priority: 1 }),
    pinned: ({ broken = false }) => broken,
    difficulty: ({ demand }) => demand,
    rules: {
      capacity: {
        name: "vehicle-capacity",
        description: "A vehicle carries no more than its capacity.",
        explain: ({ route }, excess) =>
          `${narrator.vehicleOf(route?.[0])} holds ${load(capacity)}, and its customers need ${load(capacity + excess)}.`,
      },
      fleetSize: {
        description: "No more vehicles drive than the fleet has.",
        explain: ({ count }, excess) =>
          `The routes take ${plural(count, "vehicle")}, and the fleet has ${figure(count - excess)}.`,
      },
      timeWindow: {
        description: "A vehicle reaches each customer, and the depot at the end, by the due time.",
        explain: (stop) =>
          narrator.lateness(stop, routes.visit(stop).arrival, stop.next ? 0 : routes.itinerary(stop.owner).arrival),
      },
      unserved: {
        name: "unassigned",
        description: "Every customer is served, as far as the fleet allows.",
        explain: (customer) => `No vehicle serves ${customerName(customer)}.`,
      },
      travel: {
        name: "distance",
        description: "Every leg counts, from the depot and back to it.",
        explain: (stop) => narrator.legs(stop, stop.previous, !stop.next),
      },
    },
  });
  const narrator = new Narrator(problem, routes, leg);
  return routes;
}
