import { type MoveKind, Score } from "../../engine/index.ts";
import { total } from "../../examples/shared/sums.ts";
import { extent } from "../aggregates.ts";
import type { DatasetFacts } from "../results.ts";
import { costOf, type FinishedRun, isClean, type Summary } from "../statistics.ts";
import { fromBest, fromZero } from "./axes.ts";
import { duration, figure, levelName, percent, shortFigure } from "./captions.ts";
import { bar, chart, type Point, type Series, strip } from "./chart.ts";
import { type Column, type Content, type Markup, t, table } from "./markup.ts";
import { gapText, stateOf } from "./overview.ts";
import { cost, type Report, type Row, section } from "./report.ts";

type Solved = Row & { readonly summary: Summary };

export function datasetSection(report: Report, dataset: DatasetFacts): Content {
  const { name, model, options, counts, bestKnown, bestKnownSource } = dataset;
  const rows = report.rowsOf(name).filter((row): row is Solved => row.summary !== undefined);
  if (rows.length === 0) return undefined;
  const facts = [
    [model, ...options].join(" with "),
    Object.entries(counts)
      .map(([things, count]) => `${figure(count)} ${things}`)
      .join(", "),
    bestKnown !== undefined && `best known ${figure(bestKnown)}${bestKnownSource ? `, from ${bestKnownSource}` : ""}`,
  ];
  return section(
    name,
    facts.filter(Boolean).join(" · "),
    runsTable(report, name, rows),
    t("div.charts", scoreCharts(report, rows, bestKnown), effortCharts(report, rows)),
    report.legend(rows.map(({ solver }) => solver)),
    t(
      "p.small",
      "Each line is the solver's middle run. Costs are drawn closer together the further they are from the best.",
    ),
    moveKinds(report, name, rows),
  );
}

function runsTable(report: Report, dataset: string, rows: readonly Solved[]): Markup {
  const costs = ({ finished }: Solved): number[] =>
    finished.flatMap(({ parsed }) => (isClean(parsed) ? costOf(parsed) : []));
  const [least, most] = extent(rows.flatMap(costs));
  const spread = (row: Solved): Content =>
    costs(row).length > 0 &&
    strip(
      report.lookOf(row.solver),
      `Costs: ${costs(row).map(figure).join("; ")}`,
      costs(row).map((value) => (most > least ? (value - least) / (most - least) : 0.5)),
    );
  const columns: (Column<Solved> | false)[] = [
    { title: "Solver", cell: (row) => [report.tag(row.solver), stateOf(row)] },
    { title: "Best", cell: ({ finished }) => cost(finished[0].parsed) },
    { title: "Mean", cell: ({ summary }) => cost(summary.mean) },
    { title: "Worst", cell: ({ finished }) => cost(finished[finished.length - 1].parsed) },
    most > least && { title: "Spread over seeds", text: true, cell: spread },
    rows.some(gapText) && { title: "Gap", cell: (row) => gapText(row) ?? "–" },
    { title: "Time", cell: ({ summary }) => duration(summary.seconds) },
    { title: "Best after", cell: ({ summary }) => duration(summary.secondsToBest) },
    { title: "Moves/s", cell: ({ summary }) => shortFigure(summary.movesPerSecond) },
  ];
  return table(
    `Runs on ${dataset}`,
    rows,
    columns.filter((column) => column !== false),
  );
}

const seriesOf = (
  report: Report,
  rows: readonly Solved[],
  trace: (run: FinishedRun) => Omit<Series, "name" | "look">,
): Series[] =>
  rows
    .map(({ solver, summary }) => ({ name: solver, look: report.lookOf(solver), ...trace(summary.median) }))
    .filter(({ points }) => points.length > 0)
    // The best is drawn last, on top.
    .reverse();

const timeAxis = (rows: readonly Solved[]): ReturnType<typeof fromZero> =>
  fromZero(extent(rows.map(({ summary }) => summary.median.seconds))[1], duration, false);

