import { Worker } from "node:worker_threads";
import { type Result, type SolveOptions, type SolverConfig, solve } from "../engine/index.ts";
import type { Planner } from "../planner/planner.ts";
import { solveInWorkers } from "../threads/index.ts";
import { addressOf } from "./own-model/load.ts";
import { notify } from "./terminal.ts";

/** Solves in this thread, and in a worker thread for each further one of `config.threads`. */
export function solveOnThreads(
  example: Planner<unknown>,
  problem: unknown,
  config: SolverConfig,
  options: SolveOptions<unknown>,
): Promise<Result<unknown>> {
  const { model } = example;
  if ((config.threads ?? 1) === 1) return solve(model, problem, config, options);
  return solveInWorkers(model, problem, config, {
    ...options,
    worker: () => new Worker(new URL("./island.js", import.meta.url)),
    name: addressOf(example),
    here: true,
    onEvent(event) {
      if (event.type === "islandLost") notify(`thread ${event.island + 1} failed; the others go on. ${event.message}`);
      options.onEvent?.(event);
    },
  }).result;
}
