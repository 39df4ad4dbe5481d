import { type Remote, wrap } from "comlink";
import type { SolverService } from "../../../workers/protocol.ts";

interface Thread {
  readonly worker: Worker;
  readonly service: Remote<SolverService>;
  /** Rejects the calls under way: Comlink would wait for a dead worker for ever. */
  readonly calls: Set<(error: Error) => void>;
}

let thread: Thread | undefined;

function start(): Thread {
  const worker = new Worker(new URL("../../../workers/web.ts", import.meta.url), { type: "module" });
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    if (thread?.worker === worker) replaceWorker(event.message ? "crashed" : "could not be loaded");
  });
  return { worker, service: wrap<SolverService>(worker), calls: new Set() };
}

/** Ends the worker and fails its calls. The next call starts another. */
export function replaceWorker(what: string): void {
  const dead = thread;
  thread = undefined;
  dead?.worker.terminate();
  for (const fail of dead?.calls ?? [])
    fail(new Error(`The solver's worker ${what}. A new one takes over when you try again.`));
}

export function inWorker<Answer>(call: (service: Remote<SolverService>) => Promise<Answer>): Promise<Answer> {
  thread ??= start();
  const { service, calls } = thread;
  return new Promise((resolve, reject) => {
    calls.add(reject);
    call(service)
      .then(resolve, reject)
      .finally(() => calls.delete(reject));
  });
}
