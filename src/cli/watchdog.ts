import { writeSync } from "node:fs";
import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { SIGNALS, STAGE } from "./interruption.ts";

// The entry point of the thread that `startWatchdog` starts.

/** npm passes a Ctrl-C on within this time, which does not make it a second one. */
const ECHO_MILLISECONDS = 200;
const PATIENCE_MILLISECONDS = { hint: 1500, unattended: 10_000, answer: 300, saving: 10_000 };

interface SignalHandle {
  onsignal(): void;
  start(signal: number): void;
}

const stage: Int32Array = workerData;
const isAt = (expected: number): boolean => Atomics.load(stage, 0) === expected;
let firstAt: number | undefined;
let quitting = false;

async function hear(signal: (typeof SIGNALS)[number]): Promise<void> {
  const code = 128 + constants.signals[signal];
  if (firstAt !== undefined) return performance.now() - firstAt > ECHO_MILLISECONDS ? quit(code) : undefined;
  firstAt = performance.now();
  // Only a Ctrl-C has someone behind it who can repeat it.
  await sleep(signal === "SIGINT" ? PATIENCE_MILLISECONDS.hint : PATIENCE_MILLISECONDS.unattended);
  if (!isAt(STAGE.working) || quitting) return;
  if (signal !== "SIGINT") return quit(code);
  writeSync(2, "\nplansmith: The solver is busy, perhaps with a rule that never returns. Ctrl-C again ends it.\n");
}

async function quit(code: number): Promise<void> {
  if (quitting) return;
  quitting = true;
  // Saving may run the model's code too.
  setTimeout(() => process.kill(process.pid, "SIGKILL"), PATIENCE_MILLISECONDS.saving);
  parentPort?.postMessage(code);
  await sleep(PATIENCE_MILLISECONDS.answer);
  const session = new (await import("node:inspector")).Session();
  session.connectToMainThread();
  if (isAt(STAGE.quitting)) session.disconnect();
  else session.post("Runtime.terminateExecution", () => session.disconnect());
}

// Node tells only the main thread of signals. The handle behind that works in any thread, but has no public name.
process.noDeprecation = true;
const internals = process as unknown as { binding(name: string): { Signal: new () => SignalHandle } };
const { Signal } = internals.binding("signal_wrap");
for (const signal of SIGNALS) {
  const handle = new Signal();
  // A closed standard error must not end this thread.
  handle.onsignal = () => void hear(signal).catch(() => undefined);
  handle.start(constants.signals[signal]);
}
