import { attempt } from "../../attempt.ts";
import type { Blueprint } from "../../builder/blueprint.ts";
import type { DeclaredRoutes } from "../../builder/routes/declare.ts";
import { listed } from "../../model/describe-value.ts";
import type { Lists } from "../../model/list-variable.ts";
import { SHIPMENT, SKILL } from "../../model/routes/table.ts";
import { declaredRouting, type Routing } from "../routes/routing.ts";
import type { Scoring } from "../scoring.ts";
import { findRestrictions } from "./found-restrictions.ts";
import { findRoutes } from "./found-routes.ts";
import { ListProbe } from "./list-probe.ts";
import { type ProbedRule, probedRules } from "./probed-rules.ts";

interface ListFindings {
  /** The model's routes, declared or found in its rules. */
  routing: Routing | undefined;
  readonly sentences: string[];
}

const known = new WeakMap<Scoring, ListFindings>();

/** Detects routes and restrictions in the rules on list variables, once for each run, as hints for the moves. */
export function listFindings(blueprint: Blueprint, scoring: Scoring): ListFindings {
  let findings = known.get(scoring);
  if (findings) return findings;
  const { plan, declaredRoutes } = blueprint;
  findings = {
    routing: declaredRoutes && declaredRouting(declaredRoutes, scoring, blueprint.disruption),
    sentences: [],
  };
  known.set(scoring, findings);
  if (declaredRoutes) adviseAsDeclared(declaredRoutes, scoring);
  // A probe works on copies of the entities, so it is skipped where a lookup needs the caller's own objects.
  for (const lists of scoring.truth === "rules" && !plan.loan ? plan.lists : []) {
    // A model whose functions cannot cope with a probe is searched without advice.
    attempt(() => examine(blueprint, scoring, lists, findings));
  }
  return findings;
}

export const routingOf = (blueprint: Blueprint, scoring: Scoring): Routing | undefined =>
  listFindings(blueprint, scoring).routing;

function adviseAsDeclared({ table: { lists, restrictions }, rules }: DeclaredRoutes, scoring: Scoring): void {
  const binds = (rule: number): boolean =>
    scoring.rules.some(({ name, hard, weight }) => name === rules[rule]?.name && hard && weight > 0);
  const allowed = restrictions?.allowed && binds(SKILL) ? restrictions.allows.bind(restrictions) : undefined;
  lists.advise(allowed, (binds(SHIPMENT) && restrictions?.ties) || []);
}

function examine(blueprint: Blueprint, scoring: Scoring, lists: Lists, findings: ListFindings): void {
  const { plan, declaredRoutes } = blueprint;
  const { elements, owners } = lists;
  const alone = !declaredRoutes && plan.lists.length + plan.basics.length === 1;
  const anyHard = (findings.routing?.others ?? scoring.rules).some(({ hard }) => hard);
  // Rules do not see an element that lacks another variable, so it might do without that instead.
  const evasive = [
    ...plan.basicsOf(elements),
    ...plan.lists.filter((other) => other !== lists && other.elements === elements),
  ].some(({ optional }) => optional);
  if (elements.size === 0 || owners.size === 0 || evasive || !(alone || anyHard)) return;
  const probe = new ListProbe(blueprint, lists.id);
  const rules = probedRules(probe, scoring);
  const restrictions = findRestrictions(probe, rules);
  const { allowed, ties, barring, tying } = restrictions;
  if (allowed || ties.length > 0) lists.advise(allowed, ties);
  const from = (some: readonly ProbedRule[]): string => `(from ${listed(new Set(some.map(({ rule }) => rule.name)))}).`;
  if (allowed)
    findings.sentences.push(
      `Some ${elements.name} may not go to some ${owners.name}, so the solver never tries that ${from(barring)}`,
    );
  if (ties.length > 0)
    findings.sentences.push(
      `Some ${elements.name} belong together, so the solver places, moves and removes them as one ${from(tying)}`,
    );
  if (alone) findings.routing = findRoutes(lists, probe, rules, restrictions, scoring);
}
