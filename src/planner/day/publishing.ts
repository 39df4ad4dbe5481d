import type { Scored } from "../../engine/index.ts";
import type { WorkingDay } from "./declaration.ts";

/** A change has to gain this many times what one choice, or one unit of a preference, usually costs. */
const RELUCTANCE = 10;

/** What one change to a published plan costs. 0 where the price would compete with the musts. */
export function changeWeightOf({ changeWeight }: WorkingDay<never>, scored: Scored<unknown>): number {
  if (changeWeight !== undefined)
    return typeof changeWeight === "number" ? changeWeight : changeWeight(scored.plan as never);
  const { score, rules, snapshot } = scored;
  if (score.shape === "simple") return 0;
  const lists = [...Object.values(snapshot.values), ...Object.values(snapshot.lists).flat()];
  const choices = lists.reduce((sum, { length }) => sum + length, 0);
  const last = score.levels.length - 1;
  const weights = rules.filter(({ level }) => level === last).map(({ weight }) => weight);
  return RELUCTANCE * Math.ceil(Math.max(1, Math.abs(score.levels[last]) / (choices || 1), ...weights));
}
