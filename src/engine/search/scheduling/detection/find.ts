import { attempt } from "../../../attempt.ts";
import type { Blueprint } from "../../../builder/blueprint.ts";
import type { Rule, Scoring } from "../../../scoring/scoring.ts";
import { specialise } from "../../../specialise.ts";
import { declaredStructure } from "./declared.ts";
import { findQueues } from "./queues.ts";
import { countsUp, findStarts } from "./start-rules.ts";
import type { Structure, Terms } from "./structure.ts";
import { termsOf } from "./terms.ts";

/** A model's schedule, with its rules sorted by what is known of them. */
export interface Found {
  readonly structure: Structure;
  readonly terms: readonly Terms[];
  /** The rules that neither decoding meets nor terms stand for. */
  readonly others: readonly Rule[];
}

const known = new WeakMap<Scoring, Found | undefined>();

/** The schedule that a model declares, or that its rules and derived variables spell out. */
export function findSchedule(blueprint: Blueprint, scoring: Scoring): Found | undefined {
  if (!known.has(scoring)) known.set(scoring, look(blueprint, scoring));
  return known.get(scoring);
}

function look({ plan, schedules, disruption }: Blueprint, scoring: Scoring): Found | undefined {
  if (scoring.scorers[0] !== "rules" || !scoring.ordered || schedules.length > 1) return undefined;
  const mayHaveTimes = plan.lists.length > 0 ? plan.derivation.variables.length > 0 : plan.basics.some(countsUp);
  if (schedules.length === 0 && !mayHaveTimes) return undefined;
  plan.observe(specialise);
  const rules = scoring.rules.filter(({ weight }) => weight > 0);
  const structure =
    schedules.length > 0
      ? declaredStructure(plan, schedules[0], rules, disruption)
      : attempt(() => (plan.lists.length > 0 ? findQueues(plan, rules) : findStarts(plan, rules)));
  if (!structure || structure.shop.size === 0) return undefined;
  const open = rules.filter((rule) => !structure.met.has(rule));
  const terms = open.flatMap(
    (rule) => (rule === structure.disruption?.rule ? structure.disruption : termsOf(rule, structure)) ?? [],
  );
  return { structure, terms, others: open.filter((rule) => !terms.some((each) => each.rule === rule)) };
}
