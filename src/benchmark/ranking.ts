import { Score, type ScoreShape } from "../engine/index.ts";
import type { RankingName } from "./definition.ts";
import { compareMerits, MERITS, type Merit, meanOf, pointsOf, totalOf } from "./merit.ts";
import { type Noise, testNoise } from "./noise.ts";
import type { Results } from "./results.ts";
import { type Cell, type Cells, type FinishedRun, hardLevels, tidy } from "./statistics.ts";

/** What a user's comparator sees of a solver. */
interface Contender {
  readonly name: string;
  readonly runs: readonly { dataset: string; seed: number; score: Score; seconds: number; moves: number }[];
}

/** As for `sort`: negative when `a` ranks before `b`. */
export type Comparator = (a: Contender, b: Contender) => number;

export interface Standing {
  readonly solver: string;
  /** From 1. Solvers that tie share one. */
  readonly rank: number;
  /** Of the means over seeds. */
  readonly total: Score;
  readonly worst: Score;
  readonly points: number;
  /** Whether the winner's lead over it stands out. Missing at rank 1. */
  readonly noise?: Noise;
}

export interface Ranking {
  readonly by: RankingName | "comparator";
  /** Best first. */
  readonly standings: readonly Standing[];
  /** Solvers that failed where another did not. */
  readonly unranked: readonly string[];
  /** How many runs of each solver count: only those that all have finished. */
  readonly counted: number;
}

export function rank(results: Results, cells: Cells, by: RankingName | Comparator): Ranking {
  const solvers = soundSolvers(results);
  const unranked = results.solvers.filter((solver) => !solvers.includes(solver));
  const common = results.datasets.flatMap(({ name }) => commonRuns(solvers.map((solver) => cells(solver, name))));
  const name = typeof by === "string" ? by : "comparator";
  if (common.length === 0) return { by: name, standings: [], unranked, counted: 0 };

  const scale = new Scale(common.map(({ runs }) => runs[0][0].parsed));
  const merits = solvers.map((_, solver) => common.map(({ runs }) => runs[solver].map((run) => scale.meritOf(run))));
  const means = merits.map((datasets) => datasets.map(meanOf));
  const without = (...left: number[]): Merit[][] => means.filter((_, solver) => !left.includes(solver));
  // A comparator tells no size of a lead, so its noise is judged by the total score.
  const meritOf = MERITS[typeof by === "string" ? by : "totalScore"];
  const overall = means.map((own, solver) => meritOf(own, without(solver)));
  const contenders = solvers.map((name, solver) => ({
    name,
    runs: common.flatMap(({ dataset, runs }) =>
      runs[solver].map(({ seed, parsed, seconds, moves }) => ({ dataset, seed, score: parsed, seconds, moves })),
    ),
  }));
  const compare = (a: number, b: number): number =>
    typeof by === "string" ? compareMerits(overall[b], overall[a]) : by(contenders[a], contenders[b]);

  const order = [...solvers.keys()].sort(compare);
  const [winner] = order;
  let rank = 1;
  const standings = order.map((solver, place): Standing => {
    if (place > 0 && compare(order[place - 1], solver) !== 0) rank = place + 1;
    const others = without(winner, solver);
    const noise = (): Noise =>
      testNoise(merits[winner], merits[solver], (own, other) => meritOf(own, [other, ...others]));
    return {
      solver: solvers[solver],
      rank,
      total: scale.scoreOf(totalOf(means[solver])),
      worst: scale.scoreOf(means[solver].toSorted(compareMerits)[0]),
      points: pointsOf(means[solver], without(solver)),
      noise: rank > 1 ? noise() : undefined,
    };
  });
  return { by: name, standings, unranked, counted: contenders[0].runs.length };
}

/** A run that failed for every solver is held against none, and if all have failed somewhere, all are ranked. */
function soundSolvers({ solvers, runs }: Results): readonly string[] {
  const heatOf = ({ dataset, round }: Results["runs"][number]): string => `${round} ${dataset}`;
  const possible = new Set(runs.filter(({ outcome }) => outcome && !("error" in outcome)).map(heatOf));
  const failed = runs.filter((run) => run.outcome && "error" in run.outcome && possible.has(heatOf(run)));
  const sound = solvers.filter((solver) => !failed.some((run) => run.solver === solver));
  return sound.length > 0 ? sound : solvers;
}

/** By solver, the runs on one dataset with the seeds that all have finished. Nothing if there are none. */
function commonRuns(cells: readonly (Cell | undefined)[]): { dataset: string; runs: FinishedRun[][] }[] {
  const rounds = cells.map((cell) => new Set(cell?.finished.map(({ round }) => round)));
  const runs = cells.map((cell) =>
    (cell?.finished ?? [])
      .filter(({ round }) => rounds.every((own) => own.has(round)))
      .sort((a, b) => a.round - b.round),
  );
  return cells[0] && runs[0].length > 0 ? [{ dataset: cells[0].dataset.name, runs }] : [];
}

/** Lines up the levels of scores of several shapes: hard with hard, and the last soft ones with each other. */
class Scale {
  private readonly hard: number;
  private readonly soft: number;
  private readonly shape: ScoreShape;

  constructor(scores: readonly Score[]) {
    const softLevels = (score: Score): number => score.levels.length - hardLevels(score);
    this.hard = Math.max(...scores.map(hardLevels));
    this.soft = Math.max(...scores.map(softLevels));
    const widest = scores.find(({ levels }) => levels.length === this.hard + this.soft);
    this.shape = widest?.shape ?? { hard: this.hard, soft: this.soft };
  }

  meritOf({ parsed }: FinishedRun): Merit {
    const padded = (levels: number[], length: number): number[] => [
      ...Array(length - levels.length).fill(0),
      ...levels,
    ];
    const [hard, soft] = [parsed.levels.slice(0, hardLevels(parsed)), parsed.levels.slice(hardLevels(parsed))];
    return [-parsed.unassigned, ...padded(hard, this.hard), ...padded(soft, this.soft)];
  }

  scoreOf([unassigned, ...levels]: Merit): Score {
    return new Score(this.shape, levels.map(tidy), Math.ceil(tidy(0 - unassigned)));
  }
}
