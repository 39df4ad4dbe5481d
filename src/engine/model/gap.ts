import type { RuleCost } from "./scored.ts";

/** How far a plan may be from the best that there is. */
export interface Gap {
  /** The rule that it is about. Missing where it is about all the rules of a level together. */
  readonly rule?: string;
  readonly penalty: number;
  /** No plan that meets the hard rules has a lower penalty. */
  readonly least: number;
  /** The plan is proven best. */
  readonly closed: boolean;
  /** Such as "at most 2.1% above the best possible". */
  readonly words: string;
}

/** A bound on all rules together that leaves more than this share open says less than that of one rule. */
const TELLING = 0.25;

/** Compares a plan with the model's lower bounds. Undefined if it has none, or if the plan breaks a hard rule. */
export function gapOf(plan: {
  readonly score: { readonly feasible: boolean };
  readonly rules: readonly RuleCost[];
}): Gap | undefined {
  const rules = plan.rules.filter(({ hard, weight }) => !hard && weight > 0);
  if (!plan.score.feasible || !rules.some(({ least }) => least)) return undefined;
  const open = rules.filter(({ penalty, least }) => least === undefined || penalty > least);
  // What a later level gains may be lost at an earlier one, so only the first that is open has a gap.
  const level = Math.min(...open.map((rule) => rule.level), Math.max(...rules.map((rule) => rule.level)));
  const counted = rules.filter((rule) => rule.level === level);
  const sum = (key: "penalty" | "least"): number => counted.reduce((all, rule) => all + (rule[key] ?? Number.NaN), 0);
  const [penalty, least] = [sum("penalty"), sum("least")];
  if (open.length === 0) return { penalty, least, closed: true, words: "proven best" };
  const [tightest] = counted.filter((rule) => rule.least).sort((a, b) => shareOf(a) - shareOf(b));
  if (!tightest) return undefined;
  if (shareOf({ penalty, least }) <= Math.max(TELLING, shareOf(tightest)))
    return { penalty, least, closed: false, words: inWords(shareOf({ penalty, least })) };
  const rule = tightest.name;
  const words = `${rule.replaceAll("-", " ")} ${inWords(shareOf(tightest))}`;
  return { rule, penalty: tightest.penalty, least: tightest.least ?? 0, closed: false, words };
}

const shareOf = ({ penalty, least = 0 }: Pick<RuleCost, "penalty" | "least">): number =>
  (penalty - least) / Math.abs(least);

// It is rounded up, so that "at most" stays true.
const inWords = (share: number): string =>
  share <= 0 ? "at the best possible" : `at most ${Math.ceil(share * 1000 - 1e-9) / 10}% above the best possible`;
