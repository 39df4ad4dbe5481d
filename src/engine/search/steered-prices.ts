import type { RuleAccount, ScoreLedger } from "../scoring/ledger.ts";
import type { Samples } from "./calibration.ts";
import { exp } from "./portable-math.ts";
import type { Run } from "./run.ts";
import { clamp, stride } from "./thermostat.ts";

/** The share of a rule's cells, or of the entities, that may be broken at the start of a cycle. */
const GRADED_BREACH = 0.15;
const COUNTED_BREACH = 0.015;
/** Large groups under tight limits trade members freely only if most are overloaded, so each counts as up to this many. */
const FEW_CELLS = 8;
/** These rates are for a whole cycle, in the logarithm of the price. */
const PRICE_GAIN = 8;
const GRADED_GROWTH = 15;
const EVENING_GROWTH = 2;
const COUNTED_GROWTH = 120;
const COUNTED_DECAY = 15;
const PRESSURE_GROWTH = 7.5;
const BROKEN_RULE_GROWTH = 20;
const HIGHEST_FACTOR = 1e4;
/** When in a cycle the pressure starts to rise. Clashes must be repaired while it is warm, but overloads can wait. */
const ENDGAME = 0.4;
const GRADED_ENDGAME = 0.75;
const FEASIBLE_SHARE = 0.2;
/** One revision of the descent counts as this much of a cycle. */
const DESCENT_ADVANCE = 0.002;
const FULL_PRESSURE = 10;
/** How much dearer a hard level starts than the next. */
const LEVEL_RATIO = 4;
/** After this much of a cycle at full pressure with no better hard score, the search assumes that there is none. */
const RESIGNATION = 0.1;

const square = (number: number): number => number * number;

/** The state of one hard rule's price. */
interface Steered {
  readonly account: RuleAccount;
  /** By cell, from 1 up. */
  readonly multipliers: Float32Array;
  /** The usual size of a change, before weighting. */
  readonly step: number;
  /** Its penalties vary in size, as overloads do. Otherwise they count clashes. */
  readonly graded: boolean;
  /** It has so few cells that most are meant to be broken at a time. */
  readonly evened: boolean;
  /** The scale of the target violation, in units of `step`. */
  readonly reach: number;
  /** The price that the model gave. */
  readonly least: number;
  /** The floor during the descent. */
  readonly first: number;
  /** The price of a unit in a cell whose multiplier is 1. */
  floor: number;
  /** Its total penalty, summed over the calls of `observe` since the last revision. */
  seen: number;
}

/**
 * Adaptive penalty weights for the hard rules, which need no settings. A cell's price is the product of three parts:
 *
 * - The rule's floor. Feedback holds the rule's violation at a target, which falls to zero over a cycle.
 * - The cell's multiplier, which grows while that cell stays broken.
 * - The pressure, shared by all rules. Late in a cycle it rises until enough of the visited plans are feasible.
 *
 * In a model with hard rules alone, only the multipliers change.
 */
export class SteeredPrices {
  readonly cells: number;
  /** By level: what a point costs, in points of the last level. */
  readonly worth: Float64Array;
  private readonly ledger: ScoreLedger;
  private readonly rules: Steered[];
  private readonly onlyHard: boolean;
  private readonly endgame: number;
  private pressure = 1;
  private looks = 0;
  private feasibleLooks = 0;
  private feasibleAt = 0;
  /** No plan seems to be feasible, so any plan whose hard score equals the best one counts as feasible. */
  private resigned = false;
  private pressedFor = 0;
  private bestBreach = 0;

