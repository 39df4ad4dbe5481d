import type { Score } from "../../engine/index.ts";
import type { Ranking, Standing } from "../ranking.ts";
import { costOf, hardLevels } from "../statistics.ts";

const [whole, coarse, fine] = [0, 1, 2].map((digits) => new Intl.NumberFormat("en", { maximumFractionDigits: digits }));
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const significant = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

export const figure = (value: number): string =>
  (Math.abs(value) < 10 ? fine : Math.abs(value) < 1000 ? coarse : whole).format(value + 0);
export const shortFigure = (value: number): string => compact.format(value + 0);
export const percent = (share: number): string => `${significant.format(100 * share)}%`;

export function duration(seconds: number): string {
  if (seconds === 0) return "0";
  if (seconds < 1) return `${significant.format(seconds * 1000)} ms`;
  if (seconds < 1000) return `${significant.format(seconds)} s`;
  return seconds < 7200 ? `${significant.format(seconds / 60)} min` : `${significant.format(seconds / 3600)} h`;
}

export function levelName(score: Score, level: number): string {
  if (typeof score.shape === "string") return level < hardLevels(score) ? "hard" : "left-out work";
  return level < hardLevels(score) ? `hard (level ${level + 1})` : `soft (level ${level - hardLevels(score) + 1})`;
}

/** The middle level of three is for work that is left out. It is a penalty, which need not count the work. */
function debtOf(score: Score, level: number): string {
  const amount = figure(-score.levels[level]);
  const isMiddle = typeof score.shape === "string" && level >= hardLevels(score);
  return isMiddle ? `${amount} for work left out` : `${amount} ${levelName(score, level)}`;
}

/** What a plan owes above its cost, such as "2 hard". Empty for most. */
export const debtsOf = (score: Score): string =>
  [
    ...(score.unassigned > 0 ? [`${figure(score.unassigned)} not planned`] : []),
    ...score.levels.slice(0, -1).flatMap((value, level) => (value ? debtOf(score, level) : [])),
  ].join(", ");

export const costText = (score: Score): string => [debtsOf(score), figure(costOf(score))].filter(Boolean).join(", ");

export const RANKING_WORDS: Record<Ranking["by"], { label: string; help: string }> = {
  totalScore: { label: "Total score", help: "Adds up the datasets, so those with large costs weigh most." },
  worstScore: { label: "Worst score", help: "Goes by the dataset on which each solver does worst." },
  totalRanking: {
    label: "Total ranking",
    help: "A point for each rival beaten on each dataset, so all weigh the same.",
  },
  comparator: { label: "Your comparator", help: "The order is your comparator's. Noise is judged by the total score." },
};

const VERDICTS = { clear: "Clearly behind", noise: "Within the noise", tooFewRuns: "Too few runs to tell" };

export function standingWords({ noise }: Standing, { standings }: Ranking): string {
  if (noise) return VERDICTS[noise.verdict];
  return standings[1]?.rank === 1 ? "Tied first" : "First";
}

/** The outcome in two sentences. */
export function verdictOf({ standings }: Ranking, complete: boolean): { headline: string; detail: string } {
  if (standings.length === 0) {
    return complete
      ? { headline: "There is no ranking", detail: "No dataset was solved by every solver." }
      : { headline: "No ranking yet", detail: "It starts once every solver has finished one run on the same dataset." };
  }
  const named = (some: readonly Standing[]): string =>
    some.length > 3 ? `${some.length} solvers` : new Intl.ListFormat("en").format(some.map(({ solver }) => solver));
  const judged = (verdict: keyof typeof VERDICTS): Standing[] =>
    standings.filter(({ noise }) => noise?.verdict === verdict);
  const [first, close] = [standings.filter(({ rank }) => rank === 1), judged("noise")];
  if (standings.length === 1) return { headline: first[0].solver, detail: "It is the only solver ranked." };
  const headline = `${named(first)} ${first.length > 1 ? "tie" : complete ? "wins" : "leads"}`;
  if (first.length === standings.length) return { headline, detail: "The ranking cannot tell them apart." };
  if (judged("tooFewRuns").length > 0) {
    return {
      headline,
      detail: "There are too few runs to tell a lead from luck. That takes three seeds, or more datasets.",
    };
  }
  return {
    headline,
    detail:
      close.length > 0
        ? `The lead over ${named(close)} is within the noise. More seeds may settle it.`
        : "The lead over every other solver stands out from the noise between seeds.",
  };
}
