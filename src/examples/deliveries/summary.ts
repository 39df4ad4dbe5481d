import { type Cells, clock, type Summary } from "../../planner/index.ts";
import { duration, figure } from "./labels.ts";
import { capacitiesOf, kindsOf, shipmentsOf } from "./loads.ts";
import { faultsOf, reasonsIn } from "./reasons.ts";
import type { Day } from "./tables.ts";
import { type Trip, tripsIn } from "./trips.ts";

/** Finding a reason tries whole routes, so a long list gets only its first ones. */
const MOST_EXPLAINED = 30;

export const tenth = (value: number): number => Math.round(value * 10) / 10;

/** A trip in a few figures. */
export function figuresOf(plan: Day, trip: Trip, kinds = kindsOf(plan)): Cells {
  const { vehicle, calls, kilometres, driving, departure, arrival, loads, late } = trip;
  const fullest = kinds.map(({ name, at }) => {
    const capacity = capacitiesOf(vehicle)[at];
    return [name, capacity === undefined ? figure(loads[name]) : `${figure(loads[name])} of ${figure(capacity)}`];
  });
  const isDriven = Number.isFinite(kilometres);
  return {
    Stops: calls.length,
    Kilometres: isDriven ? tenth(kilometres) : "No road",
    ...(isDriven && {
      Driving: duration(driving),
      Leaves: clock(departure),
      Finishes: { value: clock(arrival), warning: late > 0 ? `${duration(late)} late` : undefined },
    }),
    ...Object.fromEntries(fullest),
  };
}

export function summary(plan: Day): Summary {
  const [trips, pickups, kinds] = [tripsIn(plan), shipmentsOf(plan), kindsOf(plan)];
  const calls = trips.flatMap((trip) => trip.calls);
  const served = new Set(calls.map(({ order }) => order));
  const orders = plan.orders.filter((order) => !pickups.has(order));
  const left = orders.filter((order) => !served.has(order));
  const late = calls.filter((call) => call.late > 0).length;
  const driven = trips.filter(({ kilometres }) => Number.isFinite(kilometres));
  const { why } = reasonsIn(plan);
  const rows = trips.map((trip): Cells => {
    const { name, driver } = trip.vehicle;
    const faults = faultsOf(plan, trip, kinds);
    return {
      Vehicle: { value: name, warning: faults.length > 0 ? `It ${faults.join(", and ")}.` : undefined },
      ...(plan.vehicles.some((one) => one.driver) && { Driver: driver }),
      ...figuresOf(plan, trip, kinds),
    };
  });
  return {
    figures: {
      "Orders served": `${figure(orders.length - left.length)} of ${figure(orders.length)}`,
      ...(pickups.size > 0 && { "Pickups for them": calls.filter(({ order }) => pickups.has(order)).length }),
      ...(late > 0 && { Late: { value: late, warning: "After the end of their window" } }),
      Vehicles: `${figure(trips.length)} of ${figure(plan.vehicles.length)}`,
      Kilometres: tenth(driven.reduce((sum, { kilometres }) => sum + kilometres, 0)),
      Driving: duration(driven.reduce((sum, { driving }) => sum + driving, 0)),
    },
    tables: [{ title: "Vehicles", rows }],
    unplaced:
      trips.length === 0 && left.length > MOST_EXPLAINED
        ? []
        : left.map((order, at) => ({ what: order.name, why: at < MOST_EXPLAINED ? why(order) : "It is on no route." })),
  };
}
