import { exp, log } from "./portable-math.ts";
import type { Run } from "./run.ts";

/** The target heat (see `Thermostat`) at the start of a cycle. `FALL` is the log of the share left at `QUENCH`. */
const HEAT = 0.005;
const FALL = log(0.004);
/** In this first part of a cycle the target is raised, to shake up the plan. A larger budget raises it more. */
const MELTING = 0.3;
const LEAST_MELT = 8;
const MOST_MELT = 40;
/** From this point of a cycle on there is no feedback, and the temperature simply falls to a tenth. */
const QUENCH = 0.8;
const QUENCH_FALL = log(0.1);
/** With fewer moves than this for each entity the target is lowered, since a hot plan would not recover in time. */
const AMPLE_MOVES = 2000;
const LEAST_HASTE = 0.02;
/** The first temperature, as a share of the usual change of the score. */
const FIRST_GUESS = 1 / 8;
/** How fast the temperature's logarithm may change, over a whole cycle. */
const GAIN = 20;
/** Limits the rate of cooling. Heat can drop sharply where a plan takes its shape, and cooling must be slow there. */
const STEEPEST_FALL = 5;
/** How far the temperature may fall at once. Without this slack, noise would ratchet it up. */
const SLACK = 1.15;
/** In this first part of a cycle the guesses may still be poor. */
const FIRST_STEPS = 0.06;

export const clamp = (number: number, least: number, most: number): number => Math.min(most, Math.max(least, number));

/** The step size of one adjustment. It is six times larger at the start of a cycle, when the guesses may be poor. */
export const stride = (gain: number, progress: number, advance: number): number =>
  Math.min(0.5, gain * advance * (1 + 5 * Math.max(0, 1 - progress / FIRST_STEPS)));

/**
 * A feedback controller for the temperature, which makes the heat follow a falling target. Heat is the mean worsening
 * that is accepted for each move tried, divided by the usual change of the score. So it means the same at any scale and
 * in any model.
 */
export class Thermostat {
  private steered = 1;
  private lowest = 0;
  private scale = 1;
  private uphillAt = 0;
  private movesAt = 0;

  constructor(private readonly run: Run) {}

  /** `scale` is the usual change of the score at this cycle's level. */
  restart(scale: number): void {
    this.steered = FIRST_GUESS * scale;
    this.scale = scale;
    this.note();
  }

  temperature(progress: number): number {
    return progress < QUENCH ? this.steered : this.steered * exp((QUENCH_FALL * (progress - QUENCH)) / (1 - QUENCH));
  }

  /** `advance` is the progress since the last revision. */
  revise(progress: number, advance: number, expectedMoves: number): void {
    if (progress >= QUENCH) return;
    const { run, scale } = this;
    const heat = (run.uphill - this.uphillAt) / Math.max(1, run.moves - this.movesAt) / scale;
    const plenty = expectedMoves / (AMPLE_MOVES * run.size);
    const melt = log(clamp((LEAST_MELT * plenty) / 2, LEAST_MELT, MOST_MELT)) * Math.max(0, 1 - progress / MELTING);
    const target = HEAT * exp((FALL * progress) / QUENCH + melt) * clamp(plenty, LEAST_HASTE, 1);
    const error = clamp(1 - heat / target, -2, 1);
    this.lowest =
      progress < FIRST_STEPS ? 0 : Math.max(this.lowest, this.steered / SLACK) * exp(-STEEPEST_FALL * advance);
    const steered = this.steered * exp(stride(GAIN, progress, advance) * error);
    this.steered = clamp(steered, Math.max(this.lowest, scale * 1e-9), scale * 100);
    this.note();
  }

  private note(): void {
    this.uphillAt = this.run.uphill;
    this.movesAt = this.run.moves;
  }
}
