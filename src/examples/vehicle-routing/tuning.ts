import type { Defaults } from "../../engine/index.ts";
import { isSymmetric } from "../../formats/distances.ts";
import { spacing } from "../shared/spacing.ts";
import { legsOf } from "./legs.ts";
import type { Deliveries } from "./problem.ts";

/** The least that annealing charges for a unit of overload, and for a unit of any other breach, in distance. */
export interface Prices {
  readonly overload: number;
  readonly breach: number;
  /** What it charges for a customer who is left out. */
  readonly unserved: number;
}

/** Among more customers, some vehicle would be overloaded nearly all the time. */
const MOST_WITH_OVERLOAD = 400;

/** Settings that follow a problem's size and the length of its legs. */
export function tune(problem: Deliveries): { prices: Prices; defaults: Defaults } {
  const { customers, capacity, distances, hasWindows } = problem;
  const leg = legsOf(problem);
  const size = Math.max(1, customers.length);
  const usualLeg = spacing(leg, distances.size, hasWindows ? 16 : 4);
  const usualTrip = customers.reduce((sum, { index }) => sum + 2 * leg(0, index), 0) / size;
  const longestTrip = customers.reduce((most, { index }) => Math.max(most, leg(0, index) + leg(index, 0)), 1);
  const usualDemand = Math.max(1, customers.reduce((sum, { demand }) => sum + demand, 0) / size);
  // Passing through overloaded plans is how tightly packed routes lose a vehicle. Lateness gains nothing like it.
  const breach = 100_000 * usualLeg;
  const overload = size <= MOST_WITH_OVERLOAD ? (2.5 * usualTrip) / capacity + (2 * usualLeg) / usualDemand : breach;
  // A small problem has the time to start hotter.
  const heat = Math.max(0.7, Math.min(2.5, 35 / Math.sqrt(size)));
  const reverses = !hasWindows && isSymmetric(distances);
  return {
    prices: {
      overload,
      breach,
      unserved: 1.5 * longestTrip,
    },
    defaults: {
      construction: { type: "construction", algorithm: "greedyEdge", sample: 100 },
      moves: {
        type: "union",
        moves: [
          { type: "listRuinAndRecreate", weight: 1 },
          { type: "tailSwap", weight: reverses ? 1 : 2, nearby: 10 },
          { type: "twoOpt", weight: reverses ? 1 : 0, nearby: 10 },
        ],
      },
      annealing: {
        startTemperature: heat * usualLeg,
        endTemperature: 0.03 * usualLeg,
        priceInterval: 500,
        priceDecay: 0.05,
      },
    },
  };
}
