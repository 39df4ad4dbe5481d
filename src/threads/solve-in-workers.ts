import type { Model } from "../engine/builder/builder.ts";
import type { SolverConfig } from "../engine/config/schema.ts";
import { LiveSolver, type Solver, type SolverOptions } from "../engine/live/solver.ts";
import { Coordinator } from "../engine/parallel/coordinator.ts";
import { islandHere } from "../engine/parallel/island.ts";
import { islandIn, type WorkerLike } from "./connection.ts";

/** The options of a run in workers. */
export interface WorkerSolverOptions<Problem> extends SolverOptions<Problem> {
  /** Starts a worker whose file calls `exposeModel`. It is called once for each island, and the run ends them all. */
  readonly worker: () => WorkerLike;
  /** Which model, if the worker exposes several. */
  readonly name?: string;
  /** The first island runs in this thread instead of a worker. Not for a page's own thread. */
  readonly here?: boolean;
}

/**
 * Like `startSolver`, in `config.threads` workers (one unless given). Each searches with its own seed, and they hand
 * round the best plan. The problem must be plain data, since it is cloned. If a worker dies or falls silent, the
 * others finish. If it was the last, the run fails with an error that has the `best` plan so far, and the `cause`.
 */
export function solveInWorkers<Problem>(
  model: Model<Problem>,
  problem: NoInfer<Problem>,
  config: SolverConfig,
  options: WorkerSolverOptions<NoInfer<Problem>>,
): Solver<Problem> {
  const { worker, name, here, pause } = options;
  return new LiveSolver(model, options, (own) => {
    return new Coordinator(model, problem, config, own, name, (island) =>
      here && island === 0 ? islandHere(model, pause) : islandIn(worker),
    );
  });
}
