import type { Subject } from "./problems.ts";
import { type Kind, type Run, SHARES } from "./series.ts";
import { OURS, PEERS, type Solver, TIMEFOLD } from "./solvers.ts";

type Problem = Pick<Subject, "name" | "bestKnown"> & { readonly example: { readonly id: string } };
type Row = readonly string[];

const SOLVERS = [...OURS, ...PEERS];
const NONE = "–";

const mean = (numbers: readonly number[]): number => numbers.reduce((sum, one) => sum + one, 0) / numbers.length;
const fixed = (number: number, digits: number): string =>
  number.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

/** The mean, then the least and the most unless all are alike. */
function spread(numbers: readonly number[], digits: number, meanDigits = digits): string {
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)].map((one) => fixed(one, digits));
  return least === most ? least : `${fixed(mean(numbers), meanDigits)} (${least}–${most})`;
}

/** The first `words` columns hold text, and the others figures. A table with no rows is left out, caption and all. */
export function table(caption: string, words: number, header: Row, rows: readonly Row[]): string {
  if (rows.length === 0) return "";
  const rule = `|${header.map((_, column) => (column < words ? "---" : "--:")).join("|")}|`;
  const line = (cells: Row): string => `| ${cells.join(" | ")} |`;
  return `${caption}\n\n${[line(header), rule, ...rows.map(line)].join("\n")}\n\n`;
}

const isBoard = ({ example }: Problem): boolean => example.id === "n-queens";
const isFeasible = ({ penalties }: Run): boolean => penalties?.hard === 0;

/** Lower is better. Every solved board is as good as any other, so there the time counts. Missing if a run failed. */
const costsOf = (problem: Problem, runs: readonly Run[]): number[] | undefined =>
  runs.length > 0 && runs.every(isFeasible)
    ? runs.map(({ seconds, penalties }) => (isBoard(problem) ? seconds : (penalties?.soft ?? 0)))
    : undefined;

function quality(problem: Problem, runs: readonly Run[]): string {
  const costs = costsOf(problem, runs);
  if (costs) return isBoard(problem) ? `solved in ${spread(costs, 3)} s` : spread(costs, 0, mean(costs) < 1000 ? 1 : 0);
  if (runs.length === 0) return NONE;
  return runs
    .map(({ penalties }) => {
      if (!penalties) return "no plan";
      return penalties.hard > 0 ? `${fixed(penalties.hard, 0)} hard` : fixed(penalties.soft, 0);
    })
    .join("; ");
}

function gapOf(problem: Problem, runs: readonly Run[]): number | undefined {
  const costs = costsOf(problem, runs);
  return costs && problem.bestKnown ? 100 * (mean(costs) / problem.bestKnown - 1) : undefined;
}

const percent = (gap: number | undefined): string => (gap === undefined ? NONE : `${fixed(gap, 2)}%`);

/** The peer's cost over ours, and who won. */
function verdict(problem: Problem, peer: readonly Run[], ours: readonly Run[]): string {
  if (ours.length === 0) return NONE;
  const [theirs, mine] = [costsOf(problem, peer), costsOf(problem, ours)];
  if (!theirs) return mine ? "win: the peer is not always feasible" : "neither is always feasible";
  if (!mine) return "**loss**: ours is not always feasible";
  if (mean(theirs) === mean(mine)) return "1.000, tie";
  const ratio = mean(theirs) / mean(mine);
  const overlap = Math.min(...theirs) <= Math.max(...mine) && Math.min(...mine) <= Math.max(...theirs);
  const figure = Number.isFinite(ratio) ? fixed(ratio, ratio < 10 ? 3 : 1) : "∞";
  return `${figure}, ${ratio > 1 ? "win" : "**loss**"}${overlap ? " within the spread" : ""}`;
}

const ratesOf = (runs: readonly Run[]): number[] =>
  runs.flatMap(({ moves, searchSeconds }) => (moves && searchSeconds ? [moves / searchSeconds / 1000] : []));

