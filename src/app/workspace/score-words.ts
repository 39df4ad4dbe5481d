import type { ScoreData, ScoredPlan } from "../../../workers/protocol.ts";
import { gapOf } from "../../engine/model/gap.ts";
import { figure, plural } from "../../formats/message-text.ts";
import { findListing } from "../state/host.ts";
import type { Opened, Run } from "../state/workspace.ts";
import { ruleTitle } from "./rule-title.ts";
import { costInWords, costScale, scaledFigure, totalInWords } from "./units.ts";

export const ENDINGS: Record<NonNullable<Run["reason"]> | "stuck", string> = {
  time: "Time limit reached",
  moves: "Move limit reached",
  steps: "Step limit reached",
  score: "Target score reached",
  feasible: "All musts met",
  unimproved: "No more gains",
  diminishingReturns: "Gains have slowed",
  aborted: "Stopped",
  perfect: "Perfect plan found",
  optimal: "Proved optimal",
  stuck: "No step came within a few seconds",
  nothingToMove: "Nothing can move",
  finished: "Finished",
  failed: "Broke off",
};

/** A published score only compares under the published rules. */
export function bestKnownFor(opened: Opened, { rules }: ScoredPlan): number | undefined {
  if (opened.options.length > 0 || rules.some((rule, at) => rule.weight !== opened.plan.rules[at]?.weight))
    return undefined;
  return findListing(opened.example).catalogue.find(({ name }) => name === opened.published)?.bestKnown;
}

/** Nothing has been placed yet, so what the rules say of it means little. */
export const isBlank = (plan: ScoredPlan): boolean => plan.score.unassigned > 0 && hasNothing(plan);

/** No variable has a value. Where all are optional, that is a whole plan too. */
export const hasNothing = ({ snapshot: { values, lists } }: ScoredPlan): boolean =>
  Object.values(values).every((column) => column.every((value) => value < 0)) &&
  Object.values(lists).every((owners) => owners.every((list) => list.length === 0));

/** Nothing is placed and nothing has been run. Where all work is optional, such a plan would pass for a good one. */
export const isUnsolved = (plan: ScoredPlan, { choices }: Opened, run?: Run): boolean =>
  isBlank(plan) || (!run && choices > 0 && hasNothing(plan));

/** The names of the hard rules that are switched off. What the score says of hard rules leaves them out. */
export const hardRulesOff = ({ rules }: ScoredPlan, { example }: Opened): string[] =>
  rules.filter(({ hard, weight }) => hard && weight === 0).map(({ name }) => ruleTitle(name, example));

export function verdictOf(plan: ScoredPlan, opened: Opened): string {
  const { score, rules } = plan;
  if (isBlank(plan)) return "No plan yet";
  if (score.unassigned > 0) return `${plural(score.unassigned, "choice")} still to make`;
  const off = hardRulesOff(plan, opened);
  const hard = rules.filter((rule) => rule.hard);
  const caveat = off.length > 1 ? `${off.length} musts are off` : `${off[0]} is off`;
  if (score.feasible && off.length > 0) return off.length < hard.length ? `${caveat}, other musts met` : caveat;
  if (score.feasible) return hard.length > 0 ? "All musts met" : "Plan complete";
  const isCounted = opened.scales && hard.every(({ penalty }) => !Number.isNaN(penalty));
  const amount = isCounted
    ? totalInWords(
        hard.map(({ name, penalty }) => [name, penalty]),
        opened,
      )
    : figure(score.hard);
  return `Musts broken by ${amount}${off.length > 0 ? `, and ${caveat}` : ""}`;
}

/** With a medium level, work may stay unassigned. Says how much does. */
export function leftOutOf({ score, snapshot }: ScoredPlan, { choices }: Opened): string | undefined {
  if (score.soft.length < 2 || score.unassigned > 0) return undefined;
  const made =
    Object.values(snapshot.values).reduce((sum, column) => sum + column.filter((value) => value >= 0).length, 0) +
    Object.values(snapshot.lists).reduce((sum, owners) => owners.reduce((all, list) => all + list.length, sum), 0);
  return made === choices ? "All work assigned" : `${figure(choices - made)} left unassigned`;
}

/** All that the score line says, but for the best known score. */
export function standingOf(plan: ScoredPlan, opened: Opened): string {
  const { costName } = opened.about;
  const cost = costName && plan.score.unassigned === 0 && `${costName} ${costOf(plan.score, 1, costScale(opened))}`;
  return [verdictOf(plan, opened), leftOutOf(plan, opened), cost, gapOf(plan)?.words].filter(Boolean).join(", ");
}

/** Of so many of the last levels. */
export const costOf = ({ soft }: ScoreData, levels = soft.length, scale = costScale()): string =>
  soft
    .map((points, at) => scaledFigure(points, at === soft.length - 1 ? scale : 1))
    .slice(-levels)
    .join(" / ");

export const scoreInWords = (score: ScoreData, costName?: string): string =>
  [
    !score.feasible && `Musts broken by ${figure(score.hard)}`,
    score.soft.length > 1 && score.soft[0] > 0 && `Work left out ${figure(score.soft[0])}`,
    costName && `${costName} ${costOf(score, 1)}`,
  ]
    .filter(Boolean)
    .join(", ") || "All musts met";

export function gapInWords(cost: number, bestKnown: number): string {
  if (cost === bestKnown) return "equal to the best known";
  const gap = Math.abs(cost - bestKnown);
  const percent = (100 * gap) / bestKnown;
  // A percentage of next to nothing says little.
  const amount = bestKnown < 100 || percent < 0.01 ? costInWords(gap) : `${percent.toFixed(percent < 1 ? 2 : 1)}%`;
  return `${amount} ${cost > bestKnown ? "above" : "below"} best known`;
}
