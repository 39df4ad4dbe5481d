import { Worker } from "node:worker_threads";

/** Ctrl-C, a request to end, and the closing of the terminal. */
export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** How far the main thread has come with the signals, in memory that it shares with the watchdog. */
export const STAGE = { working: 0, stopping: 1, quitting: 2 } as const;

/** Keeps listening after the first signal, because npm passes the same Ctrl-C on a second time. */
export function onInterruption(stop: () => void): void {
  for (const signal of SIGNALS) process.on(signal, stop);
}

/** Aborts on any of the signals. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  onInterruption(() => controller.abort());
  return controller.signal;
}

/**
 * A thread that never returns to its event loop hears no signal, so a watchdog thread listens too. On a second signal
 * it breaks off whatever runs here, and has `quit` called with the exit code. The function that is returned ends it.
 */
export function startWatchdog(quit: (code: number) => void): () => void {
  const stage = new Int32Array(new SharedArrayBuffer(4));
  onInterruption(() => Atomics.compareExchange(stage, 0, STAGE.working, STAGE.stopping));
  const watchdog = new Worker(new URL("./watchdog.js", import.meta.url), { workerData: stage });
  watchdog.on("message", (code: number) => {
    Atomics.store(stage, 0, STAGE.quitting);
    quit(code);
  });
  // On a Node that lacks what it needs, the run goes on unwatched.
  watchdog.on("error", () => undefined);
  return () => void watchdog.terminate();
}