  constructor(
    private readonly run: Run,
    samples: Samples,
  ) {
    const { ledger } = run.director;
    const { hardLevels } = ledger.scoring;
    const active = ledger.accounts.filter(({ rule }) => ledger.rules[rule].weight > 0);
    const hard = active.filter(({ rule }) => ledger.rules[rule].hard);
    this.ledger = ledger;
    this.onlyHard = hard.length === active.length;
    this.worth = ledger.levels.map(() => 1);
    ledger.strict = false;
    // A point of a level must outweigh whatever one move can gain below it.
    let below = samples.largest[this.worth.length - 1];
    for (let level = this.worth.length - 2; level >= hardLevels; level--) {
      const priced = ledger.rules.find((rule) => rule.level === level && rule.price)?.price;
      this.worth[level] = priced ?? Math.max(1, (2 * below) / samples.least[level]);
      below = Math.max(below, this.worth[level] * samples.largest[level]);
    }
    for (let level = hardLevels - 2; level >= 0; level--) this.worth[level] = LEVEL_RATIO * this.worth[level + 1];
    for (const account of active) {
      const { level, price } = ledger.rules[account.rule];
      if (level >= hardLevels) ledger.setPrice(account, (level < this.worth.length - 1 && price) || this.worth[level]);
    }
    // A single limit on a few large groups behaves like an overload, even if each excess member costs just one.
    const isGraded = ({ rule, cells }: RuleAccount): boolean =>
      samples.steps[rule] >= 2 * samples.units[rule] || (hard.length === 1 && 16 * cells <= run.size);
    const allGraded = hard.every(isGraded);
    this.rules = hard.map((account) => {
      const { weight, level, price = 0 } = ledger.rules[account.rule];
      const [step, unit] = [samples.steps[account.rule], samples.units[account.rule]];
      const graded = isGraded(account);
      const few = allGraded ? Math.min(run.size / 2 / hard.length, FEW_CELLS * account.cells) : 0;
      const reach = Math.max(few, Math.min(account.cells, run.size / hard.length)) / this.worth[level];
      // During the descent, no soft gain may outweigh breaking a hard rule.
      const first = this.worth[level] * (this.onlyHard ? weight : Math.max(price * weight, (2 * below) / unit));
      const multipliers = new Float32Array(account.cells).fill(1);
      return {
        account,
        multipliers,
        step,
        graded,
        evened: few > 2 * account.cells,
        reach,
        least: price * weight,
        first,
        floor: first,
        seen: 0,
      };
    });
    this.endgame = allGraded ? GRADED_ENDGAME : ENDGAME;
    this.cells = hard.reduce((sum, { cells }) => sum + cells, 0);
    this.write(0);
  }

  /** Starts a cycle. `scale` is the usual change of the score at its level. */
  restart(scale: number): void {
    for (const rule of this.rules) {
      if (!this.onlyHard) rule.floor = Math.max(rule.least, scale / rule.step);
      rule.multipliers.fill(1);
    }
    this.feasibleAt = 0;
    this.pressure = 1;
    this.write(0);
  }

  /** What these penalties of the rules cost at the floors, which unlike the prices are the same for every plan. */
  cost(totals: Float64Array): number {
    let cost = 0;
    for (const [at, { hard, level, weight }] of this.ledger.rules.entries())
      if (!hard) cost += this.worth[level] * weight * totals[at];
    for (const { floor, account } of this.rules) cost += floor * totals[account.rule];
    return cost;
  }

  observe(): void {
    const { rules, ledger } = this;
    this.looks++;
    if (ledger.feasible || (this.resigned && this.breach(ledger.levels) <= this.bestBreach)) this.feasibleLooks++;
    for (let at = 0; at < rules.length; at++) rules[at].seen += ledger.totals[rules[at].account.rule];
  }

  /** Revises the cells alone, for the descent. */
  reweight(): void {
    if (!this.ledger.feasible) this.write(DESCENT_ADVANCE);
  }

  /** `advance` is the progress since the last revision. */
  revise(progress: number, advance: number, temperature: number): void {
    if (!this.onlyHard) {
      if (progress >= this.endgame) this.press(progress, advance);
      this.steer(progress, advance, temperature);
    }
    this.looks = 0;
    this.feasibleLooks = 0;
    this.write(Math.min(0.008, advance));
  }

