import type { Effect, Penalties } from "../../../workers/findings.ts";
import type { RuleChange } from "../../engine/index.ts";
import type { Verdict } from "../../views/interaction.ts";
import { type Opened, useWorkspace } from "../state/workspace.ts";
import { ruleTitle } from "./rule-title.ts";
import { standingOf } from "./score-words.ts";
import { type Breach, breachScale, costScale, ruleScale, scaledFigure } from "./units.ts";

const MOST_DETAILS = 4;

export const TONES: Record<Verdict["tone"], string> = {
  better: "text-good",
  same: "text-muted",
  worse: "text-warn",
  breach: "text-bad",
  refused: "text-bad",
};

export const signed = (change: number, scale = 1): string =>
  `${change > 0 ? "+" : "−"}${scaledFigure(Math.abs(change), scale)}`;

type Level = [name: string, amount: number, scale: number];

/** Each level that is not 0, the most important first. `causes` tell which hard rules it is about. */
function levelsOf({ hard, soft }: Penalties, opened: Opened, causes: readonly Breach[]): Level[] {
  const levels = soft.map(
    (amount, at): Level =>
      at < soft.length - 1
        ? ["Work left out", amount, 1]
        : [opened.about.costName ?? "Penalty", amount, costScale(opened)],
  );
  return [["Musts", hard, breachScale(causes, opened)] satisfies Level, ...levels].filter(([, amount]) => amount !== 0);
}

/** "Hard rules 2, Cost 120". */
export const penaltiesInWords = (penalties: Penalties, opened: Opened): string =>
  levelsOf(penalties, opened, useWorkspace.getState().plan?.rules ?? [])
    .map(([name, amount, scale]) => `${name} ${scaledFigure(amount, scale)}`)
    .join(", ");

const ruleChangeInWords = ({ name, before, after }: RuleChange): string =>
  `${ruleTitle(name)} ${signed(after - before, ruleScale(name))}`;

/** The most important level first, and within it the largest change. */
export const byImportance = (changes: readonly RuleChange[]): RuleChange[] =>
  changes
    .filter(({ before, after }) => before !== after)
    .sort((a, b) => a.level - b.level || Math.abs(b.after - b.before) - Math.abs(a.after - a.before));

export function verdictOn({ before, after, changes }: Effect, opened: Opened): Verdict {
  const { hard, soft, unassigned } = after.score;
  const difference = { hard: hard - before.hard, soft: soft.map((penalty, at) => penalty - (before.soft[at] ?? 0)) };
  const levels = levelsOf(
    difference,
    opened,
    changes.map((rule) => ({ ...rule, penalty: rule.after - rule.before })),
  );
  if (unassigned !== before.unassigned) levels.unshift(["Not yet planned", unassigned - before.unassigned, 1]);
  const first = levels[0]?.[1] ?? 0;
  const change = levels.map(([name, amount, scale]) => `${name} ${signed(amount, scale)}`).join(", ") || "Same score";
  return {
    tone: difference.hard > 0 ? "breach" : first === 0 ? "same" : first < 0 ? "better" : "worse",
    change,
    snapshot: after.snapshot,
    score: standingOf(after, opened),
    // A lone rule may have the name of the whole cost.
    details: byImportance(changes)
      .slice(0, MOST_DETAILS)
      .map(ruleChangeInWords)
      .filter((detail) => detail !== change),
  };
}
