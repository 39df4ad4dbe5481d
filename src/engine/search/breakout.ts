import type { RuleAccount } from "../scoring/ledger.ts";
import { type Cooling, DRAWS_PER_TEMPERATURE } from "./cooling.ts";
import type { Run } from "./run.ts";

/** In units of a hard rule at its first price. */
const TEMPERATURE = 0.2;
/** Prices are revised after this many draws for each entity. */
const INTERVAL = 1;
const RAISE = 0.15;
const DECAY = 0.995;
/** What is left of the budget after this goes to the other rules, feasible or not. */
const MOST_SPENT = 0.85;

/**
 * The breakout method (Morris, 1993). Only the hard rules count, and the price of each cell that stays broken grows
 * until the search leaves the local optimum. Once a plan is feasible, `next` takes over with the remaining budget.
 */
export class Breakout implements Cooling {
  private readonly hard: readonly RuleAccount[];
  private successor: Cooling | undefined;
  private draws = 0;

  constructor(
    private readonly run: Run,
    private readonly spent: (() => number) | undefined,
    private readonly next: (spent: (() => number) | undefined) => Cooling,
  ) {
    const { ledger } = run.director;
    ledger.strict = false;
    this.hard = ledger.accounts.filter(({ rule }) => ledger.rules[rule].hard && ledger.rules[rule].weight > 0);
    for (const account of ledger.accounts) ledger.setPrice(account, 0);
    for (const { first, cells } of this.hard) ledger.prices.fill(1, first, first + cells);
  }

  cool(): number {
    if (this.successor) return this.successor.cool();
    const { run, spent } = this;
    const used = spent?.() ?? 0;
    if (isFeasible(run) || used > MOST_SPENT) {
      this.successor = this.next(spent && (() => (spent() - used) / (1 - used)));
      return this.successor.cool();
    }
    this.draws += DRAWS_PER_TEMPERATURE;
    if (this.draws >= INTERVAL * run.size) this.revise();
    return TEMPERATURE;
  }

  stepped(): void {
    this.successor?.stepped();
  }

  private revise(): void {
    const { prices, amounts } = this.run.director.ledger;
    this.draws = 0;
    for (const { first, cells } of this.hard) {
      for (let cell = first; cell < first + cells; cell++)
        prices[cell] = amounts[cell] > 0 ? prices[cell] + RAISE : 1 + (prices[cell] - 1) * DECAY;
    }
  }
}

export const isFeasible = ({ best, scoring }: Run): boolean =>
  best.levels.every((points, level) => level >= scoring.hardLevels || points >= 0);
