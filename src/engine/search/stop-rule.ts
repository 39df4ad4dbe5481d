import type { StopConfig } from "../config/schema.ts";
import type { KeptPlan } from "../moves/kept-plan.ts";
import type { Scoring } from "../scoring/scoring.ts";
import type { EndReason, Progress } from "./progress.ts";

/** What stop rules look at. */
export interface Standing extends Progress {
  readonly best: KeptPlan;
  readonly scoring: Scoring;
  readonly improvedAtSeconds: number;
  readonly improvedAtSteps: number;
}

export type Counter = keyof Progress;

/** When a run, or one phase of it, is over. It counts from when it was made. */
export class StopRule {
  private readonly origin: Progress;
  private readonly any: StopRule[];
  private readonly all: StopRule[];
  private readonly target: Float64Array | undefined;
  private readonly returns: Returns | undefined;

  constructor(
    private readonly config: StopConfig,
    private readonly run: Standing,
    origin: Progress = run,
  ) {
    this.origin = { seconds: origin.seconds, moves: origin.moves, steps: origin.steps };
    this.any = (config.any ?? []).map((child) => new StopRule(child, run, origin));
    this.all = (config.all ?? []).map((child) => new StopRule(child, run, origin));
    this.target = config.score === undefined ? undefined : run.scoring.levelsOf(config.score, "stop.score");
    this.returns = config.diminishingReturns && new Returns(run, config.diminishingReturns);
  }

  /** A new best plan may meet it. */
  get watchesScore(): boolean {
    return Boolean(this.target ?? this.config.feasible) || [...this.any, ...this.all].some((rule) => rule.watchesScore);
  }

  /** While a phase builds the plan, limits on searching do not apply, so `moves: 0` still gives a whole plan. */
  reason(searching: boolean): EndReason | undefined {
    const { config, run, origin, target } = this;
    const { best, scoring } = run;
    const past = (since: number, limit: number | undefined): boolean => limit !== undefined && since >= limit;
    const complete = best.unassigned === 0;
    if (complete && target && scoring.compare(best.levels, target) >= 0) return "score";
    if (complete && config.feasible && best.levels.every((level, at) => at >= scoring.hardLevels || level >= 0))
      return "feasible";
    if (past(run.seconds - origin.seconds, config.seconds)) return "time";
    if (searching) {
      if (past(run.moves - origin.moves, config.moves)) return "moves";
      if (past(run.steps - origin.steps, config.steps)) return "steps";
      if (past(run.steps - Math.max(origin.steps, run.improvedAtSteps), config.unimprovedSteps)) return "unimproved";
      if (past(run.seconds - Math.max(origin.seconds, run.improvedAtSeconds), config.unimprovedSeconds))
        return "unimproved";
      if (this.returns?.diminished()) return "diminishingReturns";
    }
    const ofAll = this.all.map((rule) => rule.reason(searching));
    return (
      this.any.map((rule) => rule.reason(searching)).find(Boolean) ?? (ofAll.includes(undefined) ? undefined : ofAll[0])
    );
  }

  /** The count at which it is sure to be met, or Infinity. */
  horizon(counter: Counter): number {
    const ofAll =
      this.all.length > 0 ? Math.max(...this.all.map((rule) => rule.horizon(counter))) : Number.POSITIVE_INFINITY;
    const own = this.origin[counter] + (this.config[counter] ?? Number.POSITIVE_INFINITY);
    return Math.min(own, ofAll, ...this.any.map((rule) => rule.horizon(counter)));
  }

  /** The next count at which it must be asked, so that it is met on the very move or step. */
  checkpoint(counter: "moves" | "steps"): number {
    const { config, origin, run } = this;
    const idle = counter === "steps" ? config.unimprovedSteps : undefined;
    const counts = [
      origin[counter] + (config[counter] ?? Number.POSITIVE_INFINITY),
      Math.max(origin.steps, run.improvedAtSteps) + (idle ?? Number.POSITIVE_INFINITY),
      ...[...this.any, ...this.all].map((rule) => rule.checkpoint(counter)),
    ];
    return Math.min(...counts.filter((count) => count > run[counter]));
  }
}

/** Compares the last level's gain in the latest stretch of time with its gain in the first. */
class Returns {
  private readonly seconds: number;
  private readonly ratio: number;
  private readings: { readonly at: number; readonly levels: Float64Array }[] = [];
  private firstGain: number | undefined;

  constructor(
    private readonly run: Standing,
    { seconds = 5, ratio = 0.001 }: NonNullable<StopConfig["diminishingReturns"]>,
  ) {
    this.seconds = seconds;
    this.ratio = ratio;
  }

  diminished(): boolean {
    const { seconds: at, best } = this.run;
    const last = best.levels.length - 1;
    // A gain at a higher level starts the count afresh.
    if (this.readings[0]?.levels.some((level, index) => index < last && level !== best.levels[index])) {
      this.readings = [];
      this.firstGain = undefined;
    }
    const { readings } = this;
    if (readings.length === 0 || at - readings[readings.length - 1].at >= this.seconds / 50) {
      readings.push({ at, levels: best.levels.slice() });
    }
    while (readings.length > 1 && at - readings[1].at >= this.seconds) readings.shift();
    if (at - readings[0].at < this.seconds) return false;
    const gain = best.levels[last] - readings[0].levels[last];
    this.firstGain ??= gain;
    return gain <= this.ratio * this.firstGain;
  }
}
