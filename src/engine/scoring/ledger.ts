import { grown } from "../arrays.ts";
import type { Account, Ledger } from "../builder/calculator.ts";
import { listed } from "../model/describe-value.ts";
import { ModelError } from "../model/errors.ts";
import type { Rule, Scoring } from "./scoring.ts";

// Under strict prices, how much more each level weighs than the next. Only early exits and probes use it. Acceptors and
// the best plan compare the exact levels.
const STRICT_RATIO = 2 ** 40;

// Its methods are kept tiny, so that they are inlined into any calculator however large.
export class RuleAccount implements Account {
  /** A view of the ledger's prices for this account's cells. */
  prices = new Float64Array(0);

  constructor(
    protected readonly ledger: ScoreLedger,
    readonly rule: number,
    readonly first: number,
    readonly cells: number,
  ) {}

  post(amount: number, cell = 0): void {
    if (amount !== 0) this.ledger.post(this.first + cell, amount);
  }

  price(cell = 0): number {
    return this.prices[cell];
  }
}

/** An amount in the score's smallest unit, without the error of its rounding. */
export function inUnits(amount: number, scale: number): number {
  const units = amount * scale;
  const whole = Math.round(units);
  return Math.abs(units - whole) <= 1e-6 + Math.abs(whole) * 1e-13 ? whole : units;
}

/** Refuses a number of units that is no safe integer. */
export function notWhole(rule: string, units: number, scale: number): never {
  if (Math.abs(units) > Number.MAX_SAFE_INTEGER) overflow(rule);
  const fix = Number.isNaN(units)
    ? "Check for a missing or misspelt property"
    : "Round it, or declare more decimals with model.score";
  throw new ModelError(`The rule "${rule}" gave ${Math.abs(units) / scale}, which the score cannot hold. ${fix}.`);
}

function overflow(rule: string): never {
  throw new ModelError(
    `The rule "${rule}" takes the score past 2^53, where it is no longer exact. Use smaller weights or larger units.`,
  );
}

/** Takes amounts with decimals, and posts them in whole units. */
class DecimalAccount extends RuleAccount {
  override post(amount: number, cell = 0): void {
    super.post(inUnits(amount, this.ledger.scoring.scale), cell);
  }

  override price(cell = 0): number {
    return this.prices[cell] * this.ledger.scoring.scale;
  }
}

/**
 * The score, and a journal of the penalties that the current move would add. Rejecting a move only drops the journal.
 *
 * Penalties are kept by cell: one place in one rule, such as one computer's memory. Each cell has a price, the weight
 * that the search gives it for now. `loss` is the journal's sum at those prices, and decides whether a move is
 * accepted. The score itself never depends on prices.
 */
export class ScoreLedger implements Ledger {
  /** By rule: the penalty before weighting. */
  readonly totals: Float64Array;
  readonly levels: Float64Array;
  readonly accounts: RuleAccount[] = [];
  /** By cell: the price of one unit, and below, the present penalty before weighting. */
  prices = new Float64Array(0);
  amounts = new Float64Array(0);
  loss = 0;
  /** How many postings the journal holds. */
  length = 0;
  /** The prices are strict: each level outweighs all the ones after it. */
  strict = true;
  reweighed = false;
  private ruleOf = new Int32Array(0);
  private cellCount = 0;
  private postedCells = new Int32Array(256);
  private postedAmounts = new Float64Array(256);
  private readonly weights: Float64Array;
  private readonly levelOf: Int32Array;

  constructor(
    readonly scoring: Scoring,
    readonly rules: readonly Rule[],
  ) {
    this.totals = new Float64Array(rules.length);
    this.levels = new Float64Array(scoring.levels);
    this.weights = Float64Array.from(rules, ({ weight }) => weight);
    this.levelOf = Int32Array.from(rules, ({ level }) => level);
  }

