import type { Draw } from "../builder/move.ts";
import { ConfigError } from "../config/error.ts";
import type { AnnealingConfig } from "../config/schema.ts";
import type { Director } from "../moves/director.ts";
import { quantile, type Samples, sampleMoves } from "./calibration.ts";
import { type Cooling, DRAWS_PER_TEMPERATURE } from "./cooling.ts";
import { Population } from "./population.ts";
import { exp, log } from "./portable-math.ts";
import { Prices } from "./prices.ts";
import type { Run, Work } from "./run.ts";
import { TimeGradient } from "./time-gradient.ts";

const LEAST_REVISIONS = 200;

/** Calibrates whatever the configuration leaves open from sampled moves. */
export function* fixedCooling(run: Run, config: AnnealingConfig, draw: Draw): Work<Cooling> {
  const { rules, scoring } = run.director.ledger;
  const active = rules.filter(({ weight }) => weight > 0);
  const level = Math.max(0, ...active.map((rule) => rule.level));
  const priced = active.every((rule) => rule.level === level || (rule.hard && config.hardPrice) || rule.price);
  const { startTemperature, endTemperature } = config;
  if (startTemperature && endTemperature && endTemperature > startTemperature) {
    throw new ConfigError(
      `Annealing cannot cool from ${startTemperature} up to ${endTemperature}. Lower endTemperature.`,
    );
  }
  const samples = yield* sampleMoves(run, draw, level, !(startTemperature && endTemperature && priced));
  const given = endTemperature && endTemperature * scoring.scale;
  const start = startTemperature
    ? startTemperature * scoring.scale
    : Math.max(given ?? 0, 0.3 * quantile(samples.uphill, 0.5));
  const end = given ?? Math.min(start / 4, 0.12 * quantile(samples.uphill, 0.02));
  return new FixedCooling(run, config, level, start, end, samples);
}

/**
 * Annealing by settings. It cools geometrically over the budget. Without a budget it runs cycles of doubling length, and so it does when
 * there are only hard rules, since the first feasible plan then ends the run.
 */
class FixedCooling implements Cooling {
  private drawsToRevision = 0;
  /** The progress at which the working plan was last feasible, or -1. */
  private feasibleAt = -1;
  private revisedAt = 0;
  private readonly director: Director;
  private readonly prices: Prices;
  private readonly cells: number;
  private readonly interval: number;
  private readonly patience: number;
  private readonly cooling: number;
  /** From 0, which gives every halving of the temperature the same time, to 1, which favours the hot ones. */
  private readonly linger: number;
  private readonly onlyHard: boolean;
  private readonly gradient: TimeGradient;
  private readonly population: Population | undefined;

  constructor(
    run: Run,
    config: AnnealingConfig,
    level: number,
    private readonly start: number,
    end: number,
    samples: Samples,
  ) {
    this.director = run.director;
    const { ledger } = run.director;
    this.prices = new Prices(ledger, config, level, start, samples);
    this.cells = this.prices.cells;
    this.interval = config.priceInterval ?? Math.max(5000, 20 * run.size, this.cells);
    this.drawsToRevision = this.interval;
    this.patience = config.patience ?? 0.05;
    this.cooling = log(end / start);
    this.linger = config.linger ?? 0;
    this.onlyHard = level < ledger.scoring.hardLevels;
    this.gradient = new TimeGradient(run, this.onlyHard ? undefined : run.budget());
    const { population = 1 } = config;
    this.population = population > 1 ? new Population(run, population, this.prices) : undefined;
  }

  stepped(): void {
    if (this.director.ledger.feasible) this.feasibleAt = this.director.progress;
    this.population?.rotate();
  }

  cool(): number {
    const { director } = this;
    const progress = this.gradient.progress();
    if (progress < director.progress) this.feasibleAt = Math.min(0, this.feasibleAt);
    const cooled = this.population?.observe(progress) ?? progress;
    const temperature = this.start * exp(this.cooling * cooled * (1 - this.linger * (1 - cooled)));
    director.progress = progress;
    this.prices.observe();
    this.drawsToRevision -= DRAWS_PER_TEMPERATURE;
    // A short run gets enough revisions to end feasible, but never spends more on them than on moves.
    const late =
      Math.abs(progress - this.revisedAt) * LEAST_REVISIONS >= 1 &&
      this.interval - this.drawsToRevision > this.cells / 16;
    if (this.drawsToRevision > 0 && !late) return temperature;
    this.drawsToRevision = this.interval;
    this.revisedAt = progress;
    if (director.ledger.feasible) this.feasibleAt = progress;
    // Patience is short early on, so that there is soon a good plan to show, and late, so that the run ends feasible.
    const wait = this.patience * Math.min(1 - progress, 0.02 + Math.max(0, this.feasibleAt));
    this.prices.revise(!this.onlyHard && progress - Math.max(0, this.feasibleAt) > wait);
    return temperature;
  }
}
