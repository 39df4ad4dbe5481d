import type { Run } from "./run.ts";

/** The most of the budget that the descent may take, or one short cycle. */
const SHORT_SHARE = 0.02;
/** Short cycles go on until this much of the budget is spent. */
const OPENING_SHARE = 0.005;
/** The share of the remaining budget for each level but the last. */
const UPPER_SHARE = 0.6;
/** The descent ends after this many moves for each entity without a better plan. */
const DESCENT_PATIENCE = 30;
/** The moves of the first short cycle, for each entity. */
const FIRST_CYCLE = 300;

/**
 * Reheating. It divides self-tuning annealing into cycles, each of which cools from hot to cold at the scale of one
 * level of the score. A descent and some short cycles come first, so that there is soon a good plan to show. Then one
 * cycle for each level takes the rest of the budget. Without a budget, the cycles keep doubling in length.
 */
export class Cycles {
  /** The level of the score whose scale sets this cycle's temperature. */
  level: number;
  /** How many cycles have begun. The descent comes before the first. */
  count = 0;
  /** How many moves the cycle is likely to have. */
  expected = 0;
  private turn: number;
  private movesAtStart: number;
  private spentAtStart = 0;
  private mostMoves: number;
  private share = SHORT_SHARE;
  private final = false;
  private improvements = -1;
  private readonly origin: number;

  constructor(
    private readonly run: Run,
    private readonly spent: (() => number) | undefined,
    private readonly levels: readonly number[],
  ) {
    this.level = levels[levels.length - 1];
    this.turn = levels.length - 1;
    this.mostMoves = FIRST_CYCLE * Math.max(60, run.size);
    this.origin = run.moves;
    this.movesAtStart = run.moves;
  }

  /** How far the cycle has come, from 0 to 1. */
  progress(): number {
    const { run } = this;
    const spent = this.spent?.() ?? 0;
    if (spent > 0) this.expected = Math.min(this.mostMoves, ((run.moves - this.origin) * this.share) / spent);
    if (this.count === 0 && this.descends(spent)) return 1;
    const progress = Math.max(
      (spent - this.spentAtStart) / this.share,
      (run.moves - this.movesAtStart) / this.mostMoves,
    );
    const last = this.turn === this.levels.length - 1;
    if (this.final && last) return Math.min(1, progress);
    if (this.count > 0 && progress < 1 && (last || !this.isPerfect(this.level))) return progress;
    this.begin(spent);
    return 0;
  }

  private descends(spent: number): boolean {
    const { run } = this;
    if (run.improvements !== this.improvements) this.movesAtStart = run.moves;
    this.improvements = run.improvements;
    return spent < SHORT_SHARE && run.moves - this.movesAtStart < DESCENT_PATIENCE * Math.max(60, run.size);
  }

  private begin(spent: number): void {
    const { run, levels } = this;
    if (++this.turn === levels.length) {
      this.turn = 0;
      this.final = spent >= OPENING_SHARE;
      if (this.final) this.mostMoves = Number.POSITIVE_INFINITY;
      else if (this.count > 0) this.mostMoves *= this.spent ? 8 : 2;
    }
    while (this.turn < levels.length - 1 && this.isPerfect(levels[this.turn])) this.turn++;
    this.level = levels[this.turn];
    const left = Math.max(1e-9, 1 - spent);
    this.share = !this.final ? SHORT_SHARE : this.turn === levels.length - 1 ? left : UPPER_SHARE * left;
    this.movesAtStart = run.moves;
    this.spentAtStart = spent;
    if (!this.spent) this.expected = this.mostMoves;
    this.count++;
  }

  private isPerfect(level: number): boolean {
    const { best, scoring } = this.run;
    return scoring.onlyPenalties && best.levels.every((points, at) => at > level || points === 0);
  }
}
