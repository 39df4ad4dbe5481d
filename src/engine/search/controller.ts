import type { Draw } from "../builder/move.ts";
import type { AnnealingConfig } from "../config/schema.ts";
import { type Samples, sampleMoves } from "./calibration.ts";
import { type Cooling, DRAWS_PER_TEMPERATURE } from "./cooling.ts";
import { Cycles } from "./cycles.ts";
import { Population } from "./population.ts";
import type { Run, Work } from "./run.ts";
import { SteeredPrices } from "./steered-prices.ts";
import { Thermostat } from "./thermostat.ts";

const POPULATION = 1;
const REVISIONS = 1000;

export function* controller(run: Run, config: AnnealingConfig, draw: Draw): Work<Cooling> {
  const levels = run.director.book.rules.filter(({ hard, weight }) => !hard && weight > 0).map(({ level }) => level);
  const samples = yield* sampleMoves(run, draw, Math.max(...levels), true);
  return new Controller(
    run,
    [...new Set(levels)].sort((a, b) => a - b),
    samples,
    config.population ?? POPULATION,
  );
}

/** Annealing without settings. It watches the search, and revises the temperature and the prices throughout. */
class Controller implements Cooling {
  private readonly cycles: Cycles;
  private readonly thermostat: Thermostat;
  private readonly prices: SteeredPrices;
  private readonly population: Population | undefined;
  private cycle = 0;
  private revisedAt = 0;
  private draws = 0;

  constructor(
    private readonly run: Run,
    levels: readonly number[],
    private readonly samples: Samples,
    population: number,
  ) {
    this.cycles = new Cycles(run, run.budget(), levels);
    this.thermostat = new Thermostat(run);
    this.prices = new SteeredPrices(run.director.book, run.size, samples);
    this.population = population > 1 ? new Population(run, population) : undefined;
  }

  cool(): number {
    const { run, cycles, thermostat, prices } = this;
    const progress = cycles.progress();
    if (cycles.count !== this.cycle) this.restart();
    run.director.progress = progress;
    this.population?.observe(progress, prices.cost());
    prices.observe(run.director.book.feasible);
    this.draws += DRAWS_PER_TEMPERATURE;
    const advance = progress - this.revisedAt;
    // Revising looks at every cell, which must not take longer than the moves.
    if (advance * REVISIONS >= 1 && this.draws > prices.cells / 8) {
      if (prices.paused) thermostat.skip();
      else thermostat.revise(progress, advance, cycles.expected);
      prices.revise(progress, advance, thermostat.temperature(progress));
      this.revisedAt = progress;
      this.draws = 0;
    }
    return thermostat.temperature(progress);
  }

  stepped(): void {
    this.population?.rotate();
  }

  private restart(): void {
    const { level, count } = this.cycles;
    const scale = this.samples.usual[level] * this.prices.worth[level];
    this.thermostat.restart(scale);
    this.prices.restart(scale);
    this.cycle = count;
    this.revisedAt = 0;
  }
}
