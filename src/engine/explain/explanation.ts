import type { Blueprint } from "../builder/blueprint.ts";
import type { Thing } from "../model/names.ts";
import { compareInOrder, type Score } from "../model/score.ts";
import type { RuleCost } from "../model/scored.ts";
import type { Scoring } from "../scoring/scoring.ts";
import type { Match } from "./matches.ts";

/** Why a plan has its score. */
export interface Explanation {
  readonly score: Score;
  /** In the order of declaration. A rule's matches add up to its penalty, and come dearest first. */
  readonly rules: readonly (RuleCost & { readonly matches: readonly Match[] })[];
  /** Every thing that takes part in a match, the worst first. */
  readonly blame: readonly Blame[];
  /** The entities that lack a value and the elements that are in no list, whether or not they need one. */
  readonly unassigned: readonly Thing[];
  readonly shortfalls: readonly Shortfall[];
}

/** What one fact or entity costs. Everything in a match bears all of its penalty, so blames overlap. */
export interface Blame {
  readonly thing: Thing;
  /** The penalty at each level of the score. */
  readonly levels: readonly number[];
  readonly matches: readonly Match[];
}

/** A proof, by counting, that no plan can meet a hard rule. */
export interface Shortfall {
  readonly rule: string;
  /** The other rules that the proof rests on, if any. */
  readonly alongWith?: readonly string[];
  readonly sentence: string;
}

export function blameFor(rules: Explanation["rules"], { levels: count, scale }: Scoring): Blame[] {
  const blames = new Map<string, { thing: Thing; levels: number[]; matches: Match[] }>();
  for (const { level, matches } of rules.toSorted((a, b) => a.level - b.level)) {
    for (const match of matches) {
      for (const thing of match.things) {
        const key = `${thing.index} ${thing.list}`;
        const blame = blames.get(key) ?? { thing, levels: new Array<number>(count).fill(0), matches: [] };
        blames.set(key, blame);
        blame.levels[level] = Math.round((blame.levels[level] + match.penalty) * scale) / scale;
        blame.matches.push(match);
      }
    }
  }
  return [...blames.values()].sort((a, b) => compareInOrder(b.levels, a.levels));
}

export const unassignedIn = ({ plan, names }: Blueprint): Thing[] =>
  plan.sets.flatMap(({ name: list, items, missing }) =>
    items.flatMap((_, index) => (missing[index] > 0 ? [names.thing({ list, index })] : [])),
  );

export const shortfallsOf = ({ proofs }: Blueprint, { rules }: Scoring): Shortfall[] =>
  proofs.flatMap(({ rules: premises, prove }) => {
    const holds = (rule: string): boolean =>
      rules.some(({ name, hard, weight }) => name === rule && hard && weight > 0);
    const sentence = premises.every(holds) && prove();
    return sentence
      ? [{ rule: premises[0], ...(premises.length > 1 && { alongWith: premises.slice(1) }), sentence }]
      : [];
  });
