import type { Match, Ref, RuleCost } from "../src/engine/index.ts";
import type { Reason } from "./findings.ts";

/** Of the matches that come, and of those that go. */
const MOST_REASONS = 2;

interface Move {
  readonly added: readonly Match[];
  readonly removed: readonly Match[];
  readonly rules: readonly RuleCost[];
}

/** A breach that only passes from one place to an equal one reads the same before and after, and is no reason. */
function without(matches: readonly Match[], others: readonly Match[]): Match[] {
  const keyOf = ({ rule, penalty, sentence }: Match): string => `${rule} ${penalty} ${sentence}`;
  const left = new Map<string, number>();
  for (const key of others.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  return matches.filter((match) => {
    const count = left.get(keyOf(match)) ?? 0;
    left.set(keyOf(match), count - 1);
    return count <= 0;
  });
}

/** The matches that weigh most among those that a move of `moved` changes. */
export function reasonsFor({ rules, ...move }: Move, moved: Ref): Reason[] {
  const [added, removed] = [without(move.added, move.removed), without(move.removed, move.added)];
  const ruleOf = ({ rule }: Match): RuleCost | undefined => rules.find(({ name }) => name === rule);
  const chief = (matches: readonly Match[]): Match[] =>
    matches
      .toSorted((a, b) => (ruleOf(a)?.level ?? 0) - (ruleOf(b)?.level ?? 0) || b.penalty - a.penalty)
      .slice(0, MOST_REASONS);
  // A computer that is overloaded before and after has two matches, but to a reader it is one breach.
  const breachOf = (match: Match): string | undefined => {
    const others = match.things.filter(({ list, index }) => list !== moved.list || index !== moved.index);
    const names = others.map(({ list, index }) => `${index} ${list}`).sort();
    return ruleOf(match)?.hard && others.length > 0 ? `${match.rule} ${names}` : undefined;
  };
  const [before, after] = [removed, added].map((matches) => {
    const penalties = new Map(matches.map((match) => [breachOf(match), match.penalty]));
    penalties.delete(undefined);
    return penalties;
  });
  const effectOf = (match: Match): Reason["effect"] => {
    const change = match.penalty - (before.get(breachOf(match)) ?? Number.NaN);
    return change < 0 ? "Eases" : change > 0 ? "Worsens" : change === 0 ? "Keeps" : "Adds";
  };
  return [
    ...chief(added).map((match) => ({ effect: effectOf(match), sentence: match.sentence })),
    ...chief(removed.filter((match) => !after.has(breachOf(match)))).map(
      ({ sentence }): Reason => ({ effect: "Ends", sentence }),
    ),
  ];
}
