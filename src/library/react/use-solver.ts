import { useCallback, useEffect, useInsertionEffect, useMemo, useRef, useState, useSyncExternalStore } from "react";
import { checkCall } from "../../engine/config/error.ts";
import type { Model, Result, SolverConfig, SolverOptions } from "../../engine/index.ts";
import { solveInWorkers, type WorkerSolverOptions } from "../../threads/index.ts";
import { type SolverState, SolverStore } from "./store.ts";

/** What `useSolver` gives. `solve` and `stop` stay the same functions for as long as the component lives. */
export interface SolverHandle<Problem> extends SolverState<Problem> {
  /**
   * Starts a run in place of any earlier one. It gives the result, or undefined if the run fails or is replaced, and
   * never rejects: a failure is in `error`.
   */
  solve(
    problem: Problem,
    config?: SolverConfig,
    options?: SolverOptions<Problem>,
  ): Promise<Result<Problem> | undefined>;
  /** Ends the run with its best plan so far. */
  stop(): void;
}

/**
 * Solves in workers, and renders again as the run goes. No worker starts before `solve` is called, and the run ends
 * when the component goes. Neither argument needs to be memoised: each run takes those of the latest render.
 */
export function useSolver<Problem>(
  model: Model<Problem>,
  workers: Pick<WorkerSolverOptions<Problem>, "worker" | "name">,
): SolverHandle<Problem> {
  checkCall("useSolver", workers, ["worker", "name"]);
  const [store] = useState(() => new SolverStore<Problem>());
  const latest = useRef({ model, workers });
  // Before any other effect, so that a child's effect that calls `solve` has this render's model too.
  useInsertionEffect(() => {
    latest.current = { model, workers };
  });
  useEffect(() => store.stop, [store]);

  const solve = useCallback<SolverHandle<Problem>["solve"]>(
    (problem, config = {}, options = {}) => {
      const { model, workers } = latest.current;
      return store.run(
        (onEvent) => solveInWorkers(model, problem, config, { ...options, ...workers, onEvent }),
        options.onEvent,
      );
    },
    [store],
  );
  const state = useSyncExternalStore(store.subscribe, store.read, store.read);
  return useMemo(() => ({ ...state, solve, stop: store.stop }), [state, solve, store]);
}
