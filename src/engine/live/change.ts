import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import { survivingPins } from "../builder/pins.ts";
import { ModelError } from "../model/errors.ts";
import { checkTerms } from "../model/option-names.ts";
import type { Stale } from "../model/options.ts";
import type { Terms } from "../model/terms.ts";
import type { Purpose } from "../solver/lookups.ts";
import type { Changed } from "../solver/result.ts";
import { scoreBlueprint } from "../solver/scored.ts";
import { Draft } from "./draft.ts";

/** Changes a deep copy of a plan, or returns another plan. */
// biome-ignore lint/suspicious/noConfusingVoidType: an edit in place returns nothing
export type Edit<Problem> = (draft: Problem) => Problem | void;

/**
 * Adds, removes or edits facts and entities, and leaves the given plan as it is. A variable whose value is gone is
 * emptied, and a pin or weight with nothing left to hold is dropped. A change that breaks the model throws.
 */
export function changePlan<Problem>(
  model: Model<Problem>,
  plan: NoInfer<Problem>,
  edit: Edit<NoInfer<Problem>>,
  terms: Terms = {},
): Changed<Problem> {
  return revised(model, plan, edit, terms, {}, "count");
}

/** The terms that are `given` come with the change, so unlike the `present` ones they must fit its result. */
export function revised<Problem>(
  model: Model<Problem>,
  plan: Problem,
  edit: Edit<Problem> | undefined,
  present: Terms,
  given: Terms,
  purpose: Purpose,
): Changed<Problem> {
  checkTerms(given);
  const before = new Blueprint(model, plan, present);
  const edited = edit ? afterEdit(before, edit) : before;
  const pins = "pins" in given ? (given.pins ?? []) : survivingPins(before, edited, present.pins ?? []);
  const { disruption } = { ...present, ...given };
  const after = new Blueprint(model, edited.plan.planOf(edited.plan.snapshot()), { pins, disruption });
  const surviving = Object.entries(present.weights ?? {}).filter(
    ([name]) => after.hasRule(name) || !before.hasRule(name),
  );
  const weights = "weights" in given ? (given.weights ?? {}) : Object.fromEntries(surviving);
  return Object.assign(scoreBlueprint<Problem>(after, weights, purpose), { pins, weights });
}

function afterEdit<Problem>(before: Blueprint, edit: Edit<Problem>): Blueprint {
  const draft = new Draft(before.plan.problem as Problem);
  const returned = edit(draft.plan);
  const edited = draft.settle(isPlan(returned, before) ? (returned as Problem) : draft.plan);
  const stale: Stale = (entity, { key, name }, value) => {
    const range = before.plan.basics.find((variable) => variable.key === key)?.range;
    return draft.leftBehind(entity, name, value, (range?.positionOf(value) ?? -1) >= 0);
  };
  return new Blueprint(before.model, edited, {}, stale);
}

// An edit written as one expression returns whatever that gives, such as the result of `push` or `pop`.
function isPlan(returned: unknown, { plan }: Blueprint): boolean {
  if (returned instanceof Promise) throw new ModelError("An edit cannot be async. Fetch what it needs before it.");
  return typeof returned === "object" && returned !== null && plan.sets.some(({ name }) => name in returned);
}
