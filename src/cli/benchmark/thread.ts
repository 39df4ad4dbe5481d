import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import type { Machine, Outcome } from "../../benchmark/results.ts";
import { type Job, measure } from "../../benchmark/run.ts";
import { faultInModel } from "../own-model/module.ts";
import { loadExample } from "../problem.ts";

// The entry point of the thread that makes one run. Any message stops it.
const { job, machine }: { job: Job; machine: Machine } = workerData;
const stop = new AbortController();
parentPort?.on("message", () => stop.abort());
// A sign of life, for as long as the solver lets the event loop run.
setInterval(() => parentPort?.postMessage(null), 1000);

function bytesInUse(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

let outcome: Outcome;
try {
  outcome = await measure(await loadExample(job.model), job, { machine, signal: stop.signal, bytesInUse });
} catch (error) {
  outcome = { error: faultInModel(error)?.message ?? (error instanceof Error ? error.message : String(error)) };
}
parentPort?.postMessage(outcome);
