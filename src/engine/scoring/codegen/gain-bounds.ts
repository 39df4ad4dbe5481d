import type { RuleAccount, ScoreLedger } from "../ledger.ts";
import { FADING } from "../network/early-exit.ts";
import type { GainEstimate } from "./link.ts";

/**
 * What `GainBound` is to the network, for generated code: after each stage, how much the later rules could still lower
 * the loss. Scoring never stops early ahead of a hard rule that is broken or gives rewards, nor, under strict prices,
 * ahead of any reward.
 */
export class StageGainBounds implements GainEstimate {
  /** The plan has changed. */
  stale = true;
  strict = true;
  gain = 0.5;
  private journal = 0;
  private bounds: Float64Array = new Float64Array(0);
  /** The accounts of each stage, and last those of the network. */
  private accounts: readonly (readonly RuleAccount[])[] = [];
  private hard: readonly boolean[] = [];
  private readonly posted: Float64Array;

  constructor(
    private readonly ledger: ScoreLedger,
    private readonly complete: boolean,
  ) {
    this.posted = new Float64Array(ledger.rules.length);
  }

  /** Takes the rules of each stage, and the array in which to keep its bound. */
  follow(stages: readonly (readonly number[])[], bounds: Float64Array): void {
    const { accounts, rules } = this.ledger;
    const staged = stages.map((priced) => accounts.filter(({ rule }) => priced.includes(rule)));
    this.accounts = [...staged, this.complete ? [] : accounts.filter((account) => !staged.flat().includes(account))];
    this.hard = stages.map(([rule]) => rules[rule].hard);
    this.bounds = bounds;
  }

  prepare(): void {
    const { ledger } = this;
    if (this.stale || this.journal !== ledger.length || this.strict !== ledger.strict) this.refresh();
  }

  saw(gain: number): void {
    this.gain = gain > this.gain ? gain : this.gain * FADING;
  }

  private refresh(): void {
    const { ledger, accounts, bounds, posted } = this;
    const { strict, totals, rules, prices } = ledger;
    if (ledger.length > 0 || this.journal > 0) ledger.changes(0, posted);
    let bound = 0;
    for (let stage = bounds.length - 1; stage >= 0; stage--) {
      const later = accounts[stage + 1];
      for (let at = 0; at < later.length; at++) {
        const { rule, first } = later[at];
        const { hard, rewards } = rules[rule];
        const total = totals[rule] + posted[rule];
        if (hard ? rewards || total !== 0 : strict && rewards) bound = Number.POSITIVE_INFINITY;
        else if (strict) bound += total * prices[first];
      }
      bounds[stage] = strict || this.hard[stage] ? bound : Number.POSITIVE_INFINITY;
    }
    // If the network keeps some rules, a move can change the plan without the pricer, so the bounds are never reused.
    this.stale = !this.complete;
    this.journal = ledger.length;
    this.strict = strict;
  }
}