/** A chart for the cost, and one for each higher level at which some run ends in debt. */
function scoreCharts(report: Report, rows: readonly Solved[], bestKnown: number | undefined): Content {
  const { parsed: shape } = rows[0].summary.median;
  const last = shape.levels.length - 1;
  return shape.levels.map((_, level) => {
    const series = seriesOf(report, rows, (run) => traceOf(run, level));
    const values = series.flatMap(({ points }) => points.map(([, value]) => value));
    const owed = rows.some(({ summary }) => summary.median.parsed.levels[level] !== 0);
    if (values.length === 0 || (level < last && !owed)) return undefined;
    const known = level === last ? bestKnown : undefined;
    const [least, most] = extent([...values, known ?? values[0]]);
    return chart({
      title: level === last ? "Best cost" : `Best ${levelName(shape, level)} penalty`,
      note: series.some(({ dashed }) => dashed) ? "dashed: ends with rules broken" : undefined,
      x: timeAxis(rows),
      y: fromBest(least, most, figure),
      series,
      draw: "steps",
      mark: known === undefined ? undefined : { value: known, label: "best known" },
    });
  });
}

/** A cost means little while hard rules are broken, so it is drawn from when they are met, if they ever are. */
function traceOf({ best, seconds, parsed }: FinishedRun, level: number): Omit<Series, "name" | "look"> {
  const settled = (score: Score): boolean => score.levels.slice(0, level).every((value) => value >= 0);
  const points = [...best.map(([at, text]) => [at, Score.parse(text)] as const), [seconds, parsed] as const]
    .filter(([, score]) => score.unassigned === 0 && (settled(score) || !settled(parsed)))
    .map(([at, score]): Point => [at, 0 - score.levels[level]]);
  return { points, dashed: !settled(parsed) };
}

function effortCharts(report: Report, rows: readonly Solved[]): Content {
  const plot = (title: string, format: (value: number) => string, trace: (run: FinishedRun) => Point[]): Content => {
    const series = seriesOf(report, rows, (run) => ({ points: trace(run) }));
    const [, most] = extent(series.flatMap(({ points }) => points.map(([, value]) => value)));
    return most ? chart({ title, x: timeAxis(rows), y: fromZero(most, format), series, draw: "lines" }) : undefined;
  };
  return [
    plot("Moves a second", shortFigure, speedsOf),
    plot(
      "Memory in use",
      (megabytes) => `${figure(megabytes)} MB`,
      ({ samples }) => samples.flatMap(([at, , bytes]): Point[] => (bytes === null ? [] : [[at, bytes / 1e6]])),
    ),
  ];
}

function speedsOf({ samples, seconds }: FinishedRun): Point[] {
  // The run's end can follow a sample too closely to tell a speed.
  const long = seconds / (4 * samples.length);
  return samples
    .map((sample, at) => [samples[at - 1] ?? [0, 0], sample])
    .filter(([[from], [to]]) => to - from > long)
    .map(([[from, before], [to, after]]) => [to, (after - before) / (to - from)]);
}

function moveKinds(report: Report, dataset: string, rows: readonly Solved[]): Content {
  type Line = MoveKind & { readonly row: Solved; readonly first: boolean };
  const lines = rows.flatMap((row) =>
    row.summary.moveKinds.map((kind, at): Line => ({ ...kind, row, first: at === 0 })),
  );
  const part = (line: Line, count: "tried" | "newBest"): number =>
    line[count] / (total(line.row.summary.moveKinds, (kind) => kind[count]) || 1);
  const shareColumn = (title: string, count: "tried" | "newBest"): Column<Line> => ({
    title,
    text: true,
    cell: (line) => [bar(report.lookOf(line.row.solver), part(line, count)), percent(part(line, count))],
  });
  return (
    lines.length > 0 &&
    t(
      "details",
      t("summary", "Which kinds of move paid"),
      t(
        "p.small",
        "Over all seeds. A kind pays when its share of the new best plans is above its share of the moves tried.",
      ),
      table(`Kinds of move on ${dataset}`, lines, [
        { title: "Solver", cell: ({ row, first }) => (first ? report.tag(row.solver) : t("span.unseen", row.solver)) },
        { title: "Move", text: true, cell: ({ name }) => name },
        shareColumn("Share of moves", "tried"),
        shareColumn("Share of new bests", "newBest"),
        { title: "Tried", cell: ({ tried }) => shortFigure(tried) },
        { title: "Taken", cell: ({ taken }) => shortFigure(taken) },
        { title: "Improving", cell: ({ improving }) => shortFigure(improving) },
        { title: "New best", cell: ({ newBest }) => shortFigure(newBest) },
      ]),
    )
  );
}
