import type { Blueprint } from "../../builder/blueprint.ts";
import type { ScorerKind } from "../../config/schema.ts";
import type { Specialise } from "../../specialise.ts";
import { Book, type RuleAccount } from "../ledger.ts";
import { compileRules } from "../network/compile.ts";
import { Trail } from "../network/trail.ts";
import type { Scorer } from "../scorer.ts";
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
  own: Specialise,
): Scorer | undefined {
  const { plan, declaredRoutes: routes, createCalculator } = blueprint;
  if (!routes || kind === "simple" || (kind === "incremental" && createCalculator) || scoring.truth !== "rules")
    return undefined;
  const book = new Book(scoring, scoring.rules);
  const trail = new Trail();
  const others = scoring.rules.filter(
    ({ name, weight }) => weight > 0 && !routes.rules.some((rule) => rule?.name === name),
  );
  const observed = others.length > 0;
  if (observed) plan.observe(own);
  const network = observed ? compileRules(plan, trail, own, book, others) : undefined;
  const calculator = new RoutePricer(book, routes, network && reliefFrom(book, [...book.accounts]));
  return {
    kind: observed ? "rules" : "incremental",
    book,
    trail,
    calculator,
    glance: calculator,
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
const reliefFrom = (book: Book, accounts: readonly RuleAccount[]) => (): number => {
  let relief = 0;
  for (let at = 0; at < accounts.length; at++) {
    const { rule, first } = accounts[at];
    if (book.rules[rule].rewards || (book.rules[rule].hard && book.totals[rule] !== 0)) return Number.POSITIVE_INFINITY;
    relief += book.totals[rule] * book.prices[first];
  }
  return relief;
};
