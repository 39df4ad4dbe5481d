import type { Book, RuleAccount } from "../ledger.ts";
import { AUDIT_INTERVAL, FADING } from "../network/early-exit.ts";

/**
 * How much the rules after each stage might still give back. Under strict prices that is all they cost now, which is
 * exact. Annealing's prices are far too low for that bound to bite, so there it is the most that the soft rules have
 * lately given back in one move. No move is given up before a hard rule that is broken, or before a reward.
 */
export class Refunds {
  /** The plan has changed. */
  stale = true;
  private gain = 0.5;
  private untilAudit = 0;
  private strict = true;
  private journal = 0;
  /** The accounts of each stage, and last those of the network. */
  private readonly accounts: readonly (readonly RuleAccount[])[];
  private readonly hard: readonly boolean[];
  private readonly posted: Float64Array;

  constructor(
    private readonly book: Book,
    stages: readonly (readonly number[])[],
    private readonly refunds: Float64Array,
    private readonly complete: boolean,
  ) {
    const staged = stages.map((rules) => book.accounts.filter(({ rule }) => rules.includes(rule)));
    this.accounts = [...staged, complete ? [] : book.accounts.filter((account) => !staged.flat().includes(account))];
    this.hard = stages.map(([rule]) => book.rules[rule].hard);
    this.posted = new Float64Array(book.rules.length);
  }

  /** Brings the refunds up to date. Returns what the soft rules may gain beyond them. */
  prepare(): number {
    const { book } = this;
    if (this.stale || this.journal !== book.length || this.strict !== book.strict) this.refresh();
    if (book.strict) return 0;
    if (--this.untilAudit > 0) return this.gain;
    this.untilAudit = AUDIT_INTERVAL;
    return Number.POSITIVE_INFINITY;
  }

  saw(gain: number): void {
    this.gain = gain > this.gain ? gain : this.gain * FADING;
  }

  private refresh(): void {
    const { book, accounts, refunds, posted } = this;
    const { strict, totals, rules, prices } = book;
    if (book.length > 0 || this.journal > 0) book.changes(0, posted);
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
    this.journal = book.length;
    this.strict = strict;
  }
}
