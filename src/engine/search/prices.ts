import type { AnnealingConfig } from "../config/schema.ts";
import type { RuleAccount, ScoreLedger } from "../scoring/ledger.ts";
import { quantile, type Samples } from "./calibration.ts";

const HIGHEST_PRESSURE = 1e6;
const LOWEST_PRESSURE = 0.1;
const STEERING = 1.01;
const HIGHEST_FACTOR = 1e9;
// A typical violation costs this many times the starting temperature. With much less, a long run stays infeasible.
const BREACH_TEMPERATURES = 4;

/**
 * Adaptive penalty weights for the hard rules, with rates that the configuration sets. They let a search pass through
 * infeasible plans. A cell's price grows while the cell stays broken, and otherwise decays to its rule's floor. When no
 * plan has been feasible for too long, all the floors rise until one is.
 */
export class Prices {
  private readonly hard: RuleAccount[] = [];
  /** By rule: what a unit costs before any price has risen. */
  private readonly floors: Float64Array;
  private readonly growth: number;
  private readonly decay: number;
  private readonly feasibleShare: number | undefined;
  /** How much more often than wanted the plan has been feasible since the last revision. */
  private surplus = 0;
  private pressure = 1;

  /** `level` is the last one in use, whose points are the unit of loss. */
  constructor(
    private readonly ledger: ScoreLedger,
    config: Omit<AnnealingConfig, "type">,
    level: number,
    temperature: number,
    { uphill, typical }: Pick<Samples, "uphill" | "typical">,
  ) {
    this.growth = 1 + (config.priceGrowth ?? 0.1);
    this.decay = 1 - (config.priceDecay ?? 0.02);
    this.feasibleShare = config.feasibleShare;
    this.floors = new Float64Array(ledger.rules.length);
    ledger.strict = false;
    const { hardLevels } = ledger.scoring;
    // A point of a middle level must outweigh whatever one move can gain below it.
    const rung = Math.max(20 * temperature, 2 * quantile(uphill, 0.99));
    const worth = ledger.levels.map(() => 1);
    for (let at = level - 1; at >= hardLevels; at--) worth[at] = worth[at + 1] * rung;
    // A model that prices its medium rules has set its hard prices to match.
    const guessed = ledger.rules.some((rule) => !rule.hard && rule.level < level && rule.price === undefined);
    const middle = guessed && level > hardLevels ? worth[hardLevels] : 0;
    const breach = BREACH_TEMPERATURES * Math.max(temperature, middle);
    for (const account of ledger.accounts) {
      const rule = ledger.rules[account.rule];
      let price = (!rule.hard && rule.level < level && rule.price) || worth[rule.level];
      if (rule.hard && rule.level < level) {
        price = config.hardPrice ?? rule.price ?? breach / typical[account.rule];
        price = Math.max(price, (2 * middle) / typical[account.rule]);
        for (let at = rule.level + 1; at < Math.min(hardLevels, level); at++) price *= BREACH_TEMPERATURES;
      }
      ledger.setPrice(account, price);
      this.floors[account.rule] = price * rule.weight;
      if (rule.hard && rule.weight > 0) this.hard.push(account);
    }
  }

  get cells(): number {
    return this.hard.reduce((sum, { cells }) => sum + cells, 0);
  }

  /** What these penalties of the rules cost at the floors, which unlike the prices are the same for every plan. */
  cost(totals: Float64Array): number {
    let cost = 0;
    for (let rule = 0; rule < this.floors.length; rule++) cost += this.floors[rule] * totals[rule];
    return cost;
  }

  observe(): void {
    if (this.feasibleShare !== undefined) this.surplus += (this.ledger.feasible ? 1 : 0) - this.feasibleShare;
  }

  revise(overdue: boolean): void {
    const { prices, amounts } = this.ledger;
    const { decay } = this;
    const rise = Math.max(this.growth, 1.02);
    this.pressure = overdue ? Math.min(HIGHEST_PRESSURE, this.pressure * rise) : this.eased();
    // What is broken must outgrow the rising floors, or it would never become the dearest thing to break.
    const growth = overdue ? this.growth * rise : this.growth;
    this.surplus = 0;
    for (const account of this.hard) {
      const floor = this.floors[account.rule];
      const lowest = floor * this.pressure;
      const highest = floor * HIGHEST_FACTOR;
      for (let cell = account.first; cell < account.first + account.cells; cell++) {
        prices[cell] = Math.min(highest, Math.max(lowest, prices[cell] * (amounts[cell] > 0 ? growth : decay)));
      }
    }
  }

  private eased(): number {
    if (this.feasibleShare === undefined) return Math.max(1, this.pressure * 0.7);
    const steered = this.surplus < 0 ? this.pressure * STEERING : this.pressure / STEERING;
    return Math.min(HIGHEST_PRESSURE, Math.max(LOWEST_PRESSURE, steered));
  }
}

/** Prices for a forager that compares moves by their loss. They are revised at every step, and may fall back to the start. */
export function shiftingPrices(ledger: ScoreLedger, hardPrice: number): Prices {
  const samples = {
    uphill: Float64Array.of(hardPrice),
    typical: Float64Array.from(ledger.rules, ({ weight }) => weight || 1),
  };
  return new Prices(ledger, { hardPrice }, ledger.levels.length - 1, 1, samples);
}
