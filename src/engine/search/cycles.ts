import type { Run } from "./run.ts";

/** The most of the budget that one short cycle may take. */
const SHORT_SHARE = 0.03;
/** Short cycles go on until this much of the budget is spent. */
const OPENING_SHARE = 0.005;
/** Of what is left, the share of a level that has another below it. */
const UPPER_SHARE = 0.6;

/**
 * Divides a steered search into cycles, each from hot to cold and about one level of the score. Short cycles come
 * first, so that there is soon a good plan to show, and then one for each level takes the rest of the budget. Without
 * a budget they go on doubling.
 */
export class Cycles {
  /** Which of the levels the cycle is about. */
  level: number;
  /** How many cycles have begun. */
  count = 0;
  /** How many moves the cycle is likely to have. */
  expected = 0;
  private turn = -1;
  private movesAtStart = 0;
  private spentAtStart = 0;
  private mostMoves: number;
  private share = 0;
  private final = false;
  private readonly origin: number;

  constructor(
    private readonly run: Run,
    private readonly spent: (() => number) | undefined,
    private readonly levels: readonly number[],
  ) {
    this.level = levels[0];
    this.mostMoves = Math.max(20_000, 200 * run.size);
    this.origin = run.moves;
    this.begin();
  }

  /** How far the cycle has come, from 0 to 1. */
  progress(): number {
    const { run } = this;
    const spent = this.spent?.() ?? 0;
    const byBudget = (spent - this.spentAtStart) / this.share;
    const progress = Math.max(byBudget, (run.moves - this.movesAtStart) / this.mostMoves);
    if (spent > 0) this.expected = Math.min(this.mostMoves, ((run.moves - this.origin) * this.share) / spent);
    const last = this.turn === this.levels.length - 1;
    if (this.final && last) return Math.min(1, progress);
    if (progress < 1 && (last || !this.isPerfect(this.level))) return progress;
    this.begin();
    return 0;
  }

  private begin(): void {
    const { run, levels } = this;
    const spent = this.spent?.() ?? 0;
    if (++this.turn === levels.length) {
      this.turn = 0;
      this.final = spent >= OPENING_SHARE;
      this.mostMoves *= this.final ? Number.POSITIVE_INFINITY : this.spent ? 8 : 2;
    }
    while (this.turn < levels.length - 1 && this.isPerfect(levels[this.turn])) this.turn++;
    this.level = levels[this.turn];
    const left = Math.max(1e-9, 1 - spent);
    this.share = !this.final ? SHORT_SHARE : this.turn === levels.length - 1 ? left : UPPER_SHARE * left;
    this.movesAtStart = run.moves;
    this.spentAtStart = spent;
    this.expected = this.spent && spent === 0 ? 0 : this.mostMoves;
    this.count++;
  }

  private isPerfect(level: number): boolean {
    const { best, scoring } = this.run;
    return scoring.onlyPenalties && best.levels.every((points, at) => at > level || points === 0);
  }
}