  account(name: string, cells = 1): RuleAccount {
    const rule = this.rules.findIndex((each) => each.name === name);
    if (rule < 0) {
      const names = listed(this.rules.map((each) => each.name));
      throw new ModelError(`A calculator asks for the rule "${name}", but the model declares ${names}.`);
    }
    const Kind = this.scoring.scale === 1 ? RuleAccount : DecimalAccount;
    const account = new Kind(this, rule, this.cellCount, Math.max(1, cells));
    this.cellCount += account.cells;
    if (this.cellCount > this.prices.length) {
      this.prices = grown(this.prices, this.cellCount);
      this.amounts = grown(this.amounts, this.cellCount);
      this.ruleOf = grown(this.ruleOf, this.cellCount);
    }
    this.ruleOf.fill(rule, account.first, this.cellCount);
    this.accounts.push(account);
    for (const each of this.accounts) each.prices = this.prices.subarray(each.first, each.first + each.cells);
    this.setPrice(account, this.strictPrice(rule));
    return account;
  }

  post(cell: number, amount: number): void {
    const { length } = this;
    if (length === this.postedCells.length || !Number.isSafeInteger(amount)) this.makeRoom(cell, amount);
    this.postedCells[length] = cell;
    this.postedAmounts[length] = amount;
    this.length = length + 1;
    this.loss += amount * this.prices[cell];
  }

  /** Makes the journal part of the score. */
  commit(): void {
    const { totals, levels, amounts } = this;
    for (let at = 0; at < this.length; at++) {
      const cell = this.postedCells[at];
      const amount = this.postedAmounts[at];
      const rule = this.ruleOf[cell];
      const level = this.levelOf[rule];
      amounts[cell] += amount;
      totals[rule] += amount;
      levels[level] -= amount * this.weights[rule];
      if (!(Math.abs(levels[level]) <= Number.MAX_SAFE_INTEGER)) overflow(this.rules[rule].name);
    }
    this.discard();
  }

  discard(): void {
    this.length = 0;
    this.loss = 0;
  }

  /** The levels as they would be with the journal. */
  levelsAfter(into: Float64Array): Float64Array {
    for (let level = 0; level < into.length; level++) into[level] = this.levels[level];
    for (let at = 0; at < this.length; at++) {
      const rule = this.ruleOf[this.postedCells[at]];
      into[this.levelOf[rule]] -= this.postedAmounts[at] * this.weights[rule];
    }
    return into;
  }

  /** By rule: what the journal adds from a posting on, before weighting. */
  changes(from = 0, into: Float64Array = new Float64Array(this.rules.length)): Float64Array {
    into.fill(0);
    for (let at = from; at < this.length; at++) into[this.ruleOf[this.postedCells[at]]] += this.postedAmounts[at];
    return into;
  }

  /** A generous bound on the rounding in `loss`. */
  roundoff(): number {
    let size = 1;
    for (let at = 0; at < this.length; at++)
      size += Math.abs(this.postedAmounts[at] * this.prices[this.postedCells[at]]);
    return size * 1e-9;
  }

  /** No hard level is negative. */
  get feasible(): boolean {
    for (let level = 0; level < this.scoring.hardLevels; level++) if (this.levels[level] < 0) return false;
    return true;
  }

  /** Sets what a weighted unit costs in every cell of an account. */
  setPrice({ rule, first, cells }: RuleAccount, price: number): void {
    this.prices.fill(price * this.weights[rule], first, first + cells);
  }

  /** Makes each level outweigh the ones after it. */
  priceStrictly(): void {
    this.strict = true;
    this.reweighed = false;
    for (const account of this.accounts) this.setPrice(account, this.strictPrice(account.rule));
  }

  /** At strict prices, the loss of a move that leads to these levels. */
  strictLossOf(levels: ArrayLike<number>): number {
    let loss = 0;
    for (let level = 0; level < levels.length; level++)
      loss = loss * STRICT_RATIO + (this.levels[level] - levels[level]);
    return loss;
  }

  private strictPrice(rule: number): number {
    let price = 1;
    for (let level = this.levelOf[rule] + 1; level < this.levels.length; level++) price *= STRICT_RATIO;
    return price;
  }

  private makeRoom(cell: number, amount: number): void {
    if (!Number.isSafeInteger(amount)) notWhole(this.rules[this.ruleOf[cell]].name, amount, this.scoring.scale);
    this.postedCells = grown(this.postedCells, 0);
    this.postedAmounts = grown(this.postedAmounts, 0);
  }
}
