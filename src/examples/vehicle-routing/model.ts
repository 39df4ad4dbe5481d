import { defineModel } from "../../engine/index.ts";
import { boundByGrowing } from "../shared/bound.ts";
import { customerName, vehicleName } from "./labels.ts";
import { legsOf } from "./legs.ts";
import type { Deliveries } from "./problem.ts";
import { addRules } from "./rules.ts";
import { addShortfalls } from "./shortfalls.ts";

export const model = defineModel<Deliveries>((model, problem) => {
  const { depot, hasWindows, allowUnassigned = false } = problem;
  const leg = legsOf(problem);
  const { elements } = addRules(model, problem, leg);
  if (hasWindows) {
    // For those who read the plan: when each customer is reached, if the vehicle leaves as soon as it may.
    model.derived(elements, "arrival", ["previous.arrival"], ({ index, previous }) => {
      const { ready, service, index: origin } = previous ?? depot;
      return Math.max(previous?.arrival ?? ready, ready) + service + leg(origin, index);
    });
  }
  model.label("customers", customerName);
  model.label("vehicles", vehicleName);
  if (!allowUnassigned) addShortfalls(model, problem, leg);
  // Distance is left out: with rounded or listed legs, a further stop can shorten a route.
  boundByGrowing(model, ["vehicle-capacity", "fleet-size"], [], allowUnassigned);
});
