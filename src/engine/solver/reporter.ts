import { compareInOrder } from "../model/score.ts";
import type { Scored, Snapshot } from "../model/scored.ts";
import type { Progress } from "../search/progress.ts";
import type { Run } from "../search/run.ts";
import type { Front, SolveOptions, SolverEvent } from "./result.ts";
import { withPlan } from "./scored.ts";

/** Sends a run's events, and keeps the frequent ones apart. */
export class Reporter<Problem> {
  private readonly gap: number;
  private bestAt = Number.NEGATIVE_INFINITY;
  private progressAt = 0;
  private frontAt = Number.NEGATIVE_INFINITY;
  private reported = -1;
  private frontVersion = -1;
  /** The kind of plan that is told without waiting, until one has been. */
  private awaited: "whole" | "feasible" | undefined = "whole";

  constructor(
    private readonly run: Run,
    private readonly options: SolveOptions<Problem>,
  ) {
    this.gap = (options.throttleMilliseconds ?? 100) / 1000;
  }

  /** The plan after a change has just been told. The next that matters is the first feasible one, which cannot wait. */
  afterChange(): void {
    this.bestAt = this.progressAt = this.run.seconds;
    this.awaited = "feasible";
  }

  /** The best plan so far, with some more properties. */
  best<More extends object>(more: More): More & Scored<Problem> & Progress {
    const { best } = this.run;
    return this.scored(best, best.snapshot(), { ...this.run.progress, ...more });
  }

  front(): Front<Problem> | undefined {
    const { front, director, scoring } = this.run;
    const members = front?.members.toSorted((a, b) => compareInOrder(a.penalties, b.penalties)) ?? [];
    return (
      front && {
        objectives: front.objectives.map((rules) => rules.map((rule) => director.ledger.rules[rule].name)),
        plans: members.map((member) =>
          this.scored(member, member.snapshot, { penalties: member.penalties.map((units) => units / scoring.scale) }),
        ),
      }
    );
  }

  send(event: SolverEvent<Problem>): void {
    this.options.onEvent?.(event);
  }

  /** With `last`, a best plan that has not been sent yet goes out at once. */
  update(last = false): void {
    const { seconds, improvements } = this.run;
    if (!this.options.onEvent) return;
    const urgent = this.hasAwaited();
    if (urgent) this.awaited = undefined;
    if (improvements > this.reported && (last || urgent || seconds - this.bestAt >= this.gap)) {
      this.reported = improvements;
      this.bestAt = seconds;
      this.send(this.best({ type: "best" as const }));
    }
    const { front } = this.run;
    if (front && front.version !== this.frontVersion && (last || seconds - this.frontAt >= this.gap)) {
      this.frontVersion = front.version;
      this.frontAt = seconds;
      this.send({ type: "front", ...(this.front() as Front<Problem>), ...this.run.progress });
    }
    if (!last && seconds - this.progressAt >= this.gap) {
      this.progressAt = seconds;
      const moveKinds = this.run.director.tally?.counts();
      this.send({ type: "progress", ...this.run.progress, ...(moveKinds && { moveKinds }) });
    }
  }

  private hasAwaited(): boolean {
    const { best, scoring, improvements } = this.run;
    if (this.awaited === "feasible") return scoring.scoreOf(best.levels, best.unassigned).feasible;
    return this.awaited === "whole" && improvements > 0 && best.unassigned === 0;
  }

  private scored<More extends object>(
    kept: { levels: Float64Array; totals: Float64Array; unassigned?: number },
    snapshot: Snapshot,
    more: More,
  ): More & Scored<Problem> {
    const { scoring, blueprint, director } = this.run;
    const score = scoring.scoreOf(kept.levels, kept.unassigned ?? 0);
    const rules = director.scorer.kind === "simple" ? [] : scoring.costsOf(kept.totals);
    return withPlan(blueprint, snapshot, { score, rules, ...more });
  }
}
