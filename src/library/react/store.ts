import type { Progress, Result, Scored, Solver, SolverEvent } from "../../engine/index.ts";
import { progressOf } from "../../engine/search/progress.ts";

/** Where the latest run stands. */
export interface SolverState<Problem> {
  /** `waiting` is a run with `keepAlive` that has met its stop rule, and waits for a change. */
  readonly status: "idle" | "solving" | "waiting" | "done" | "failed";
  /** The best plan so far. It outlasts a stop or a failure. */
  readonly best?: Scored<Problem>;
  readonly progress?: Progress;
  /** Once it is done. */
  readonly result?: Result<Problem>;
  /** Once it has failed. */
  readonly error?: Error;
  /** While the run lasts: for changes to its problem. */
  readonly solver?: Solver<Problem>;
}

type Start<Problem> = (onEvent: (event: SolverEvent<Problem>) => void) => Solver<Problem>;

/** Follows one run at a time. Whatever an earlier run still reports is ignored. */
export class SolverStore<Problem> {
  private state: SolverState<Problem> = { status: "idle" };
  private runs = 0;
  private readonly listeners = new Set<() => void>();

  readonly read = (): SolverState<Problem> => this.state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly stop = (): void => void this.state.solver?.stop();

  /** Gives the result, or undefined if the run fails or another replaces it. It never rejects. */
  async run(
    start: Start<Problem>,
    onEvent?: (event: SolverEvent<Problem>) => void,
  ): Promise<Result<Problem> | undefined> {
    this.stop();
    const run = ++this.runs;
    const latest = (): boolean => run === this.runs;
    this.set({ status: "solving" });
    try {
      const solver = start((event) => {
        if (!latest()) return;
        this.set({ ...this.state, ...changesBy(event) });
        onEvent?.(event);
      });
      this.set({ ...this.state, solver });
      const result = await solver.result;
      if (!latest()) return undefined;
      this.set({ status: "done", best: result, progress: progressOf(result), result });
      return result;
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown));
      const { best = this.state.best } = error as { best?: Scored<Problem> };
      if (latest()) this.set({ ...this.state, status: "failed", best, error, solver: undefined });
      return undefined;
    }
  }

  private set(state: SolverState<Problem>): void {
    this.state = state;
    for (const listener of this.listeners) listener();
  }
}

function changesBy<Problem>(event: SolverEvent<Problem>): Partial<SolverState<Problem>> {
  const progress = progressOf(event);
  switch (event.type) {
    case "best":
      return { progress, best: event };
    case "change":
      return { progress, best: event, status: "solving" };
    case "idle":
      return { progress, status: "waiting" };
    default:
      return { progress };
  }
}
