import type { SolverConfig } from "../engine/index.ts";
import { sha256 } from "../files/download.ts";
import { InputError } from "../formats/input-error.ts";
import { plural, quote } from "../formats/message-text.ts";
import { type FoundDataset, findDataset, type OpenDataset, type Surroundings } from "./datasets.ts";
import { type Benchmark, MOST, type WantedDataset } from "./definition.ts";
import type { ProblemData } from "./problem-data.ts";
import type { DatasetFacts, Entry } from "./results.ts";
import type { Job } from "./run.ts";

// A run's thread is new, so it gains nothing from more of a warm-up that was meant for the whole benchmark.
const MOST_SHARED_WARM_UP = 1;

export interface ScheduledRun extends Entry {
  /** Equal for two runs just when one can stand for the other. */
  readonly key: string;
}

/** Every run of a benchmark, checked and ready. It is plain data. */
export interface Schedule {
  readonly name: string;
  readonly solvers: readonly string[];
  readonly datasets: readonly DatasetFacts[];
  /** By the dataset's name. */
  readonly problems: ReadonlyMap<string, Pick<Job, "model" | "problem">>;
  /** Seed by seed, so that a part of them already compares all solvers. */
  readonly runs: readonly ScheduledRun[];
  readonly warmUpSeconds: number;
  readonly writePlans: boolean;
  readonly notices: readonly string[];
}

interface Choices {
  /** Has the last word on each configuration. */
  readonly adjust?: (config: SolverConfig) => SolverConfig;
  readonly skipMissing?: boolean;
}

/** Opens the datasets and checks each solver on each. Whatever is wrong is said now, before anything runs. */
export async function scheduleOf(benchmark: Benchmark, around: Surroundings, choices: Choices = {}): Promise<Schedule> {
  const { name, file, seeds = [undefined], warmUp, writePlans } = benchmark;
  const pairs = benchmark.solvers.reduce((sum, { datasets }) => sum + datasets.length, 0);
  if (pairs * seeds.length > MOST.runs) {
    throw new InputError(`This makes ${plural(pairs * seeds.length, "run")}, of ${plural(MOST.runs, "run")} at most.`, {
      file,
    });
  }
  const notices = new Set<string>();
  const found = await findAll(benchmark, around, choices, notices);
  const datasets: DatasetFacts[] = [];
  const problems = new Map<string, Pick<Job, "model" | "problem">>();
  const cells: { solver: string; dataset: string; config: SolverConfig; digest: string }[] = [];
  for (const [wanted, { open }] of found) {
    const opened = await open();
    for (const notice of opened.notices ?? []) notices.add(notice);
    const digest = await digestOf(opened.data);
    const own = benchmark.solvers
      .filter((solver) => solver.datasets.includes(wanted))
      .map((solver) => {
        const settings = solver.settings(opened.example, opened.problem);
        for (const notice of settings.notices) notices.add(notice);
        const { log: _, ...config } = choices.adjust?.(settings.config) ?? settings.config;
        if ((config.threads ?? 1) > 1) {
          throw new InputError(`${quote(solver.name)} asks for several threads, and a benchmark's run has one.`, {
            file,
          });
        }
        return { solver: solver.name, dataset: wanted.name, config, digest };
      });
    checkComparable(own, file);
    cells.push(...own);
    datasets.push(factsOf(wanted, opened, own[0].config));
    problems.set(wanted.name, { model: wanted.model, problem: opened.data });
  }
  const runs = seeds.flatMap((seed, round) =>
    cells.map(({ solver, dataset, digest, config: unseeded }) => {
      const config = seed === undefined ? unseeded : { ...unseeded, seed };
      return { solver, dataset, round, config, key: JSON.stringify([solver, dataset, digest, config, warmUp.seconds]) };
    }),
  );
  return {
    name,
    solvers: benchmark.solvers.map((solver) => solver.name).filter((one) => cells.some(({ solver }) => solver === one)),
    datasets,
    problems,
    runs,
    warmUpSeconds: warmUp.shared ? Math.min(MOST_SHARED_WARM_UP, warmUp.seconds / runs.length) : warmUp.seconds,
    writePlans,
    notices: [...notices],
  };
}

export function jobOf({ problems, warmUpSeconds, writePlans }: Schedule, { dataset, config }: Entry): Job {
  return { ...(problems.get(dataset) as Pick<Job, "model" | "problem">), config, warmUpSeconds, keepPlan: writePlans };
}

async function findAll(
  { datasets, file }: Benchmark,
  around: Surroundings,
  { skipMissing }: Choices,
  notices: Set<string>,
): Promise<Map<WantedDataset, FoundDataset>> {
  const found = new Map<WantedDataset, FoundDataset>();
  const missing: string[] = [];
  for (const wanted of datasets) {
    const dataset = await findDataset(wanted, around);
    if (dataset) found.set(wanted, dataset);
    else missing.push(wanted.files.join(" with "));
    if (dataset?.notice) notices.add(dataset.notice);
  }
  if (missing.length > 0 && !(skipMissing && found.size > 0)) {
    const advice = found.size > 0 ? "Mend the paths, or run the others with --skip-missing." : "Mend the paths.";
    const count = plural(missing.length, "dataset is", "datasets are");
    const lines = missing.map((path) => `  ${path}\n`).join("");
    throw new InputError(`${count} neither beside this file nor in the catalogue:\n${lines}${advice}`, { file });
  }
  for (const path of missing) notices.add(`${path} is missing, and was left out.`);
  return found;
}

function checkComparable(cells: readonly { solver: string; config: SolverConfig }[], file: string): void {
  const weightsOf = ({ weights = {} }: SolverConfig): string => JSON.stringify(Object.entries(weights).sort());
  const odd = cells.find(({ config }) => weightsOf(config) !== weightsOf(cells[0].config));
  if (!odd) return;
  throw new InputError(
    `${quote(cells[0].solver)} and ${quote(odd.solver)} weigh the rules differently, so their scores do not compare. ` +
      'Put the weights in "shared".',
    { file },
  );
}

function factsOf(wanted: WantedDataset, opened: OpenDataset, { weights = {} }: SolverConfig): DatasetFacts {
  const { name, model, options, bestKnown } = wanted;
  const published = bestKnown === undefined && Object.keys(weights).length === 0 ? opened.published : undefined;
  return {
    name,
    model,
    options,
    counts: opened.example.measure(opened.problem),
    bestKnown: bestKnown ?? published?.bestKnown,
    bestKnownSource: published?.bestKnownSource,
  };
}

/** A page that is not served over HTTPS cannot hash, and there no result is taken for another. */
const digestOf = async (data: ProblemData): Promise<string> =>
  crypto.subtle ? sha256(new TextEncoder().encode(JSON.stringify(data))) : String(Math.random());
