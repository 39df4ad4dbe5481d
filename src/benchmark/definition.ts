import type { Settings } from "../config-files/drools/read-solver.ts";
import type { Planner } from "../planner/planner.ts";

export const RANKINGS = ["totalScore", "worstScore", "totalRanking"] as const;
export type RankingName = (typeof RANKINGS)[number];

export const isRankingName = (name: string): name is RankingName => RANKINGS.includes(name as RankingName);

export const MOST = { solvers: 1000, seeds: 1000, runs: 100_000, parallel: 1024 } as const;

/** What a configuration asks for, in either format, before any dataset is opened. */
export interface Benchmark {
  readonly name: string;
  /** The configuration's, for errors. */
  readonly file: string;
  readonly datasets: readonly WantedDataset[];
  readonly solvers: readonly WantedSolver[];
  /** Without them, each solver runs once with the seed of its own settings. */
  readonly seeds?: readonly number[];
  /** Before each run, or to be shared out among all runs. */
  readonly warmUp: { readonly seconds: number; readonly shared?: boolean };
  readonly parallel: number | "auto";
  readonly writePlans: boolean;
  /** One of `RANKINGS`, or the path of a comparator's module. */
  readonly ranking: string;
  /** Where the results go. Like all paths here, it starts from the configuration's folder. */
  readonly folder?: string;
}

export interface WantedDataset {
  readonly name: string;
  /** An example's id, or the path of a model's module. */
  readonly model: string;
  /** Paths, or one name of a bundled or public problem. Empty for a generated one. */
  readonly files: readonly string[];
  readonly generated?: { readonly size: number; readonly seed: number };
  readonly options: readonly string[];
  readonly bestKnown?: number;
}

export interface WantedSolver {
  readonly name: string;
  readonly datasets: readonly WantedDataset[];
  /** Throws an `InputError` that points at the setting, if it cannot run on this problem. */
  settings(example: Planner<unknown>, problem: unknown): Settings;
}

export const firstSeeds = (count: number, first = 1): number[] =>
  Array.from({ length: count }, (_, at) => (first + at) >>> 0);
