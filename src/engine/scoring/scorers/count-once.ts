import type { Blueprint } from "../../builder/blueprint.ts";
import { shared } from "../../specialise.ts";
import type { ScoreLedger } from "../ledger.ts";
import { MOST_MATCHES, TooManyMatches } from "../network/slots.ts";
import type { Scoring } from "../scoring.ts";
import { createScorer } from "./create.ts";

/** Room for this many matches is reserved first. More makes the garbage collector run, which takes longer than most counts. */
const USUAL_MATCHES = 2 ** 17;
const MATCHES_PER_ENTITY = 16;

/** Counts the working plan from scratch with the reference scorer. Call it inside the plan's `withViews`. */
export function countOnce(blueprint: Blueprint, scoring: Scoring): ScoreLedger {
  const count = (mostMatches: number): ScoreLedger => {
    const scorer = createScorer(scoring.truth, blueprint, scoring, shared, { mostMatches, countsOnce: true });
    scorer.countAll();
    scorer.ledger.commit();
    return scorer.ledger;
  };
  const usual = Math.max(USUAL_MATCHES, MATCHES_PER_ENTITY * blueprint.plan.entityCount);
  try {
    if (usual < MOST_MATCHES) return count(usual);
  } catch (error) {
    if (!(error instanceof TooManyMatches)) throw error;
  }
  return count(MOST_MATCHES);
}
