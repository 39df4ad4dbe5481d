import { defineModel, type MoveConfig } from "../../engine/index.ts";
import { isOnGlobe, isSymmetric, legLength, remembering } from "../../formats/distances.ts";
import { nearbyBy, spacing } from "../shared/spacing.ts";
import { createCalculator } from "./calculator.ts";
import type { Trip } from "./problem.ts";
import { addRules } from "./rules.ts";
import { cityName } from "./words.ts";

/** k-opt takes a leg to be as long one way as the other, so where it is not, these moves do most of the work. */
const ONE_WAY_MOVES: MoveConfig = {
  type: "union",
  moves: [
    { type: "sublistChange", weight: 100, nearby: 5, maximumSize: 30, reversing: false },
    { type: "listRuinAndRecreate", weight: 5 },
    { type: "kOpt", weight: 0.1 },
  ],
};

export const model = defineModel<Trip>((model, trip) => {
  const { distances, home } = trip;
  const { size, type } = distances;
  const leg = isOnGlobe(distances) ? remembering(legLength(distances), size) : legLength(distances);
  const route = model.list("salesmen", "route", "cities", { ...nearbyBy(distances, leg), depot: () => home });
  addRules(model, route, home, leg);
  model.label("cities", cityName);
  model.label("salesmen", () => "The tour");
  model.incremental((ledger) => createCalculator(ledger, route, trip, leg));
  // On a map, a further city shortens a tour by at most 1, through rounding. A table of distances promises nothing.
  model.bound(({ penalty, weight }) => {
    const waiting = route.owner.filter((owner) => owner < 0).length;
    return [0, type === "EXPLICIT" && waiting > 0 ? 0 : waiting * weight("tour-length") - penalty("tour-length")];
  });

  const usualLeg = spacing(legLength(distances), size, 2);
  model.defaults({
    construction: { type: "construction", algorithm: "greedyEdge", sample: 30 },
    moves: isSymmetric(distances) ? { type: "kOpt" } : ONE_WAY_MOVES,
    annealing: { startTemperature: 0.5 * usualLeg, endTemperature: 0.03 * usualLeg },
  });
});
