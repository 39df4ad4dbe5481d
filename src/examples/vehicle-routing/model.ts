import { defineModel } from "../../engine/index.ts";
import { remembering } from "../../formats/distances.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { nearbyBy } from "../shared/spacing.ts";
import { RouteCalculator } from "./calculator.ts";
import { legsOf } from "./legs.ts";
import type { Deliveries } from "./problem.ts";
import { addRules } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";
import { tune } from "./tuning.ts";
import { customerName, vehicleName } from "./words.ts";

export const model = defineModel<Deliveries>((model, problem) => {
  const { distances, depot, allowUnassigned = false } = problem;
  if (allowUnassigned) model.score("hardMediumSoft");
  const leg = remembering(legsOf(problem), distances.size);
  const route = model.list("vehicles", "route", "customers", {
    ...nearbyBy(distances, leg),
    depot: () => depot,
    optional: allowUnassigned,
    pinned: ({ broken = false }) => broken,
    difficulty: ({ demand }) => demand,
  });
  const { prices, defaults } = tune(problem);
  addRules(model, route, problem, leg, prices);
  model.label("customers", customerName);
  model.label("vehicles", vehicleName);
  if (!allowUnassigned) addShortfalls(model, problem, leg);
  model.incremental((ledger) => new RouteCalculator(ledger, route, problem, leg));
  // Distance is left out: with rounded or listed legs, a further stop can shorten a route.
  boundByGrowing(model, ["vehicle-capacity", "fleet-size"], [], allowUnassigned);
  model.defaults(defaults);
});
