import { defineModel } from "../../engine/index.ts";
import { isSymmetric, remembering } from "../../formats/distances.ts";
import { nearbyBy, spacing } from "../spacing.ts";
import { RouteCalculator } from "./calculator.ts";
import { legsOf } from "./legs.ts";
import type { Deliveries } from "./problem.ts";
import { addRules } from "./rules.ts";

export const model = defineModel<Deliveries>((model, problem) => {
  const { distances, depot, hasWindows } = problem;
  const leg = remembering(legsOf(problem), distances.size);
  const route = model.list("vehicles", "route", "customers", {
    ...nearbyBy(distances, leg),
    depot: () => depot,
    difficulty: ({ demand }) => demand,
  });
  addRules(model, route, problem, leg);
  model.incremental((ledger) => new RouteCalculator(ledger, route, problem, leg));

  const usualLeg = spacing(legsOf(problem), distances.size, hasWindows ? 10 : 4);
  const reverses = !hasWindows && isSymmetric(distances);
  model.defaults({
    construction: { type: "construction", algorithm: "greedyEdge", sample: 100 },
    moves: {
      type: "union",
      moves: [
        { type: "listRuinAndRecreate", weight: 1 },
        { type: "tailSwap", weight: reverses ? 1 : 2, nearby: 10 },
        { type: "twoOpt", weight: reverses ? 1 : 0, nearby: 10 },
      ],
    },
    // Ruin and recreate gains nothing from crossing infeasible plans, so no saving is worth a breach.
    annealing: {
      startTemperature: 1 * usualLeg,
      endTemperature: 0.03 * usualLeg,
      hardPrice: 100_000 * usualLeg,
      priceGrowth: 0,
    },
  });
});
