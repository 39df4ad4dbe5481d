import { type Remote, releaseProxy, wrap } from "comlink";
import type { Loaded, SolverService } from "../../../workers/protocol.ts";
import { patienceFor, Silence } from "../../threads/silence.ts";
import { useAddress } from "./address.ts";
import { hostOf, type PlannerCode, type ThreadName, type WorkerHandle } from "./host.ts";

/** With more choices than this, sending the problem ahead would cost more than it saves. */
const MOST_SAMPLED = 2000;

type Call<Answer> = (service: Remote<SolverService>) => Promise<Answer>;

/** `name` reaches the worker as `self.name`. */
export const startWebWorker = (name: string): Worker =>
  new Worker(new URL("../../../workers/web.ts", import.meta.url), /* @vite-ignore */ { type: "module", name });

export const codeOf = (example: string | undefined): PlannerCode | null => hostOf(example) ?? null;

const addressed = (): string | undefined => useAddress.getState().example;

export class Thread {
  private failure: Error | undefined;
  private readonly worker: WorkerHandle;
  private readonly service: Remote<SolverService>;
  /** Rejects the calls under way: Comlink would wait for a dead worker for ever. */
  private readonly calls = new Set<(error: Error) => void>();

  /** `code` is a user's planner, or null for the bundled ones. It is the planner at the page's address unless given. */
  constructor(
    name: ThreadName,
    readonly code: PlannerCode | null = codeOf(addressed()),
  ) {
    this.worker = code ? code.startWorker(name) : startWebWorker(name);
    this.service = wrap<SolverService>(this.worker);
    this.worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.end((event as ErrorEvent).message ? "crashed" : "could not be loaded");
    });
    // Comlink does not listen for this, and the answer that was lost cannot be told from others.
    this.worker.addEventListener("messageerror", () => this.end("sent an answer that could not be read"));
  }

  get ended(): boolean {
    return this.failure !== undefined;
  }

  /** A browser may kill a worker without a word, so one that stops answering for `patience` seconds is ended. */
  call<Answer>(call: Call<Answer>, patience = patienceFor()): Promise<Answer> {
    const ask = (): unknown => this.service.ping().then(() => silence.break());
    const silence = new Silence(patience, () => this.end("stopped answering"), ask);
    return new Promise<Answer>((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.calls.add(reject);
      call(this.service)
        .then(resolve, reject)
        .finally(() => this.calls.delete(reject));
    }).finally(() => silence.close());
  }

  /** Ends the worker and fails its calls. */
  end(what = "was ended"): void {
    // Comlink holds the worker until its proxy is released or collected, and the worker's listeners hold the proxy.
    if (!this.ended) this.service[releaseProxy]();
    this.failure ??= new Error(`The solver's worker ${what}. A new one takes over when you try again.`);
    this.worker.terminate();
    for (const fail of this.calls) fail(this.failure);
    this.calls.clear();
  }
}

/** One for the bundled planners, and one for the user's. */
const helpers: { bundled?: Thread; own?: Thread } = {};
let spare: Thread | undefined;

export function helperThread(example = addressed()): Thread {
  const code = codeOf(example);
  const kind = code ? "own" : "bundled";
  if (!helpers[kind] || helpers[kind].ended) helpers[kind] = new Thread("helper", code);
  return helpers[kind];
}

/** For all but runs: reading, scoring, explaining, checking and writing. */
export const inWorker = <Answer>(call: Call<Answer>, example?: string): Promise<Answer> =>
  helperThread(example).call(call);

/** Ends the workers of the user's earlier code. */
export function replaceHostThreads(helper: Thread): void {
  helpers.own?.end();
  helpers.own = helper;
  if (spare?.code) spare.end();
}

function spareThread(example: string | undefined): Thread {
  const code = codeOf(example);
  if (spare && spare.code !== code) spare.end();
  if (!spare || spare.ended) spare = new Thread("solver", code);
  return spare;
}

/** Has a worker load and compile the open example's code, so that the next run need not wait for that. */
export function prepareSolver(opened: Loaded | undefined): void {
  if (!opened) return;
  const { example, problem, plan, choices } = opened;
  const sample = choices <= MOST_SAMPLED ? { example, problem, snapshot: plan.snapshot } : undefined;
  // If it fails, so will the run, which says why.
  spareThread(example)
    .call((service) => service.prepare(example, sample))
    .catch(() => undefined);
}

/** A worker for one run. In a used one, code that was compiled for an earlier run turns generic, and slower. */
export function takeSolver(): Thread {
  const taken = spareThread(addressed());
  spare = undefined;
  return taken;
}
