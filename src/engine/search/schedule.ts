import type { Run } from "./run.ts";

/** How far a search has come, from 0 to 1: through its budget, or with none, through cycles of doubling length. */
export class Schedule {
  private cycleStart: number;
  private cycleLength: number;

  constructor(
    private readonly run: Run,
    private readonly spent: (() => number) | undefined,
  ) {
    this.cycleStart = run.moves;
    this.cycleLength = Math.max(20_000, 200 * run.size);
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
