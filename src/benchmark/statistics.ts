import { type MoveKind, Score } from "../engine/index.ts";
import { sumByKind } from "../engine/moves/move-tally.ts";
import { deviation, group, mean } from "./aggregates.ts";
import { type DatasetFacts, type Measured, type Results, succeeded } from "./results.ts";

export interface FinishedRun extends Measured {
  readonly round: number;
  readonly parsed: Score;
}

/** The runs of one solver on one dataset. */
export interface Cell {
  readonly solver: string;
  readonly dataset: DatasetFacts;
  /** Best first. */
  readonly finished: readonly FinishedRun[];
  readonly failed: number;
  readonly waiting: number;
}

/** Undefined where the solver does not run on the dataset. */
export type Cells = (solver: string, dataset: string) => Cell | undefined;

export function cellsOf({ runs, datasets }: Results): Cells {
  const facts = new Map(datasets.map((dataset) => [dataset.name, dataset]));
  const keyOf = (solver: string, dataset: string): string => JSON.stringify([solver, dataset]);
  const cells = new Map<string, Cell>();
  for (const [key, own] of group(runs, ({ solver, dataset }) => keyOf(solver, dataset))) {
    const finished = own
      .flatMap(({ round, outcome }) =>
        succeeded(outcome) ? { ...outcome, round, parsed: Score.parse(outcome.score) } : [],
      )
      .sort((a, b) => b.parsed.compare(a.parsed));
    const waiting = own.filter(({ outcome }) => !outcome).length;
    const dataset = facts.get(own[0].dataset) as DatasetFacts;
    cells.set(key, {
      solver: own[0].solver,
      dataset,
      finished,
      waiting,
      failed: own.length - waiting - finished.length,
    });
  }
  return (solver, dataset) => cells.get(keyOf(solver, dataset));
}

export const hardLevels = ({ shape }: Score): number =>
  typeof shape === "string" ? Number(shape !== "simple") : shape.hard;

/** The penalty on the last level, which is what published results count. */
export const costOf = ({ levels }: Score): number => 0 - levels[levels.length - 1];

/** Whether its cost says all: it is complete, and owes nothing on any higher level. */
export const isClean = ({ unassigned, levels }: Score): boolean =>
  unassigned === 0 && levels.slice(0, -1).every((level) => level >= 0);

export interface Summary {
  readonly mean: Score;
  /** The run in the middle, or the worse of the two there. */
  readonly median: FinishedRun;
  /** Of the cost, when there are several runs and all are clean. */
  readonly deviation?: number;
  /** How far the mean cost is above the best known, when all runs are clean. */
  readonly excess?: number;
  /** The same as a share of the best known, unless that is 0. */
  readonly gap?: number;
  readonly seconds: number;
  readonly secondsToBest: number;
  readonly movesPerSecond: number;
  /** Over all runs, the most rewarding first. */
  readonly moveKinds: readonly MoveKind[];
}

export function summaryOf({ finished, dataset: { bestKnown } }: Cell): Summary | undefined {
  if (finished.length === 0) return undefined;
  const average = (value: (run: FinishedRun) => number): number => mean(finished, value);
  const { shape, levels } = finished[0].parsed;
  const clean = finished.every(({ parsed }) => isClean(parsed));
  const excess = clean && bestKnown !== undefined ? average(({ parsed }) => costOf(parsed)) - bestKnown : undefined;
  const seconds = average((run) => run.seconds);
  return {
    mean: new Score(
      shape,
      levels.map((_, level) => tidy(average(({ parsed }) => parsed.levels[level]))),
      Math.ceil(average(({ parsed }) => parsed.unassigned)),
    ),
    median: finished[finished.length >> 1],
    deviation: clean ? deviation(finished, ({ parsed }) => costOf(parsed)) : undefined,
    excess,
    gap: excess !== undefined && bestKnown ? excess / Math.abs(bestKnown) : undefined,
    seconds,
    secondsToBest: average(({ best }) => best.at(-1)?.[0] ?? 0),
    movesPerSecond: seconds > 0 ? average(({ moves }) => moves) / seconds : 0,
    moveKinds: sumByKind(finished.flatMap(({ moveKinds }) => moveKinds)),
  };
}

/** Drops the dust of division, so that sums that are equal on paper are equal here. */
export const tidy = (value: number): number => (Math.abs(value) < 1e11 ? Math.round(value * 1e4) / 1e4 : value) + 0;
