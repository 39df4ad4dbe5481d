import { arch, availableParallelism, cpus, hostname, release, totalmem, type } from "node:os";
import { Worker } from "node:worker_threads";
import { autoParallel } from "../../benchmark/pool.ts";
import type { Machine, Outcome } from "../../benchmark/results.ts";
import type { Job } from "../../benchmark/run.ts";
import { patienceFor, Silence } from "../../threads/silence.ts";
import { version } from "../version.ts";

export const thisMachine = (parallel: number | "auto"): Machine => ({
  name: hostname(),
  processor: cpus()[0]?.model.trim(),
  cores: availableParallelism(),
  memoryBytes: totalmem(),
  system: `${type()} ${release()} ${arch()}`,
  runtime: `Node ${process.versions.node}`,
  plansmith: version,
  parallel: parallel === "auto" ? autoParallel(availableParallelism()) : parallel,
});

interface Signals {
  /** Ends the run with its best plan so far. */
  readonly stop?: AbortSignal;
  /** Ends it at once, without an outcome. */
  readonly abandon: AbortSignal;
}

/** Makes a run in a thread of its own. Whatever befalls that thread, running out of memory too, fails this run alone. */
export function runInThread(job: Job, machine: Machine, { stop, abandon }: Signals): Promise<Outcome | undefined> {
  if (abandon.aborted) return Promise.resolve(undefined);
  const thread = new Worker(new URL("./thread.js", import.meta.url), { workerData: { job, machine } });
  const end = (): void => void thread.terminate();
  let outcome: Outcome | undefined;
  abandon.addEventListener("abort", end);
  stop?.addEventListener("abort", () => thread.postMessage("stop"));
  const silence = new Silence(patienceFor(job.config), (seconds) => {
    outcome ??= { error: `The run's thread did not answer for ${seconds} s. A rule may be in an endless loop.` };
    end();
  });
  thread.on("message", (message: Outcome | null) => {
    silence.break();
    if (!message) return;
    outcome = message;
    end();
  });
  thread.on("error", (error: NodeJS.ErrnoException) => {
    const cause = error?.code === "ERR_WORKER_OUT_OF_MEMORY" ? "ran out of memory" : `crashed: ${error}`;
    outcome ??= { error: `The run's thread ${cause}.` };
  });
  return new Promise((resolve) =>
    thread.on("exit", (code) => {
      silence.close();
      abandon.removeEventListener("abort", end);
      resolve(outcome ?? (abandon.aborted ? undefined : { error: `The run's thread exited with code ${code}.` }));
    }),
  );
}
