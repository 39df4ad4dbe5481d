import type { RuleAccount, ScoreLedger } from "../ledger.ts";
import { FADING } from "../network/early-exit.ts";
import type { GainEstimate } from "./link.ts";

/**
 * How much the rules after each stage might still give back. Under strict prices that is all they cost now, which is
 * exact. Annealing's prices are far too low for that bound to bite, so there it is the most that the soft rules have
 * lately given back in one move. No move is given up before a hard rule that is broken, or before a reward.
 */
export class StageGainBounds implements GainEstimate {
  /** The plan has changed. */
  stale = true;
  strict = true;
  gain = 0.5;
  private journal = 0;
  private refunds: Float64Array = new Float64Array(0);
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

  /** Takes the rules of each stage, and the array in which to keep its refund. */
  follow(stages: readonly (readonly number[])[], refunds: Float64Array): void {
    const { accounts, rules } = this.ledger;
    const staged = stages.map((priced) => accounts.filter(({ rule }) => priced.includes(rule)));
    this.accounts = [...staged, this.complete ? [] : accounts.filter((account) => !staged.flat().includes(account))];
    this.hard = stages.map(([rule]) => rules[rule].hard);
    this.refunds = refunds;
  }

  prepare(): void {
    const { ledger } = this;
    if (this.stale || this.journal !== ledger.length || this.strict !== ledger.strict) this.refresh();
  }

  saw(gain: number): void {
    this.gain = gain > this.gain ? gain : this.gain * FADING;
  }

  private refresh(): void {
    const { ledger, accounts, refunds, posted } = this;
    const { strict, totals, rules, prices } = ledger;
    if (ledger.length > 0 || this.journal > 0) ledger.changes(0, posted);
    let refund = 0;
    for (let stage = refunds.length - 1; stage >= 0; stage--) {
      const later = accounts[stage + 1];
      for (let at = 0; at < later.length; at++) {
        const { rule, first } = later[at];
        const { hard, rewards } = rules[rule];
        const total = totals[rule] + posted[rule];
        if (hard ? rewards || total !== 0 : strict && rewards) refund = Number.POSITIVE_INFINITY;
        else if (strict) refund += total * prices[first];
      }
      refunds[stage] = strict || this.hard[stage] ? refund : Number.POSITIVE_INFINITY;
    }
    // The network's moves pass the pricer by.
    this.stale = !this.complete;
    this.journal = ledger.length;
    this.strict = strict;
  }
}
