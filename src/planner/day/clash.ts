import {
  describeModel,
  explainPlan,
  type Model,
  type Result,
  type StopConfig,
  scorePlan,
  solve,
  type Terms,
} from "../../engine/index.ts";

/** Why no plan meets every must. */
export interface Clash {
  /** Hard rules that cannot all be met. None if a plan was found after all. */
  readonly rules: readonly string[];
  /** By counting, or by trying every plan. Otherwise, it is only what a search found. */
  readonly proven: boolean;
  /** The data that stands in the way, in sentences. */
  readonly evidence: readonly string[];
  /** Without the pins, a plan was found that meets these rules. */
  readonly restsOnPins: boolean;
}

const MOST_EVIDENCE = 5;
/** With up to a hundred thousand plans, all are tried. */
const MOST_TRIED_LOG10 = 5;

/**
 * Narrows the musts down to a few that clash. It adds broken musts until a search fails, and then drops each that the
 * failure does not need. Searches that succeed end at once, so only a few take all of `limit`.
 */
export async function findClash<Problem>(
  model: Model<Problem>,
  plan: Problem,
  { weights = {}, pins = [] }: Terms,
  limit: StopConfig,
): Promise<Clash> {
  const { shortfalls, searchSpaceLog10, rules: all } = describeModel(model, plan, { weights, pins });
  if (shortfalls.length > 0) {
    const evidence = shortfalls.slice(0, MOST_EVIDENCE).map(({ sentence }) => sentence);
    return {
      rules: [...new Set(shortfalls.flatMap(({ rule, alongWith = [] }) => [rule, ...alongWith]))],
      proven: true,
      evidence,
      restsOnPins: false,
    };
  }
  const only = (rules: readonly string[]): Record<string, number> => ({
    ...weights,
    ...Object.fromEntries(all.flatMap(({ name }) => (rules.includes(name) ? [] : [[name, 0]]))),
  });
  const search = (start: Problem, rules: readonly string[], held = pins): Promise<Result<Problem>> =>
    solve(model, start, { weights: only(rules), stop: { ...limit, feasible: true } }, { pins: held });
  const brokenIn = (some: Problem): string[] =>
    scorePlan(model, some, { weights, pins })
      .rules.filter(({ hard, penalty }) => hard && penalty > 0)
      .map(({ name }) => name);

  let rules: string[] = [];
  let result = await search(plan, rules);
  while (result.score.feasible) {
    const [broken] = brokenIn(result.plan).filter((name) => !rules.includes(name));
    if (broken === undefined) return { rules: [], proven: false, evidence: [], restsOnPins: false };
    rules.push(broken);
    // The given plan may meet most musts already, which a search that ignores them would undo.
    result = await search(plan, rules);
  }
  // The last one is needed, since the others were met without it.
  for (const rule of rules.slice(0, -1)) {
    const fewer = rules.filter((other) => other !== rule);
    const without = await search(result.plan, fewer);
    if (!without.score.feasible) [rules, result] = [fewer, without];
  }

  const terms = { weights: only(rules), pins };
  const exhaustive =
    searchSpaceLog10 <= MOST_TRIED_LOG10
      ? await solve(model, result.plan, { weights: terms.weights, phases: [{ type: "bruteForce" }] }, { pins })
      : undefined;
  const breaches = explainPlan(model, result.plan, terms).rules.flatMap(({ hard, matches }) => (hard ? matches : []));
  return {
    rules,
    proven: exhaustive?.reason === "optimal" && !exhaustive.score.feasible,
    evidence: breaches.slice(0, MOST_EVIDENCE).map(({ sentence }) => sentence),
    restsOnPins: pins.length > 0 && (await search(result.plan, rules, [])).score.feasible,
  };
}