  private press(progress: number, advance: number): void {
    if (this.feasibleLooks > 0) this.feasibleAt = progress;
    const overdue = progress - this.feasibleAt > 2 * (1 - progress);
    const pace = overdue ? 4 : this.feasibleLooks < FEASIBLE_SHARE * this.looks ? 1 : -2;
    const urgency = (1 - ENDGAME) / (1 - this.endgame);
    this.pressure = clamp(
      this.pressure * exp(Math.min(0.5, pace * urgency * PRESSURE_GROWTH * advance)),
      1,
      HIGHEST_FACTOR,
    );
    const breach = this.breach(this.run.best.levels);
    this.pressedFor = this.pressure >= FULL_PRESSURE && breach === this.bestBreach ? this.pressedFor + advance : 0;
    this.bestBreach = breach;
    this.resigned = breach > 0 && (this.resigned || this.pressedFor > RESIGNATION);
  }

  private steer(progress: number, advance: number, temperature: number): void {
    const { rules, looks, resigned } = this;
    const { totals } = this.run.best;
    const targets = rules.map(({ graded, reach }) => {
      const share = graded
        ? GRADED_BREACH * square(1 - progress * square(progress))
        : COUNTED_BREACH * square(1 - progress);
      return reach * share + 1e-9;
    });
    const breaches = rules.map(
      ({ seen, step, account }) => Math.max(0, seen / looks - (resigned ? totals[account.rule] : 0)) / step,
    );
    const sum = (numbers: readonly number[]): number => numbers.reduce((all, number) => all + number, 0);
    const shared = clamp(sum(breaches) / sum(targets) - 1, -1, 1);
    for (const [at, rule] of rules.entries()) {
      const error = (shared + clamp(breaches[at] / targets[at] - 1, -1, 1)) / 2;
      // Under pressure, a rule that is broken must outgrow the others, or they would freeze the plan first.
      const change =
        this.pressure > 1
          ? Math.min(0.5, BROKEN_RULE_GROWTH * advance * Math.min(1, breaches[at]))
          : stride(PRICE_GAIN, progress, advance) * error;
      rule.floor = clamp(
        rule.floor * exp(change),
        Math.max(rule.least, temperature / rule.step),
        Math.max(rule.least, HIGHEST_FACTOR * rule.first),
      );
      rule.seen = 0;
    }
  }

  private breach(levels: Float64Array): number {
    let breach = 0;
    for (let level = 0; level < this.ledger.scoring.hardLevels; level++)
      breach -= this.worth[level] * Math.min(0, levels[level]);
    return breach;
  }

  private write(advance: number): void {
    for (const rule of this.rules) {
      const { account, multipliers } = rule;
      const amounts = this.ledger.amounts.subarray(account.first, account.first + account.cells);
      if (rule.evened) even(multipliers, amounts, advance * EVENING_GROWTH);
      else if (rule.graded) reweight(multipliers, amounts, advance * GRADED_GROWTH, advance * GRADED_GROWTH);
      else reweight(multipliers, amounts, advance * COUNTED_GROWTH, advance * COUNTED_DECAY);
      const price = rule.floor * this.pressure;
      for (let cell = 0; cell < multipliers.length; cell++) account.prices[cell] = price * multipliers[cell];
    }
  }
}

/** Raises the multipliers of the broken cells, and lowers the others. The rates are in their logarithms. */
function reweight(multipliers: Float32Array, amounts: Float64Array, up: number, down: number): void {
  const [growth, decay] = [exp(up), exp(-down)];
  for (let cell = 0; cell < multipliers.length; cell++) {
    const multiplier = multipliers[cell];
    if (amounts[cell] > 0) multipliers[cell] = Math.min(HIGHEST_FACTOR, multiplier * growth);
    else if (multiplier > 1) multipliers[cell] = Math.max(1, multiplier * decay);
  }
}

/** Where nearly every cell is broken, being broken says nothing. This moves all cells towards the mean overload. */
function even(multipliers: Float32Array, amounts: Float64Array, rate: number): void {
  const mean = amounts.reduce((sum, amount) => sum + amount, 0) / amounts.length;
  for (let cell = 0; mean > 0 && cell < multipliers.length; cell++) {
    const change = exp(rate * clamp(amounts[cell] / mean - 1, -1, 2));
    multipliers[cell] = clamp(multipliers[cell] * change, 1, HIGHEST_FACTOR);
  }
}
