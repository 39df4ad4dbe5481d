import { hard, type ListVariable, type ModelBuilder, medium, soft } from "../../engine/index.ts";
import type { LegLength } from "../../formats/distances.ts";
import { figure, plural } from "../../formats/words.ts";
import type { Deliveries, Stop, Vehicle } from "./problem.ts";
import type { Prices } from "./tuning.ts";
import { customerName, Narrator } from "./words.ts";

export function addRules(
  model: ModelBuilder<Deliveries>,
  route: ListVariable<Vehicle, Stop>,
  problem: Deliveries,
  leg: LegLength,
  prices: Prices,
): void {
  const { depot, vehicles, capacity, fleet = Number.POSITIVE_INFINITY, hasWindows, allowUnassigned } = problem;
  const narrator = new Narrator(problem, route, leg);
  const served = model.each(route.elements);
  const loads = served.groupBy("owner").sum("load", "demand");

  model.rule(
    "vehicle-capacity",
    "A vehicle carries no more than its capacity.",
    loads
      .reading("load")
      .penalize(hard(1, { price: prices.overload }), ({ load }) => Math.max(0, load - capacity))
      .explain(
        ({ owner, load }) =>
          `${narrator.vehicleOf(owner.route?.[0])} holds ${figure(capacity)}, and its customers need ${figure(load)}.`,
      ),
  );

  model.rule(
    "fleet-size",
    "No more vehicles drive than the fleet has.",
    loads
      .groupBy()
      .count()
      .penalize(hard(1, { price: prices.breach }), ({ count }) => Math.max(0, count - fleet))
      .explain(({ count }) => `The routes take ${plural(count, "vehicle")}, and the fleet has ${figure(fleet)}.`)
      .involving(() => vehicles.filter((_, at) => route.lengths[at] > 0)),
  );

  if (hasWindows) {
    // A vehicle waits until a stop is ready, so a delay carries on but a head start does not.
    const reach = (to: Stop, from: Stop, arrival: number): number =>
      Math.max(arrival, from.ready) + from.service + leg(from.index, to.index);
    const visits = model.derived(route.elements, "arrival", ["previous.arrival"], (stop) =>
      stop.previous ? reach(stop, stop.previous, stop.previous.arrival) : reach(stop, depot, depot.ready),
    );

    model.rule(
      "time-window",
      "A vehicle reaches each customer, and the depot at the end, by the due time.",
      model
        .each(visits)
        .reading("arrival", "next")
        .penalize(hard(1, { price: prices.breach }), (stop) => {
          const lateBack = stop.next ? 0 : reach(depot, stop, stop.arrival) - depot.due;
          return Math.max(0, stop.arrival - stop.due) + Math.max(0, lateBack);
        })
        .explain((stop) => narrator.lateness(stop, stop.arrival, stop.next ? 0 : reach(depot, stop, stop.arrival)))
        .involving((stop) => [stop, stop.owner]),
    );
  }

  if (allowUnassigned) {
    model.rule(
      "unassigned",
      "Every customer is served, as far as the fleet allows.",
      model
        .eachIncludingUnassigned(route.elements)
        .reading("owner")
        .filter(({ owner }) => !owner)
        .penalize(medium(1, { price: prices.unserved }))
        .explain((customer) => `No vehicle serves ${customerName(customer)}.`),
    );
  }

  model.rule(
    "distance",
    "Every leg counts, from the depot and back to it.",
    served
      .reading("previous", "next")
      .penalize(
        soft(),
        ({ index, previous = depot, next }) => leg(previous.index, index) + (next ? 0 : leg(index, depot.index)),
      )
      .explain((stop) => narrator.legs(stop, stop.previous, !stop.next))
      .involving((stop) => [stop, stop.previous, stop.owner]),
  );
}
