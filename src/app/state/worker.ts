import { type Remote, releaseProxy, wrap } from "comlink";
import type { Loaded, SolverService } from "../../../workers/protocol.ts";
import { patienceFor, Silence } from "../../threads/silence.ts";

/** With more choices than this, sending the problem ahead would cost more than it saves. */
const MOST_SAMPLED = 2000;

type Call<Answer> = (service: Remote<SolverService>) => Promise<Answer>;

export class Thread {
  private failure: Error | undefined;
  private readonly worker: Worker;
  private readonly service: Remote<SolverService>;
  /** Rejects the calls under way: Comlink would wait for a dead worker for ever. */
  private readonly calls = new Set<(error: Error) => void>();

  constructor(name: "helper" | "solver" | "trial") {
    this.worker = new Worker(
      new URL("../../../workers/web.ts", import.meta.url),
      /* @vite-ignore */ { type: "module", name },
    );
    this.service = wrap<SolverService>(this.worker);
    this.worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.end(event.message ? "crashed" : "could not be loaded");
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

let helper: Thread | undefined;
let spare: Thread | undefined;

export function helperThread(): Thread {
  if (!helper || helper.ended) helper = new Thread("helper");
  return helper;
}

/** For all but runs: reading, scoring, explaining, checking and writing. */
export const inWorker = <Answer>(call: Call<Answer>): Promise<Answer> => helperThread().call(call);

/** Has a worker load and compile the open example's code, so that the next run need not wait for that. */
export function prepareSolver(opened: Loaded | undefined): void {
  if (!opened) return;
  if (!spare || spare.ended) spare = new Thread("solver");
  const { example, problem, plan, choices } = opened;
  const sample = choices <= MOST_SAMPLED ? { example, problem, snapshot: plan.snapshot } : undefined;
  // If it fails, so will the run, which says why.
  spare.call((service) => service.prepare(example, sample)).catch(() => undefined);
}

/** A worker for one run. In a used one, code that was compiled for an earlier run turns generic, and slower. */
export function takeSolver(): Thread {
  const taken = spare && !spare.ended ? spare : new Thread("solver");
  spare = undefined;
  return taken;
}
