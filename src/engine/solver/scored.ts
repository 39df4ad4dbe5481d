import { attempt } from "../attempt.ts";
import { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import { ownOf } from "../model/copy-graph.ts";
import type { View } from "../model/entity-set.ts";
import { ModelError } from "../model/errors.ts";
import { Loan } from "../model/loan.ts";
import type { Scored, Snapshot } from "../model/scored.ts";
import type { Terms } from "../model/terms.ts";
import { countOnce } from "../scoring/scorers/count-once.ts";
import { Scoring } from "../scoring/scoring.ts";
import { shared } from "../specialise.ts";
import { allowForLookups, borrowForRecount, type Purpose } from "./lookups.ts";

/** Scores a plan, complete or not, without a solver. */
export function scorePlan<Problem>(model: Model<Problem>, plan: NoInfer<Problem>, terms: Terms = {}): Scored<Problem> {
  return scoreBlueprint(new Blueprint(model, plan, terms), terms.weights);
}

export function scoreBlueprint<Problem>(
  blueprint: Blueprint,
  weights: Terms["weights"],
  purpose: Purpose = "count",
): Scored<Problem> {
  const scoring = new Scoring(blueprint, weights);
  return count(allowForLookups(blueprint, weights, purpose), scoring);
}

/** Scores the plan that a run has ended with. */
export function scoreResult<Problem>(model: Model<Problem>, plan: Problem, terms: Terms): Scored<Problem> {
  const blueprint = new Blueprint(model, plan, terms);
  if (!borrowForRecount(blueprint)) return scoreBlueprint(blueprint, terms.weights, "recount");
  return (
    attempt(() => count<Problem>(blueprint, new Scoring(blueprint, terms.weights))) ??
    scoreBlueprint(new Blueprint(model, plan, terms), terms.weights, "recount")
  );
}

function count<Problem>(blueprint: Blueprint, scoring: Scoring): Scored<Problem> {
  const { plan } = blueprint;
  if (scoring.truth === "rules") plan.observeInPlace();
  const ledger = plan.withViews(() => countOnce(blueprint, scoring));
  const score = scoring.scoreOf(ledger.levels, blueprint.plan.unassigned);
  return withPlan(blueprint, blueprint.plan.snapshot(), {
    score,
    rules: scoring.truth === "simple" ? [] : scoring.costsOf(ledger.totals),
  });
}

/** A copy of the problem with the variables of a snapshot that was taken of it, perhaps in another thread. */
export function restorePlan<Problem>(model: Model<Problem>, problem: NoInfer<Problem>, snapshot: Snapshot): Problem {
  const blueprint = new Blueprint(model, problem);
  const { basics, lists } = blueprint.plan;
  const within = (numbers: Int32Array, least: number, end: number): boolean =>
    numbers.every((at) => at >= least && at < end);
  const misfit =
    basics.find(
      ({ key, entities, size }) =>
        snapshot.values[key]?.length !== entities.size || !within(snapshot.values[key], -1, size),
    ) ??
    lists.find(
      ({ key, owners, elements }) =>
        snapshot.lists[key]?.length !== owners.size ||
        !snapshot.lists[key].every((list) => within(list, 0, elements.size)),
    );
  if (misfit) throw new ModelError(`The snapshot does not fit ${misfit.key}. Use the problem that it was taken of.`);
  if (blueprint.plan.derivation.variables.length > 0) allowForLookups(blueprint, undefined, "change");
  return planOf(blueprint, snapshot) as Problem;
}

/** Adds a snapshot, and a plan that is built only if someone reads it. */
export function withPlan<Problem, Rest extends object>(
  blueprint: Blueprint,
  snapshot: Snapshot,
  rest: Rest,
): Rest & Pick<Scored<Problem>, "plan" | "snapshot"> {
  let plan: unknown;
  return {
    ...rest,
    snapshot,
    get plan(): Problem {
      plan ??= planOf(blueprint, snapshot);
      return plan as Problem;
    },
  };
}

function planOf({ model, plan: working }: Blueprint, snapshot: Snapshot): unknown {
  const plan = working.planOf(snapshot);
  if (working.derivation.variables.length === 0) return plan;
  const fresh = new Blueprint(model, plan).plan;
  fresh.loan = working.loan && new Loan(ownOf);
  fresh.withViews(() => {
    fresh.observe(shared);
    for (const { entities, name } of fresh.derivation.variables) {
      for (const [row, item] of entities.items.entries()) (item as View)[name] = entities.views[row][name];
    }
  });
  return plan;
}
