import type { Draw } from "../builder/move.ts";
import type { AnnealingConfig } from "../config/schema.ts";
import { infer } from "../moves/inferred/inference.ts";
import { Breakout, isFeasible } from "./breakout.ts";
import { type Samples, sampleMoves } from "./calibration.ts";
import { type Cooling, DRAWS_PER_TEMPERATURE } from "./cooling.ts";
import { Cycles } from "./cycles.ts";
import { Population } from "./population.ts";
import type { Run, Work } from "./run.ts";
import { SteeredPrices } from "./steered-prices.ts";
import { Thermostat } from "./thermostat.ts";

const REVISIONS = 1000;
/** The temperature of the descent, as a share of the least change of the score. */
const DESCENT_TEMPERATURE = 0.08;

/** Samples some moves to learn the scale of the score, and builds the cooling schedule of the default search. */
export function* adaptiveCooling(run: Run, config: AnnealingConfig, draw: Draw): Work<Cooling> {
  const active = run.director.ledger.rules.filter(({ weight }) => weight > 0);
  const soft = [...new Set(active.filter(({ hard }) => !hard).map(({ level }) => level))].sort((a, b) => a - b);
  const last = Math.max(0, ...active.map(({ level }) => level));
  const samples = yield* sampleMoves(run, draw, last, true);
  const steered = (spent: (() => number) | undefined): Cooling => {
    // With hard rules alone the first feasible plan ends the run, so short cycles come first, however large the budget.
    const cycles = soft.length > 0 ? new Cycles(run, spent, soft) : new Cycles(run, undefined, [last]);
    return new AdaptiveCooling(run, cycles, samples, config.population ?? 1);
  };
  // Entities that clash may not all find room within a cycle, so the breakout method looks for a feasible plan first.
  const isTight = infer(run.blueprint.plan, run.scoring).some(
    ({ catalogue }) => catalogue.isTimetable || (catalogue.hasClashes && soft.length > 0),
  );
  return isTight && !isFeasible(run) ? new Breakout(run, run.budget(), steered) : steered(run.budget());
}

/** A self-tuning cooling schedule. It measures the search, and keeps adjusting the temperature and the prices. */
class AdaptiveCooling implements Cooling {
  private readonly thermostat: Thermostat;
  private readonly prices: SteeredPrices;
  private readonly population: Population | undefined;
  private cycle = 0;
  private revisedAt = 0;
  private draws = 0;

  constructor(
    private readonly run: Run,
    private readonly cycles: Cycles,
    private readonly samples: Samples,
    population: number,
  ) {
    this.thermostat = new Thermostat(run);
    this.prices = new SteeredPrices(run, samples);
    this.population = population > 1 ? new Population(run, population, this.prices) : undefined;
  }

  cool(): number {
    const { run, cycles, thermostat, prices } = this;
    const progress = cycles.progress();
    if (cycles.count !== this.cycle) this.restart();
    run.director.progress = progress;
    this.draws += DRAWS_PER_TEMPERATURE;
    // Revising looks at every cell, which must not take longer than the moves.
    const due = this.draws > prices.cells / 8;
    if (this.cycle === 0) return this.descend(due);
    this.population?.observe(progress);
    prices.observe();
    const advance = progress - this.revisedAt;
    if (due && advance * REVISIONS >= 1) {
      thermostat.revise(progress, advance, cycles.expected);
      prices.revise(progress, advance, thermostat.temperature(progress));
      this.revisedAt = progress;
      this.draws = 0;
    }
    return thermostat.temperature(progress);
  }

  stepped(): void {
    if (this.cycle > 0) this.population?.rotate();
  }

  private descend(due: boolean): number {
    if (due && this.draws > this.run.size) {
      this.prices.reweight();
      this.draws = 0;
    }
    const { level } = this.cycles;
    return DESCENT_TEMPERATURE * this.samples.least[level] * this.prices.worth[level];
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
