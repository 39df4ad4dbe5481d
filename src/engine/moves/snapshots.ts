import type { Snapshot } from "../model/scored.ts";
import type { Director } from "./director.ts";

/** Fills the current move with whatever turns the working plan into a snapshot's. Pins and hints do not hinder it. */
export function changeTo(director: Director, { values, lists }: Snapshot): true {
  director.forcing = true;
  for (const variable of director.plan.basics) {
    const wanted = values[variable.key];
    for (let entity = 0; entity < wanted.length; entity++) director.set(variable, entity, wanted[entity]);
    director.spend(wanted.length >> 3);
  }
  for (const variable of director.plan.lists) {
    for (const [owner, list] of lists[variable.key].entries()) director.refill(variable, owner, list);
    director.spend(variable.elements.size >> 2);
  }
  director.apply();
  director.forcing = false;
  return true;
}
