import type { Effect, Penalties } from "../../../workers/findings.ts";
import type { RuleChange } from "../../engine/index.ts";
import { figure } from "../../formats/words.ts";
import type { Verdict } from "../../views/interaction.ts";
import { inWords } from "../../views/words.ts";
import type { Opened } from "../state/workspace.ts";
import { standingOf } from "./score-words.ts";

const MOST_DETAILS = 4;

export const TONES: Record<Verdict["tone"], string> = {
  better: "text-good",
  same: "text-muted",
  worse: "text-warn",
  breach: "text-bad",
  refused: "text-bad",
};

export const signed = (change: number): string => `${change > 0 ? "+" : "−"}${figure(Math.abs(change))}`;

/** Each level that is not 0, the most important first. */
function levelsOf({ hard, soft }: Penalties, { face }: Opened): [name: string, amount: number][] {
  const names = ["Hard rules", ...soft.slice(1).map(() => "Work left out"), face.about.costName ?? "Penalty"];
  return [hard, ...soft].flatMap((amount, at) => (amount === 0 ? [] : [[names[at], amount] as [string, number]]));
}

/** "Hard rules 2, Cost 120". */
export const penaltiesInWords = (penalties: Penalties, opened: Opened): string =>
  levelsOf(penalties, opened)
    .map(([name, amount]) => `${name} ${figure(amount)}`)
    .join(", ");

const ruleChangeInWords = ({ name, before, after }: RuleChange): string => `${inWords(name)} ${signed(after - before)}`;

/** The most important level first, and within it the largest change. */
export const byImportance = (changes: readonly RuleChange[]): RuleChange[] =>
  changes
    .filter(({ before, after }) => before !== after)
    .sort((a, b) => a.level - b.level || Math.abs(b.after - b.before) - Math.abs(a.after - a.before));

export function verdictOn({ before, after, changes }: Effect, opened: Opened): Verdict {
  const { hard, soft, unassigned } = after.score;
  const difference = { hard: hard - before.hard, soft: soft.map((penalty, at) => penalty - (before.soft[at] ?? 0)) };
  const levels = levelsOf(difference, opened);
  if (unassigned !== before.unassigned) levels.unshift(["Open choices", unassigned - before.unassigned]);
  const first = levels[0]?.[1] ?? 0;
  const change = levels.map(([name, amount]) => `${name} ${signed(amount)}`).join(", ") || "Same score";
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
