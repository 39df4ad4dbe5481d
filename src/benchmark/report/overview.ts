import { plural } from "../../formats/message-text.ts";
import { extent } from "../aggregates.ts";
import type { Standing } from "../ranking.ts";
import type { DatasetFacts } from "../results.ts";
import { logarithmic } from "./axes.ts";
import { figure, percent, RANKING_WORDS, shortFigure, standingWords, verdictOf } from "./captions.ts";
import { chart, type Point, type Series } from "./chart.ts";
import { type Column, type Content, h, type Markup, t, table } from "./markup.ts";
import { cost, type Report, type Row, section } from "./report.ts";

/** `action` stands beside the verdict. */
export function rankingSection(report: Report, action?: Content): Markup {
  const { ranking, complete } = report;
  const { headline, detail } = verdictOf(ranking, complete);
  const { label, help } = RANKING_WORDS[ranking.by];
  const tone = ({ noise }: Standing): string => (!noise ? "good" : noise.verdict === "clear" ? "" : "warn");
  const columns: Column<Standing>[] = [
    { title: "Solver", cell: ({ solver, rank }) => t("span.placed", t("span.rank", String(rank)), report.tag(solver)) },
    { title: "Total cost", cell: ({ total }) => cost(total) },
    { title: "Worst cost", cell: ({ worst }) => cost(worst) },
    { title: "Points", cell: ({ points }) => figure(points) },
    {
      title: "Against the first",
      text: true,
      cell: (standing) => [
        t(`span.badge.${tone(standing)}`, standingWords(standing, ranking)),
        standing.noise?.chance !== undefined && t("span.note", `p = ${Number(standing.noise.chance.toPrecision(2))}`),
      ],
    },
  ];
  return t(
    "section",
    t("div.verdict", t("div", t("h2", headline), t("p.lead", detail)), action),
    ranking.standings.length > 0 && [
      table("Ranking", ranking.standings, columns),
      t(
        "p.small",
        t("strong", `${label}. `),
        `${help} Costs are means over seeds, and lower is better. It counts ${plural(ranking.counted, "run")} of each solver.`,
        ranking.by !== "totalRanking" && " Points count the rivals beaten on each dataset.",
        ranking.standings.some(({ noise }) => noise?.chance !== undefined) &&
          " p is how often luck alone gives such a lead.",
      ),
    ],
    ranking.unranked.length > 0 && t("p.small", `Not ranked, because runs failed: ${ranking.unranked.join(", ")}.`),
  );
}

export function gapText({ summary }: Row): string | undefined {
  if (summary?.excess === undefined) return undefined;
  const { excess, gap } = summary;
  return `${excess > 0 ? "+" : ""}${gap === undefined ? figure(excess) : percent(gap)}`;
}

/** What a cell still lacks. */
export const stateOf = ({ failed, waiting, finished }: Row): Content => [
  failed > 0 && t("span.badge.bad", `${failed} failed`),
  waiting > 0 && t("span.note", finished.length > 0 ? `${waiting} to come` : "To come"),
];

export function scoresSection(report: Report): Markup {
  const columnOf = ({ name, bestKnown }: DatasetFacts): Column<string> => {
    const rows = report.rowsOf(name);
    const [best] = rows.flatMap(({ summary }) => summary?.mean ?? []).sort((a, b) => b.compare(a));
    return {
      title: bestKnown === undefined ? name : `${name} (best known ${figure(bestKnown)})`,
      cell(solver) {
        const row = rows.find((one) => one.solver === solver);
        if (!row?.summary) return row ? stateOf(row) : "–";
        const { mean, deviation } = row.summary;
        const notes = [deviation !== undefined && `± ${figure(deviation)}`, gapText(row) && `gap ${gapText(row)}`];
        return [
          t(mean.compare(best) === 0 && rows.length > 1 ? "div.best" : "div", cost(mean)),
          t("div.note", notes.filter(Boolean).join(" · ")),
          stateOf(row),
        ];
      },
    };
  };
  return section(
    "Cost by dataset",
    "The mean over seeds, with its standard deviation. The best on each dataset is marked.",
    table("Cost by dataset", report.solvers, [
      { title: "Solver", cell: (solver) => report.tag(solver) },
      ...report.results.datasets.map(columnOf),
    ]),
  );
}

export function scalingSection(report: Report): Content {
  const rows = report.results.datasets.flatMap(({ name }) => report.rowsOf(name));
  const plot = (title: string, value: (row: Row) => number | undefined): Content => {
    const series = report.solvers.map((name): Series => {
      const points = rows.flatMap((row): Point[] => {
        const [size, y] = [row.finished[0]?.size, value(row)];
        return row.solver === name && size && y ? [[size, y]] : [];
      });
      return { name, look: report.lookOf(name), points: points.sort(([a], [b]) => a - b) };
    });
    const points = series.flatMap((one) => one.points);
    const [[least, most], [low, high]] = [0, 1].map((axis) => extent(points.map((point) => point[axis])));
    const [x, y] = [logarithmic(least || 1, most || 1, shortFigure), logarithmic(low || 1, high || 1, shortFigure)];
    return least < most && chart({ title, note: "by things to place", x, y, series, draw: "dots" });
  };
  const charts = [
    plot("Moves a second", ({ summary }) => summary?.movesPerSecond),
    plot("Seconds to the best plan", ({ summary }) => summary?.secondsToBest),
  ];
  return (
    charts.some(Boolean) &&
    section(
      "Speed against size",
      "Both axes are logarithmic. Kinds of move differ in cost, so more moves need not mean better plans.",
      h("div.charts", {}, charts),
      report.legend(),
    )
  );
}
