import { exp, log } from "./portable-math.ts";
import type { Run } from "./run.ts";

const HEAT = 0.005;
const FALL = log(0.006);
const MELT = log(8);
const FIRST_GUESS = 8;
const GAIN = 20;
const QUENCH = 0.75;
const QUENCH_FALL = log(0.1);
/** With fewer moves than this for each entity, a plan that has been melted would not set again in time. */
const AMPLE_MOVES = 2000;

export const clamp = (number: number, least: number, most: number): number => Math.min(most, Math.max(least, number));

/** Steering is six times as brisk at the start of a cycle, while its first guesses may be far off. */
export const briskness = (progress: number): number => 1 + 5 * Math.max(0, 1 - progress / 0.06);

/**
 * Steers the temperature so that the heat follows a falling target. Heat is the uphill loss accepted for each move,
 * as a share of a usual change of the score, so it means the same at any scale and in any model.
 */
export class Thermostat {
  private steered: number;
  private scale = 1;
  private uphillAt = 0;
  private movesAt = 0;

  constructor(private readonly run: Run) {
    this.steered = 1;
  }

  /** `scale` is the usual change of the level that the cycle is about. */
  restart(scale: number): void {
    this.steered = scale / FIRST_GUESS;
    this.scale = scale;
    this.skip();
  }

  temperature(progress: number): number {
    return progress < QUENCH ? this.steered : this.steered * exp((QUENCH_FALL * (progress - QUENCH)) / (1 - QUENCH));
  }

  revise(progress: number, advance: number, expectedMoves: number): void {
    const { run } = this;
    const heat = (run.uphill - this.uphillAt) / Math.max(1, run.moves - this.movesAt) / this.scale;
    const haste = Math.min(1, expectedMoves / (AMPLE_MOVES * run.size));
    const target =
      HEAT * exp((FALL * progress) / QUENCH + MELT * Math.max(0, 1 - progress / 0.3)) * (haste + (1 - haste) * 0.02);
    const error = clamp(1 - heat / target, -2, 1);
    if (progress < QUENCH) this.steered *= exp(clamp(GAIN * advance * briskness(progress), 0, 0.5) * error);
    this.steered = clamp(this.steered, this.scale * 1e-9, this.scale * 100);
    this.skip();
  }

  /** Leaves what has happened since the last revision out of account. */
  skip(): void {
    this.uphillAt = this.run.uphill;
    this.movesAt = this.run.moves;
  }
}
