import { defineModel } from "../../engine/index.ts";
import { legLength } from "../../formats/distances.ts";
import type { Trip } from "./problem.ts";
import { addRules } from "./rules.ts";

export const model = defineModel<Trip>((model, trip) => {
  const leg = legLength(trip.distances);
  const route = model.list("salesmen", "route", "cities", { distance: (a, b) => leg(a.index, b.index) });
  addRules(model, route, trip);
});
