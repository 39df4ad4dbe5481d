import type { Book, RuleAccount } from "../scoring/ledger.ts";
import type { Samples } from "./calibration.ts";
import { exp } from "./portable-math.ts";
import { briskness, clamp } from "./thermostat.ts";

const HIGHEST_MULTIPLIER = 1e6;
const HIGHEST_PRESSURE = 10;
const PATIENCE = 0.5;
const GRADED_BREACH = 0.15;
const COUNTED_BREACH = 0.05;
const PRICE_GAIN = 8;
const LEAST_TEMPERATURES = 1;
const CELL_PACE = 1;
const ENDGAME = 0.75;
const FEASIBLE_SHARE = 0.2;

/** The steering of one hard rule. */
interface Steered {
  readonly account: RuleAccount;
  /** By cell, from 1 up. */
  readonly multipliers: Float32Array;
  /** The usual size of a change, before weighting. */
  readonly step: number;
  /** Its amounts are graded, as an overload is, rather than counts of clashes. */
  readonly graded: boolean;
  /** The breach to aim for at the start, in steps. */
  readonly reach: number;
  /** The price that the model gave. */
  readonly least: number;
  /** The price of a unit in a cell whose multiplier is 1. */
  floor: number;
  /** The sum of its total over the looks since the last revision. */
  seen: number;
}

/**
 * Prices the hard rules without any settings. Each rule's floor is steered so that it is broken by a target amount,
 * which falls to nothing over a cycle. Each cell grows dearer while it stays broken. When no plan has been feasible
 * for too long, a pressure raises all the prices until one is.
 */
export class SteeredPrices {
  /** Steering waits while the pressure makes the plan feasible. */
  paused = false;
  readonly cells: number;
  /** By level: what a point costs, in points of the last level. */
  readonly worth: Float64Array;
  private readonly rules: Steered[];
  private pressure = 1;
  private looks = 0;
  private feasibleLooks = 0;
  private feasibleAt = 0;

  constructor(
    private readonly book: Book,
    entities: number,
    samples: Samples,
  ) {
    const { hardLevels } = book.scoring;
    book.strict = false;
    this.worth = book.levels.map(() => 1);
    // A point of a middle level must outweigh whatever one move can gain below it.
    for (let level = this.worth.length - 2, below = samples.largest[level + 1]; level >= hardLevels; level--) {
      const priced = book.rules.find((rule) => rule.level === level && rule.price)?.price;
      this.worth[level] = priced ?? Math.max(1, (2 * below) / samples.least[level]);
      below = Math.max(below, this.worth[level] * samples.largest[level]);
    }
    const active = book.accounts.filter(({ rule }) => book.rules[rule].weight > 0);
    for (const account of active) {
      const { hard, level, price } = book.rules[account.rule];
      if (!hard) book.setPrice(account, (level < this.worth.length - 1 && price) || this.worth[level]);
    }
    const hard = active.filter(({ rule }) => book.rules[rule].hard);
    this.rules = hard.map((account) => {
      const { weight, price = 0 } = book.rules[account.rule];
      const step = samples.steps[account.rule];
      return {
        account,
        multipliers: new Float32Array(account.cells).fill(1),
        step,
        graded: step >= 2 * samples.units[account.rule],
        reach: Math.min(account.cells, entities / hard.length),
        least: price * weight,
        floor: 0,
        seen: 0,
      };
    });
    this.cells = hard.reduce((sum, { cells }) => sum + cells, 0);
  }

  /** `scale` is the usual change of the level that the cycle is about. Floors that have been steered stay. */
  restart(scale: number): void {
    for (const rule of this.rules)
      rule.floor = Math.max(rule.floor, rule.least, rule.floor > 0 ? 0 : scale / rule.step);
    this.feasibleAt = 0;
    this.pressure = 1;
    this.write(1, 1);
  }

  /** What the working plan costs at the floors, which unlike the prices are the same for every plan. */
  cost(): number {
    const { book } = this;
    let cost = 0;
    for (let level = book.scoring.hardLevels; level < book.levels.length; level++)
      cost -= this.worth[level] * book.levels[level];
    for (const { floor, account } of this.rules) cost += floor * book.totals[account.rule];
    return cost;
  }

  observe(feasible: boolean): void {
    const { rules, book } = this;
    this.looks++;
    if (feasible) this.feasibleLooks++;
    for (let at = 0; at < rules.length; at++) rules[at].seen += book.totals[rules[at].account.rule];
  }

  /** `advance` is the progress since the last revision. */
  revise(progress: number, advance: number, temperature: number): void {
    const looks = Math.max(1, this.looks);
    if (this.feasibleLooks > 0) this.feasibleAt = progress;
    const overdue = progress - this.feasibleAt > PATIENCE * (1 - progress);
    const rise = exp(Math.min(0.5, 30 * advance));
    this.paused = overdue;
    if (progress >= ENDGAME)
      this.pressure *=
        this.feasibleLooks / looks < FEASIBLE_SHARE
          ? overdue
            ? rise
            : Math.sqrt(Math.sqrt(rise))
          : 1 / Math.sqrt(rise);
    else this.pressure = overdue ? this.pressure * rise : this.pressure / rise ** 4;
    // What a tenfold price has not mended by the end needs more.
    this.pressure = clamp(this.pressure, 1, progress >= ENDGAME ? 1000 : HIGHEST_PRESSURE);
    const targetOf = ({ graded, reach }: Steered): number =>
      reach * (graded ? GRADED_BREACH * (1 - progress ** 3) ** 2 : COUNTED_BREACH * (1 - progress) ** 2) + 1e-9;
    const breachOf = ({ seen, step }: Steered): number => seen / looks / step;
    const sum = (of: (rule: Steered) => number): number => this.rules.reduce((all, rule) => all + of(rule), 0);
    const shared = clamp(sum(breachOf) / sum(targetOf) - 1, -1, 1);
    const gain = overdue ? 0 : Math.min(0.5, PRICE_GAIN * advance * briskness(progress));
    for (const rule of this.rules) {
      const error = (shared + clamp(breachOf(rule) / targetOf(rule) - 1, -1, 1)) / 2;
      rule.floor = Math.max(rule.floor * exp(gain * error), rule.least, (LEAST_TEMPERATURES * temperature) / rule.step);
      rule.seen = 0;
    }
    this.looks = 0;
    this.feasibleLooks = 0;
    this.write(Math.min(8, 1000 * advance) * CELL_PACE, 0);
  }

  private write(pace: number, keep: number): void {
    const { prices, amounts } = this.book;
    for (const { account, multipliers, floor, graded } of this.rules) {
      const growth = keep || exp(pace * (graded ? 0.015 : 0.06));
      const decay = keep || exp(-pace * (graded ? 0.015 : 0.03));
      const price = floor * this.pressure;
      for (let cell = 0, { first } = account; cell < multipliers.length; cell++) {
        const multiplier = multipliers[cell];
        if (amounts[first + cell] > 0) multipliers[cell] = Math.min(HIGHEST_MULTIPLIER, multiplier * growth);
        else if (multiplier > 1) multipliers[cell] = Math.max(1, multiplier * decay);
        prices[first + cell] = price * multipliers[cell];
      }
    }
  }
}
