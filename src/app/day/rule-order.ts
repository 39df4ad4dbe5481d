import type { RuleCost } from "../../engine/index.ts";
import type { RuleLine } from "../../planner/day/outline.ts";

/** How a plan does by a rule, in the order in which rules are listed. */
const STANDINGS = ["broken", "costly", "other", "met", "off", "idle"] as const;

export type Standing = (typeof STANDINGS)[number];

interface Place {
  readonly name: string;
  readonly standing: Standing;
}

interface Group {
  readonly standing: Standing;
  readonly members: readonly RuleLine[];
  /** One of them would now stand in another group. */
  readonly isOutdated: boolean;
}

export const sumOf = (costs: readonly RuleCost[]): number =>
  costs.reduce((sum, { penalty }) => sum + Math.abs(penalty), 0);

function standingOf(
  { covers, strength, parts = [] }: RuleLine,
  costs: readonly RuleCost[],
  complete: boolean,
): Standing {
  if (strength === "off" || (costs.length > 0 && costs.every(({ weight }) => weight === 0))) return "off";
  // The model has no rule for it, and nothing in its own line could change that.
  if (covers.length === 0 && parts.length === 1) return "idle";
  if (costs.some(({ hard, penalty }) => hard && penalty > 0)) return "broken";
  if (costs.some(({ penalty }) => penalty > 0)) return "costly";
  return complete && sumOf(costs) === 0 ? "met" : "other";
}

/** Rules that cost something come first: the most important level, and within it the highest cost. */
export function placeRules(
  lines: readonly RuleLine[],
  costsOf: (line: RuleLine) => readonly RuleCost[],
  complete: boolean,
): Place[] {
  return lines
    .map((line) => {
      const costly = costsOf(line).filter(({ penalty }) => penalty > 0);
      const level = Math.min(Number.MAX_SAFE_INTEGER, ...costly.map((rule) => rule.level));
      return { line, level, cost: sumOf(costly) };
    })
    .sort((a, b) => a.level - b.level || b.cost - a.cost)
    .map(({ line }) => ({ name: line.name, standing: standingOf(line, costsOf(line), complete) }));
}

/** The groups that are not empty. A rule stays in the place that it was `kept` in, and a new one takes its current place. */
export function groupRules(lines: readonly RuleLine[], current: readonly Place[], kept: readonly Place[]): Group[] {
  const now = new Map(current.map(({ name, standing }) => [name, standing]));
  const places = [
    ...kept.filter(({ name }) => now.has(name)),
    ...current.filter(({ name }) => !kept.some((place) => place.name === name)),
  ];
  return STANDINGS.map((standing) => {
    const names = places.filter((place) => place.standing === standing).map(({ name }) => name);
    return {
      standing,
      members: names.flatMap((name) => lines.find((line) => line.name === name) ?? []),
      isOutdated: names.some((name) => now.get(name) !== standing),
    };
  }).filter(({ members }) => members.length > 0);
}