/** Markdown. */
export function tables(problems: readonly Problem[], runs: readonly Run[], seconds: number): string {
  const of = ({ name }: Problem, { id }: Solver, kind: Kind = "full"): Run[] =>
    runs.filter((run) => run.problem === name && run.solver === id && run.kind === kind);
  const rowsFor = (solvers: readonly Solver[], cells: (problem: Problem, solver: Solver) => Row): Row[] =>
    problems.flatMap((problem) =>
      solvers
        .filter((solver) => of(problem, solver).length > 0)
        .map((solver) => [problem.name, solver.title, ...cells(problem, solver)]),
    );
  const [full, tenth, brief] = Object.values(SHARES).map((share) => `${Number((share * seconds).toFixed(3))} s`);

  const speedRows = (kind: Kind): Row[] =>
    problems.flatMap((problem) => {
      const theirs = ratesOf(of(problem, TIMEFOLD, kind));
      // A search that solves a board is over too soon to give a rate.
      if (theirs.length === 0 || (kind === "full" && isBoard(problem))) return [];
      const ours = OURS.flatMap((solver) => {
        const rates = ratesOf(of(problem, solver, kind));
        const ratio = mean(rates) / mean(theirs);
        return rates.length > 0 ? [spread(rates, 0), fixed(ratio, ratio < 1 ? 2 : 1)] : [NONE, NONE];
      });
      return [[problem.name, spread(theirs, 0), ...ours]];
    });
  const speedHeader = ["Problem", "Timefold", "Untuned", "Ratio", "Tuned", "Ratio"];

  function meanGaps(kind: string, belongs: (problem: Problem) => boolean): string {
    const some = problems.filter(belongs);
    const rows = SOLVERS.flatMap((solver): Row[] => {
      const gaps = some.flatMap((problem) => gapOf(problem, of(problem, solver)) ?? []);
      return some.length > 1 && gaps.length === some.length ? [[solver.title, percent(mean(gaps))]] : [];
    });
    return table(`The mean gap on the ${some.length} ${kind}, of those that ran all.`, 1, ["Solver", "Gap"], rows);
  }

  const days = problems.filter(({ example }) => example.id === "deliveries");
  const dayGaps = PEERS.flatMap((peer): Row[] => {
    const tried = days.filter((problem) => of(problem, peer).length > 0);
    const pairs = tried
      .map((problem) => [peer, OURS[0]].flatMap((solver) => gapOf(problem, of(problem, solver)) ?? []))
      .filter(({ length }) => length === 2);
    const means = [0, 1].map((side) => percent(pairs.length > 0 ? mean(pairs.map((pair) => pair[side])) : undefined));
    return tried.length > 0 ? [[peer.title, `${pairs.length} of ${tried.length}`, ...means]] : [];
  });

  return [
    table(
      "Soft penalty: the mean over the seeds, with the least and the most. The gap is to the best published result.",
      2,
      ["Problem", "Solver", `After ${full}`, "Gap", "Seconds taken", `After ${tenth}`],
      rowsFor(SOLVERS, (problem, solver) => [
        quality(problem, of(problem, solver)),
        percent(gapOf(problem, of(problem, solver))),
        fixed(mean(of(problem, solver).map((run) => run.seconds)), 1),
        quality(problem, of(problem, solver, "tenth")),
      ]),
    ),
    table(
      `The peer's mean penalty after ${full} over ours, so above 1 is a win. For queens it is the time to solve the board.`,
      2,
      ["Problem", "Peer", ...[full, tenth].flatMap((time) => [`Untuned, ${time}`, `Tuned, ${time}`])],
      rowsFor(PEERS, (problem, peer) =>
        (["full", "tenth"] as const).flatMap((kind) =>
          OURS.map((ours) => verdict(problem, of(problem, peer), of(problem, ours, kind))),
        ),
      ),
    ),
    meanGaps("X instances", ({ name }) => name.startsWith("X-")),
    meanGaps("job shops", ({ example }) => example.id === "job-shop"),
    meanGaps("projects", ({ example }) => example.id === "project-scheduling"),
    table(
      "The mean gap on the files of deliveries that a peer can take, and on which both were always feasible.",
      1,
      ["Peer", "Files", "Its gap", "Our gap"],
      dayGaps,
    ),
    table(
      `Thousands of moves a second with the same moves: change and swap under late acceptance, from one plan, for ${brief}.`,
      1,
      speedHeader,
      speedRows("sameMoves"),
    ),
    table(
      `Thousands of moves a second in the runs of ${full}, where each solver makes and counts its own kinds of move.`,
      1,
      speedHeader,
      speedRows("full"),
    ),
  ].join("");
}
