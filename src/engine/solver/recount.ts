import type { Model } from "../builder/builder.ts";
import { ScoreMismatchError } from "../model/errors.ts";
import type { Scored } from "../model/scored.ts";
import type { Terms } from "../model/terms.ts";
import type { Result } from "./result.ts";
import { scorePlan, scoreResult } from "./scored.ts";

/**
 * Scores a result's plans again from scratch. A calculator with a mistake, or a rule that reads more than it declares,
 * would otherwise corrupt the score unnoticed. This also gives a simple scorer's plans their costs by rule.
 */
export function recount<Problem>(model: Model<Problem>, result: Result<Problem>, terms: Terms): void {
  for (const told of [result, ...(result.front?.plans ?? [])]) {
    const counted = scoreResult(model, told.plan, terms);
    if (counted.score.compare(told.score) !== 0) throw mismatch(told, counted);
    Object.assign(told, { rules: counted.rules });
  }
}

function mismatch(told: Scored<unknown>, { score, rules }: Scored<unknown>): ScoreMismatchError {
  const rule = told.rules.find(({ penalty }, at) => penalty !== rules[at]?.penalty);
  return new ScoreMismatchError(
    `The run ended at ${told.score}, but a recount${rules.length > 0 ? " by the rules" : ""} gives ${score}` +
      `${rule ? `; they differ on "${rule.name}"` : ""}. Run in full-assert mode to find the move.`,
  );
}

/** A failed run's best plan with its recounted score, or with the run's own score if the recount fails too. */
export function salvaged<Problem>(model: Model<Problem>, best: Scored<Problem>, terms: Terms): Scored<Problem> {
  try {
    const { score, rules } = scorePlan(model, best.plan, terms);
    return Object.assign(best, { score, rules });
  } catch {
    return best;
  }
}
