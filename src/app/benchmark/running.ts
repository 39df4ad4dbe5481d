import { create } from "zustand";
import { version } from "../../../package.json";
import { autoParallel, inParallel } from "../../benchmark/pool.ts";
import { type Machine, type Outcome, succeeded } from "../../benchmark/results.ts";
import { jobOf, type Schedule, type ScheduledRun } from "../../benchmark/schedule.ts";
import { checkFileSize } from "../../formats/limits.ts";
import { patienceFor } from "../../threads/silence.ts";
import { navigate } from "../state/address.ts";
import { findListing, type PlannerCode } from "../state/host.ts";
import type { Dataset } from "../state/link.ts";
import { dismiss, messageOf, reportFailure, reportSuccess } from "../state/notice.ts";
import { codeOf, inWorker, Thread } from "../state/worker.ts";
import { forgetRuns, hasKeptRuns, keepRun, keptRuns } from "./kept-runs.ts";
import { configurationOf, type OwnDataset, runCount, type Setup, signatureOf } from "./setup.ts";

interface State {
  readonly own: readonly OwnDataset[];
  readonly schedule?: Schedule;
  /** What `schedule` was made from, and the signature of that. */
  readonly setup?: Setup;
  readonly signature?: string;
  readonly outcomes: ReadonlyMap<string, Outcome>;
  /** How many of them an earlier benchmark had finished. */
  readonly kept: number;
  readonly underWay: readonly ScheduledRun[];
  /** There while it runs, which it goes on doing on other pages. */
  readonly stopper?: AbortController;
}

export const useBenchmark = create<State>(() => ({ own: [], outcomes: new Map(), kept: 0, underWay: [] }));

export const parallelOf = ({ parallel }: Setup): number => parallel ?? autoParallel(navigator.hardwareConcurrency || 2);

export const stopBenchmark = (): void => useBenchmark.getState().stopper?.abort();

/** Makes the runs that have not been made yet, or with `afresh` all of them. */
export async function runBenchmark(setup: Setup, afresh = false): Promise<void> {
  if (useBenchmark.getState().stopper) return;
  const stopper = new AbortController();
  useBenchmark.setState({ stopper });
  dismiss();
  try {
    const { own, outcomes: before } = useBenchmark.getState();
    const code = codeOf(setup.example);
    const schedule = await prepare(setup, own, code);
    const keys = schedule.runs.map(({ key }) => key);
    if (afresh) await forgetRuns(keys);
    const inMemory = keys.flatMap((key) =>
      succeeded(before.get(key)) ? [[key, before.get(key) as Outcome] as const] : [],
    );
    const outcomes = new Map(afresh ? [] : [...(await keptRuns(keys)), ...inMemory]);
    useBenchmark.setState({
      schedule,
      setup,
      signature: signatureOf(setup, own),
      outcomes,
      kept: outcomes.size,
    });
    const machine = thisBrowser(parallelOf(setup));
    const due = schedule.runs.filter(({ key }) => !outcomes.has(key));
    await inParallel(due, machine.parallel, stopper.signal, (run) =>
      makeRun(code, schedule, run, machine, stopper.signal),
    );
  } catch (error) {
    // The configuration is the page's own doing, so its lines would mean nothing.
    reportFailure("The benchmark could not start", messageOf(error).replace(/^benchmark\.json(, line \d+)?: /, ""));
  } finally {
    useBenchmark.setState({ stopper: undefined });
  }
}

/** Shows the runs of this set-up that were finished before the page was loaded, if there are any. */
export async function showKeptRuns(setup: Setup): Promise<void> {
  const { own } = useBenchmark.getState();
  const isWanted = (): boolean => !useBenchmark.getState().schedule && !useBenchmark.getState().stopper;
  if (!isWanted() || runCount(setup, own) === 0 || !(await hasKeptRuns())) return;
  // Run will say what is wrong with it.
  const schedule = await prepare(setup, own, codeOf(setup.example)).catch(() => undefined);
  const outcomes = new Map(await keptRuns(schedule?.runs.map(({ key }) => key) ?? []));
  if (outcomes.size === 0 || !isWanted()) return;
  useBenchmark.setState({ schedule, setup, signature: signatureOf(setup, own), outcomes, kept: outcomes.size });
}

async function prepare(setup: Setup, own: readonly OwnDataset[], code: PlannerCode | null): Promise<Schedule> {
  const read = async (file: File): Promise<{ name: string; bytes: Uint8Array<ArrayBuffer> }> => {
    checkFileSize(file.name, file.size);
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  };
  const files = await Promise.all(own.flatMap((dataset) => dataset.files.map(read)));
  const configuration = configurationOf(setup, own);
  const schedule = await inWorker<Schedule>(
    (service) => service.scheduleBenchmark(configuration, files),
    setup.example,
  );
  if (!code) return schedule;
  return { ...schedule, runs: schedule.runs.map((run) => ({ ...run, key: `${code.fingerprint} ${run.key}` })) };
}

async function makeRun(
  code: PlannerCode | null,
  schedule: Schedule,
  run: ScheduledRun,
  machine: Machine,
  signal: AbortSignal,
): Promise<void> {
  const thread = new Thread("solver", code);
  const end = (): void => thread.end();
  signal.addEventListener("abort", end);
  useBenchmark.setState(({ underWay }) => ({ underWay: [...underWay, run] }));
  const outcome = await thread
    .call<Outcome>((service) => service.measureRun(jobOf(schedule, run), machine), patienceFor(run.config))
    .catch((error) => (signal.aborted ? undefined : { error: messageOf(error) }));
  signal.removeEventListener("abort", end);
  end();
  if (succeeded(outcome)) await keepRun(run.key, outcome);
  useBenchmark.setState(({ underWay, outcomes }) => ({
    underWay: underWay.filter((other) => other !== run),
    outcomes: outcome ? new Map(outcomes).set(run.key, outcome) : outcomes,
  }));
}

const thisBrowser = (parallel: number): Machine => ({
  name: "Browser",
  cores: navigator.hardwareConcurrency,
  runtime: navigator.userAgent,
  plansmith: version,
  parallel,
});

/** Opens the workspace with this solver's settings, on the first dataset that an address can name. */
export function adopt(solver: string): void {
  const { schedule, setup } = useBenchmark.getState();
  const example = setup?.example;
  const run = schedule?.runs.find((one) => one.solver === solver);
  if (!schedule || !example || !run) return;
  const { catalogue, datasets, realPlaces } = findListing(example);
  const [dataset] = schedule.datasets.flatMap(({ name }): Dataset[] => {
    if (catalogue.some((entry) => entry.name === name)) return [{ kind: "public", name }];
    return [...datasets, realPlaces].some((one) => one?.name === name) ? [{ kind: "bundled", name }] : [];
  });
  stopBenchmark();
  navigate({ example, dataset, config: JSON.stringify({ version: 1, ...run.config, seed: undefined }) }, "push");
  reportSuccess(`Took the settings of ${solver}`);
}
