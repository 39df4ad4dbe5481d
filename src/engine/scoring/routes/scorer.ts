import type { Blueprint } from "../../builder/blueprint.ts";
import type { ScorerKind } from "../../config/schema.ts";
import type { Specialise } from "../../specialise.ts";
import { type RuleAccount, ScoreLedger } from "../ledger.ts";
import { compileRules } from "../network/compile.ts";
import { Trail } from "../network/trail.ts";
import type { Scorer } from "../scorers/scorer.ts";
import type { Scoring } from "../scoring.ts";
import { RoutePricer } from "./pricer.ts";

/**
 * For a run on declared routes: the engine's own pricer counts their rules, and the network any others. Checks and
 * explanations go by the network alone.
 */
export function routeScorer(
  kind: ScorerKind,
  blueprint: Blueprint,
  scoring: Scoring,
  specialise: Specialise,
): Scorer | undefined {
  const { plan, declaredRoutes: routes, createCalculator } = blueprint;
  if (!routes || kind === "simple" || (kind === "incremental" && createCalculator) || scoring.truth !== "rules")
    return undefined;
  const ledger = new ScoreLedger(scoring, scoring.rules);
  const trail = new Trail();
  const others = scoring.rules.filter(
    ({ name, weight }) => weight > 0 && !routes.rules.some((rule) => rule?.name === name),
  );
  const observed = others.length > 0;
  if (observed) plan.observe(specialise);
  const network = observed ? compileRules(plan, trail, specialise, ledger, others) : undefined;
  const calculator = new RoutePricer(ledger, routes, network && reliefFrom(ledger, [...ledger.accounts]));
  return {
    kind: observed ? "rules" : "incremental",
    ledger,
    trail,
    calculator,
    tradeBound: calculator,
    effort: 1,
    countAll() {
      calculator.reset();
      calculator.settle();
      network?.countAll();
    },
    countChanges(bound) {
      calculator.settle();
      return network === undefined || network.countChanges(bound);
    },
  };
}

/** The most that some rules could give back: all that they cost now, or anything if one is broken or a reward. */
const reliefFrom = (ledger: ScoreLedger, accounts: readonly RuleAccount[]) => (): number => {
  let relief = 0;
  for (let at = 0; at < accounts.length; at++) {
    const { rule, first } = accounts[at];
    if (ledger.rules[rule].rewards || (ledger.rules[rule].hard && ledger.totals[rule] !== 0))
      return Number.POSITIVE_INFINITY;
    relief += ledger.totals[rule] * ledger.prices[first];
  }
  return relief;
};
