import type { ScoreLedger } from "../ledger.ts";
import type { Step } from "./network.ts";

type Bound = { readonly limit: number };
/** Scores some rules. False if it gave up because the move cannot pass. */
export type Stage = (bound: Bound) => boolean;

// One move in this many is scored in full whatever it breaks, so that the estimate of gains stays up to date.
export const AUDIT_INTERVAL = 64;
export const FADING = 0.9995;

/**
 * A bound on how much the rules that have not run yet could still lower a move's loss, so that scoring can stop early.
 *
 * Under strict prices the bound is exact: those rules can gain at most what they cost now. Annealing's prices are so
 * low that this would stop almost nothing. There the bound is an estimate: the largest recent gain of the soft rules in
 * one move. It can only reject a move that makes a hard rule worse.
 */
export class GainBound {
  private gain = 0.5;
  private untilAudit = 0;

  constructor(
    private readonly ledger: ScoreLedger,
    /** The accounts in the order in which their rules run. */
    private readonly rules: Int32Array,
    private readonly firstSoft: number,
    private readonly softCells: Int32Array,
    /** For each of them, whether it is a reward, which could give any amount. */
    private readonly rewarding: Uint8Array,
  ) {}

  /** Whether the move must exceed the limit, now that the first `done` rules have run. */
  hopeless(done: number, limit: number): boolean {
    const { ledger, rules, softCells } = this;
    for (let at = done; at < this.firstSoft; at++)
      if (ledger.totals[rules[at]] !== 0 || this.rewarding[at] === 1) return false;
    if (!ledger.strict) {
      if (ledger.loss - this.gain <= Math.max(0, limit)) return false;
      if (--this.untilAudit > 0) return true;
      if (done === this.firstSoft) this.untilAudit = AUDIT_INTERVAL;
      return false;
    }
    let least = ledger.loss;
    for (let at = 0; at < softCells.length; at++) {
      if (this.rewarding[this.firstSoft + at] === 1) return false;
      least -= ledger.amounts[softCells[at]] * ledger.prices[softCells[at]];
    }
    return least > limit;
  }

  saw(gain: number): void {
    this.gain = gain > this.gain ? gain : this.gain * FADING;
  }
}

/** Runs a hard rule, and the rest only if the move can still pass. */
export const hardStage =
  (count: Step, rest: Stage, ledger: ScoreLedger, gainBound: GainBound, done: number): Stage =>
  (bound) => {
    count();
    return !(ledger.loss > bound.limit && gainBound.hopeless(done, bound.limit)) && rest(bound);
  };

export const softStage =
  (count: Step, ledger: ScoreLedger, gainBound: GainBound): Stage =>
  () => {
    const before = ledger.loss;
    count();
    gainBound.saw(before - ledger.loss);
    return true;
  };
