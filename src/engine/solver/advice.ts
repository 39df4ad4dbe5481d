import type { Blueprint } from "../builder/blueprint.ts";
import { listFindings } from "../scoring/route-detection/findings.ts";
import type { Scoring } from "../scoring/scoring.ts";
import type { Advice, Adviser } from "../search/advice.ts";
import { adviseOnRoutes } from "../search/routes/advice.ts";
import { adviseOnRows } from "../search/row-method.ts";
import { adviseOnSchedules } from "../search/scheduling/advice.ts";
import { adviseOnValues } from "../search/value-advice.ts";

/** The most specific first. */
const ADVISERS: readonly Adviser[] = [adviseOnRows, adviseOnSchedules, adviseOnRoutes, adviseOnValues];

const known = new WeakMap<Scoring, Advice>();

/** The first advice that applies, with the model's own defaults laid over it. */
export function adviceFor(blueprint: Blueprint, scoring: Scoring): Advice {
  if (!known.has(scoring)) {
    const { sentences } = listFindings(blueprint, scoring);
    const advice = withOwn(firstAdvice(blueprint, scoring), blueprint);
    known.set(scoring, { ...advice, findings: [...advice.findings, ...sentences] });
  }
  return known.get(scoring) as Advice;
}

function firstAdvice(blueprint: Blueprint, scoring: Scoring): Advice {
  for (const adviser of ADVISERS) {
    const advice = adviser(blueprint, scoring);
    if (advice) return advice;
  }
  return { findings: [] };
}

function withOwn(advice: Advice, { preferred }: Blueprint): Advice {
  // A phase of the engine's might not use the moves or temperatures that the model has asked for.
  const search = preferred.moves || preferred.annealing ? undefined : advice.search;
  return { ...advice, search, ...preferred };
}
