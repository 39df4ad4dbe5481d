import { Score } from "../../engine/index.ts";
import { writeCsv } from "../../formats/csv.ts";
import { formatJson } from "../../formats/json.ts";
import { plural } from "../../formats/message-text.ts";
import { succeeded } from "../results.ts";
import { costOf, hardLevels, isClean } from "../statistics.ts";
import { datasetSection } from "./dataset.ts";
import { type Content, type Markup, t, toHtml } from "./markup.ts";
import { rankingSection, scalingSection, scoresSection } from "./overview.ts";
import { failuresSection, recordSection } from "./record.ts";
import type { Report } from "./report.ts";
import { PAGE_STYLE, REPORT_STYLE } from "./style.ts";

const VERSION = 1;

/** `action` stands beside the verdict. */
export const reportBody = (report: Report, action?: Content): Markup =>
  t(
    "div.report",
    rankingSection(report, action),
    failuresSection(report),
    scoresSection(report),
    scalingSection(report),
    report.results.datasets.map((dataset) => datasetSection(report, dataset)),
    recordSection(report),
  );

/** One file with no script, which fetches nothing. */
export function reportHtml(report: Report, written: Date): string {
  const { name, solvers, datasets, runs } = report.results;
  const ended = runs.filter(({ outcome }) => outcome).length;
  const facts = [
    plural(solvers.length, "solver"),
    plural(datasets.length, "dataset"),
    report.complete ? plural(runs.length, "run") : `unfinished: ${ended} of ${plural(runs.length, "run")}`,
    `${written.toISOString().slice(0, 16).replace("T", " ")} UTC`,
  ];
  const header = t("header", t("p", "Plansmith benchmark"), t("h1", name), t("p", facts.join(" · ")));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${toHtml(t("title", `${name} · Plansmith benchmark`))}
<style>${PAGE_STYLE}${REPORT_STYLE}</style>
${toHtml(t("main", header, reportBody(report)))}
</html>
`;
}

const COLUMNS = [
  ...["solver", "dataset", "seed", "score", "feasible", "hard", "cost", "bestKnown", "gapPercent", "size", "seconds"],
  ...["secondsToBest", "moves", "steps", "movesPerSecond", "peakBytes", "reason", "machine", "error"],
];

/** A line for each run that has ended. */
export function reportCsv({ results: { runs, datasets } }: Report): string {
  const known = new Map(datasets.map(({ name, bestKnown }) => [name, bestKnown]));
  const lines = runs.flatMap(
    ({ solver, dataset, config, outcome }): Record<string, string | number | boolean | undefined>[] => {
      if (!succeeded(outcome)) return outcome ? [{ solver, dataset, seed: config.seed, error: outcome.error }] : [];
      const { best, samples, machine, moveKinds: _kinds, plan: _plan, ...plain } = outcome;
      const [score, bestKnown] = [Score.parse(plain.score), known.get(dataset)];
      const gap = bestKnown && isClean(score) ? (costOf(score) - bestKnown) / Math.abs(bestKnown) : undefined;
      return [
        {
          ...{ ...plain, solver, dataset, bestKnown, feasible: score.feasible, cost: costOf(score) },
          hard: score.levels.slice(0, hardLevels(score)).reduce((sum, level) => sum - level, 0),
          gapPercent: gap && Math.round(gap * 1e6) / 1e4,
          secondsToBest: best.at(-1)?.[0],
          movesPerSecond: plain.seconds > 0 ? Math.round(plain.moves / plain.seconds) : 0,
          peakBytes: Math.max(0, ...samples.map(([, , bytes]) => bytes ?? 0)) || undefined,
          machine: machine.name,
        },
      ];
    },
  );
  return writeCsv([COLUMNS, ...lines.map((line) => COLUMNS.map((column) => line[column]))]);
}

export function reportJson({ results, ranking, complete }: Report, written: Date): string {
  const runs = results.runs.flatMap(({ outcome, round: _, ...run }) =>
    outcome ? { ...run, ...outcome, plan: undefined } : [],
  );
  const envelope = { format: "benchmark-report", version: VERSION, written: written.toISOString(), complete };
  return `${formatJson({ ...envelope, ...results, ranking, runs })}\n`;
}
