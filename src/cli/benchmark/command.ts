import { setMaxListeners } from "node:events";
import { dirname, isAbsolute, join } from "node:path";
import type { Surroundings } from "../../benchmark/datasets.ts";
import { type Benchmark, firstSeeds, isRankingName } from "../../benchmark/definition.ts";
import { inParallel } from "../../benchmark/pool.ts";
import { readBenchmark } from "../../benchmark/read.ts";
import { costText, duration, RANKING_WORDS, standingWords, verdictOf } from "../../benchmark/report/captions.ts";
import { reportCsv, reportHtml, reportJson } from "../../benchmark/report/files.ts";
import { Report } from "../../benchmark/report/report.ts";
import { type Outcome, resultsOf, succeeded } from "../../benchmark/results.ts";
import { jobOf, type Schedule, type ScheduledRun, scheduleOf } from "../../benchmark/schedule.ts";
import { InputError } from "../../formats/input-error.ts";
import { plural } from "../../formats/message-text.ts";
import { stemOf } from "../../formats/source.ts";
import { catalogueAccess } from "../catalogue-access.ts";
import { configFrom } from "../config.ts";
import { lookAt, readAnySource, readSource, writeAtomically } from "../disk.ts";
import { codeOf } from "../fingerprint.ts";
import { interruption } from "../interruption.ts";
import { isModelPath } from "../own-model/load.ts";
import { loadExample } from "../problem.ts";
import { Dispatcher } from "../queue/dispatcher.ts";
import { print } from "../streams.ts";
import { complain, notify, printable, table } from "../terminal.ts";
import { loadComparator } from "./comparator.ts";
import { writePlan } from "./plans.ts";
import { runInThread, thisMachine } from "./run-in-thread.ts";
import { Store } from "./store.ts";

interface BenchmarkFlags {
  readonly out?: string;
  readonly queue?: string;
  readonly time?: number;
  readonly moves?: number;
  readonly seeds?: number;
  readonly parallel?: number | "auto";
  readonly ranking?: string;
  readonly skipMissing?: boolean;
}

export async function benchmarkCommand(file: string, flags: BenchmarkFlags): Promise<void> {
  const source = await readSource(file);
  const beside = (path: string): string => (isAbsolute(path) ? path : join(dirname(file), path));
  const benchmark = withFlags(readBenchmark(source), flags, beside);
  const ranking = isRankingName(benchmark.ranking) ? benchmark.ranking : await loadComparator(benchmark.ranking);
  const schedule = await scheduleOf(benchmark, surroundings(beside), {
    adjust: (config) => configFrom({ time: flags.time, moves: flags.moves }, config),
    skipMissing: flags.skipMissing,
  });
  for (const notice of schedule.notices) notify(notice);
  const located = withModelPaths(schedule, beside);
  const model = [...located.problems.values()][0].model;
  const folder = flags.out ?? beside(folderOf(benchmark) ?? `${stemOf(source)}-results`);

  const dispatcher = flags.queue === undefined ? undefined : await Dispatcher.open(flags.queue, model);
  let outcomes: Map<string, Outcome>;
  try {
    outcomes = await runAll(
      located,
      folder,
      await Store.open(folder, await codeOf(model)),
      dispatcher ?? benchmark.parallel,
    );
  } finally {
    await dispatcher?.close();
  }

  const report = new Report(resultsOf(schedule, outcomes), ranking);
  const now = new Date();
  await writeAtomically(join(folder, "report.json"), reportJson(report, now));
  await writeAtomically(join(folder, "report.csv"), reportCsv(report));
  await writeAtomically(join(folder, "report.html"), reportHtml(report, now));
  print(printable(summaryText(report, join(folder, "report.html"))));
  const failed = [...outcomes.values()].filter((outcome) => !succeeded(outcome)).length;
  const lacking = schedule.runs.length - outcomes.size;
  if (failed > 0) complain(`${plural(failed, "run")} failed. The report says why.`);
  if (lacking > 0) complain(`Interrupted with ${plural(lacking, "run")} to go. The same command resumes.`);
  if (failed + lacking > 0) process.exitCode = 1;
}

