import type { PhaseConfig, ScorerKind } from "../config/schema.ts";
import { Blueprint } from "../model/blueprint.ts";
import type { Model } from "../model/builder.ts";
import { Scoring } from "../score/scoring.ts";
import { phasesFor } from "./defaults.ts";

export interface ModelDescription {
  /** There are about ten to this power different plans. */
  readonly searchSpaceLog10: number;
  /** The default first. */
  readonly scorers: readonly ScorerKind[];
  /** What a run with no configuration does. */
  readonly phases: readonly PhaseConfig[];
}

/** Tells what the solver would make of a problem, without solving it. */
export function describeModel<Problem>(model: Model<Problem>, problem: Problem): ModelDescription {
  const blueprint = new Blueprint(model, problem);
  const scoring = new Scoring(blueprint);
  let searchSpaceLog10 = 0;
  for (const variable of blueprint.plan.basics) {
    for (const entity of variable.movable)
      searchSpaceLog10 += Math.log10(variable.sizeFor(entity) + Number(variable.optional));
  }
  for (const { owners, elements } of blueprint.plan.lists) {
    // Each element in turn can go at the head of any list, or after any element before it.
    for (let placed = 0; placed < elements.size; placed++)
      searchSpaceLog10 += Math.log10(Math.max(1, owners.size) + placed);
  }
  return {
    searchSpaceLog10,
    scorers: scoring.scorers,
    phases: phasesFor(blueprint, scoring, undefined, scoring.scorers[0] === "simple"),
  };
}
