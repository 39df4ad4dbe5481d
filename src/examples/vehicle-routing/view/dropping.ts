import { cheapestPosition } from "../../../views/drag/moves.ts";
import type { Drop } from "../../../views/drag/surface.ts";
import type { Visit } from "../itinerary.ts";
import { legsOf } from "../legs.ts";
import type { Deliveries } from "../problem.ts";
import { type Driving, ROUTE, titleOf } from "./fleet.ts";

/** A vehicle's visits once a customer is taken out. The last is the return to the depot. */
export const visitsWithout = ({ customers }: Deliveries, { visits }: Driving, customer: number): Visit[] =>
  visits.filter(({ stop }) => stop !== customers[customer]);

/** Where a customer is in a vehicle's route, or else where the detour for it would be least. */
export function positionFor(problem: Deliveries, vehicle: Driving, customer: number): number {
  const own = problem.customers[customer];
  const now = vehicle.visits.findIndex(({ stop }) => stop === own);
  const stops = [problem.depot.index, ...vehicle.visits.slice(0, -1).map(({ stop }) => stop.index)];
  return now >= 0 ? now : cheapestPosition(stops, own.index, legsOf(problem));
}

export function dropCustomer(problem: Deliveries, vehicle: Driving, customer: number, position: number): Drop {
  const others = visitsWithout(problem, vehicle, customer);
  const [from, to] = [-1, 0].map((step) => titleOf(others.at(position + step)?.stop ?? problem.depot));
  const stays = vehicle.visits[position]?.stop === problem.customers[customer];
  return {
    words: `${vehicle.name}, between ${from} and ${to}`,
    placements: stays ? [] : [{ variable: ROUTE, entity: customer, owner: vehicle.index, position }],
  };
}