function withFlags(benchmark: Benchmark, flags: BenchmarkFlags, beside: (path: string) => string): Benchmark {
  const { ranking } = benchmark;
  if (flags.queue !== undefined && flags.parallel !== undefined) {
    throw new InputError("On a queue the workers say how many runs they take at a time. Give --parallel to them.");
  }
  return {
    ...benchmark,
    seeds: flags.seeds === undefined ? benchmark.seeds : firstSeeds(flags.seeds),
    parallel: flags.parallel ?? benchmark.parallel,
    ranking: flags.ranking ?? (isRankingName(ranking) ? ranking : beside(ranking)),
  };
}

/** Several of Drools Planner's files share one directory, so each gets a folder in it. */
const folderOf = ({ folder, name }: Benchmark): string | undefined => folder && join(folder, name);

const modelPath = (model: string, beside: (path: string) => string): string =>
  isModelPath(model) ? beside(model) : model;

const surroundings = (beside: (path: string) => string): Surroundings => ({
  loadModel: (model) => loadExample(modelPath(model, beside)),
  hasFile: async (path) => (await lookAt(beside(path)))?.isFile() ?? false,
  readFile: (path, tables) => (tables ? readAnySource : readSource)(beside(path)),
  catalogue: catalogueAccess,
});

const withModelPaths = (schedule: Schedule, beside: (path: string) => string): Schedule => ({
  ...schedule,
  problems: new Map(
    Array.from(schedule.problems, ([name, { model, problem }]) => [name, { model: modelPath(model, beside), problem }]),
  ),
});

/** Makes the runs that the store lacks, here or on a queue, and stores each as it ends. */
async function runAll(
  schedule: Schedule,
  folder: string,
  store: Store,
  where: Dispatcher | number | "auto",
): Promise<Map<string, Outcome>> {
  const { runs, writePlans } = schedule;
  const outcomes = new Map<string, Outcome>();
  async function keep(run: ScheduledRun, outcome: Outcome): Promise<void> {
    if (succeeded(outcome) && writePlans) await writePlan(folder, schedule, run, outcome);
    outcomes.set(run.key, succeeded(outcome) ? { ...outcome, plan: undefined } : outcome);
  }
  async function finish(run: ScheduledRun, outcome: Outcome): Promise<void> {
    if (succeeded(outcome)) await store.put(run.key, outcome);
    await keep(run, outcome);
    const seed = succeeded(outcome) ? outcome.seed : run.config.seed;
    const what = succeeded(outcome) ? `${outcome.score} in ${duration(outcome.seconds)}` : `failed. ${outcome.error}`;
    const count = `${outcomes.size}`.padStart(`${runs.length}`.length);
    tell(
      `${count}/${runs.length}  ${run.solver} on ${run.dataset}${seed === undefined ? "" : `, seed ${seed}`}: ${what}`,
    );
  }

  for (const run of runs) {
    const stored = await store.get(run.key);
    if (stored && (stored.plan || !writePlans)) await keep(run, stored);
  }
  if (outcomes.size > 0) tell(`${outcomes.size} of ${plural(runs.length, "run")} were found in ${folder}.`);
  const due = runs.filter(({ key }) => !outcomes.has(key));
  const signal = interruption();
  setMaxListeners(0, signal);
  if (where instanceof Dispatcher) {
    const orders = due.map((run) => ({
      key: `${store.id} ${writePlans} ${run.key}`,
      job: jobOf(schedule, run),
      finish: (outcome: Outcome) => finish(run, outcome),
    }));
    await where.dispatch(orders, signal, "leave");
  } else {
    const machine = thisMachine(where);
    await inParallel(due, machine.parallel, signal, async (run) => {
      const outcome = await runInThread(jobOf(schedule, run), machine, { abandon: signal });
      if (outcome) await finish(run, outcome);
    });
  }
  return outcomes;
}

const tell = (line: string): void => void process.stderr.write(`${printable(line)}\n`);

function summaryText({ ranking, complete }: Report, path: string): string {
  const { headline, detail } = verdictOf(ranking, complete);
  const rows = ranking.standings.map((standing) => {
    const { rank, solver, total, worst, points } = standing;
    return [rank, solver, costText(total), costText(worst), points, standingWords(standing, ranking)];
  });
  const heading = ["", "solver", "total cost", "worst cost", "points", ""];
  const ranked =
    rows.length > 0 ? `By ${RANKING_WORDS[ranking.by].label.toLowerCase()}:\n${table([heading, ...rows])}\n` : "";
  return `${ranked}${headline}. ${detail}\nThe report is ${path}`;
}
