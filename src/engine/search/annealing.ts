import type { Draw } from "../builder/move.ts";
import type { AnnealingConfig } from "../config/schema.ts";
import { adaptiveCooling } from "./adaptive-cooling.ts";
import { type Cooling, DRAWS_PER_TEMPERATURE } from "./cooling.ts";
import { fixedCooling } from "./fixed-cooling.ts";
import { log } from "./portable-math.ts";
import type { Run, Work } from "./run.ts";

const THRESHOLD_BITS = 12;
let thresholds: Float64Array | undefined;

/** Whether annealing tunes itself. It does not once a temperature or a price is set by hand. */
export function isSteered({ type: _, population: __, ...settings }: AnnealingConfig): boolean {
  return Object.values(settings).every((value) => value === undefined);
}

export function* createAnnealing(run: Run, config: AnnealingConfig, draw: Draw): Work<Annealing> {
  return new Annealing(run, yield* (isSteered(config) ? adaptiveCooling : fixedCooling)(run, config, draw));
}

/**
 * Simulated annealing: a worse move is accepted with probability exp(-loss / temperature). The random number is drawn
 * before the move, as the largest loss to accept, so that scoring can stop once the move exceeds it.
 */
export class Annealing {
  private temperature = 0.5;
  private countdown = 0;
  private readonly thresholds: Float64Array;

  constructor(
    private readonly run: Run,
    private readonly cooling: Cooling,
  ) {
    const count = 2 ** THRESHOLD_BITS;
    thresholds ??= Float64Array.from({ length: count }, (_, at) => -log((at + 0.5) / count));
    this.thresholds = thresholds;
  }

  drawLimit(): void {
    const { director } = this.run;
    if (--this.countdown < 0) this.cool();
    director.limit = this.temperature * this.thresholds[director.random.bits() >> (30 - THRESHOLD_BITS)];
  }

  stepped(): void {
    this.cooling.stepped();
  }

  private cool(): void {
    this.countdown = DRAWS_PER_TEMPERATURE;
    this.temperature = this.cooling.cool();
    this.run.coldness = 1 / this.temperature;
  }
}
