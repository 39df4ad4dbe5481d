import type { Run } from "./run.ts";

/** How far a search has come, from 0 to 1: through its budget, or with none, through cycles of doubling length. */
export class TimeGradient {
  private cycleStart: number;
  private cycleLength: number;
  private progressAt = 0;
  private stepsAt: number;
  private pace = 0;

  constructor(
    private readonly run: Run,
    private readonly spent: (() => number) | undefined,
  ) {
    this.cycleStart = run.moves;
    this.stepsAt = run.steps;
    this.cycleLength = Math.max(20_000, 200 * run.size);
  }

  /** About how many more steps there will be, going by the pace of the latest ones. Ask after each step. */
  stepsLeft(): number {
    const { steps } = this.run;
    const progress = this.progress();
    if (progress < this.progressAt || progress - this.progressAt >= 0.005) {
      if (progress > this.progressAt) this.pace = (steps - this.stepsAt) / (progress - this.progressAt);
      this.progressAt = progress;
      this.stepsAt = steps;
    }
    return this.pace * (1 - progress);
  }

  progress(): number {
    if (this.spent) return Math.min(1, this.spent());
    const { moves } = this.run;
    if (moves - this.cycleStart >= this.cycleLength) {
      this.cycleStart = moves;
      this.cycleLength *= 2;
    }
    return (moves - this.cycleStart) / this.cycleLength;
  }
}
