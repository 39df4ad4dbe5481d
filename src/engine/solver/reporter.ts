import type { Progress, Scored, SolveOptions, SolverEvent } from "./result.ts";
import type { Run } from "./run.ts";
import { withPlan } from "./scored.ts";

/** Sends a run's events, and keeps the frequent ones apart. */
export class Reporter<Problem> {
  private readonly gap: number;
  private bestAt = Number.NEGATIVE_INFINITY;
  private progressAt = 0;
  private reported = -1;

  constructor(
    private readonly run: Run,
    private readonly options: SolveOptions<Problem>,
  ) {
    this.gap = (options.throttleMilliseconds ?? 100) / 1000;
  }

  get progress(): Progress {
    const { seconds, moves, steps } = this.run;
    return { seconds, moves, steps };
  }

  /** The best plan so far, with some more properties. */
  best<More extends object>(more: More): More & Scored<Problem> & Progress {
    const { best, scoring, blueprint, director } = this.run;
    const score = scoring.scoreOf(best.levels, best.unassigned);
    const rules = director.scorer.kind === "simple" ? [] : scoring.costsOf(best.totals);
    return withPlan(blueprint, best.snapshot(), { score, rules, ...this.progress, ...more });
  }

  send(event: SolverEvent<Problem>): void {
    this.options.onEvent?.(event);
  }

  /** With `last`, a best plan that has not been sent yet goes out at once. */
  update(last = false): void {
    const { seconds, improvements } = this.run;
    if (!this.options.onEvent) return;
    if (improvements > this.reported && (last || seconds - this.bestAt >= this.gap)) {
      this.reported = improvements;
      this.bestAt = seconds;
      this.send(this.best({ type: "best" as const }));
    }
    if (!last && seconds - this.progressAt >= this.gap) {
      this.progressAt = seconds;
      this.send({ type: "progress", ...this.progress });
    }
  }
}
