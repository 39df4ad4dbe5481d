import type { Group } from "../rules/rule.ts";
import type { RowCosts } from "./costs.ts";
import type { SortedRules } from "./sorted-rules.ts";

/** Hard covers get a lower price than a row's own hard rules, so that no row breaks one of those to meet a cover. */
const HARD_SHARE = 1 / 30;
const DRIFT_RATE = 0.05;
const GAIN_GROWTH = 1.3;
const MOST_GAIN = 10;

/** How the prices follow the cover in one sweep. */
export interface Steering {
  /** What a row too few adds to a price, in units, and how much more where the price is already high. */
  readonly stiffness: number;
  readonly stiffening: number;
  /** How far a row's own share is taken out of the count that it sees: from 0, not at all, to 1. */
  readonly selfless: number;
  /** How fast the mean of a row follows it. */
  readonly rate: number;
  /** The proportional and the integral term by which multipliers move. */
  readonly step: number;
  readonly drift: number;
}

/** A count beyond `point`, below it or above it, costs `cost` for each. The search acts on `weight`. */
type Hinge = { readonly point: number; readonly below: boolean; readonly cost: number; readonly weight: number };

/**
 * Prices on the rules that tie rows together, by an augmented Lagrangian method. All rules on the same rows, place and
 * value form one **quota**. Prices answer to a running mean of each row, so that rows settle rather than chase each other.
 */
export class CoverPrices {
  /** What the covers cost in the rows as they stand. */
  cost = 0;
  /** By row: its groups, each with its quotas by place and value, or -1. */
  private readonly memberships: { readonly quotas: Int32Array; readonly sign: number }[][];
  /** By quota: where its hinges start, and what a row gains while the count is below all of them. */
  private readonly starts: Int32Array;
  private readonly highest: Float64Array;
  private readonly hinges: readonly Hinge[];
  private readonly points: Float64Array;
  private readonly weights: Float64Array;
  /** By quota. */
  private readonly counts: Int32Array;
  private readonly meanCounts: Float64Array;
  private readonly multipliers: Float64Array;
  private readonly drifts: Float64Array;
  private readonly gains: Float64Array;
  /** By row, place and value. */
  private readonly means: Float64Array;
  private readonly size: number;

  constructor(
    private readonly costs: RowCosts,
    { covers }: SortedRules,
  ) {
    const { rows, width, values } = costs.grid;
    const groups = new Map<Group, Int32Array>();
    const quotas: Hinge[][] = [];
    this.size = values.length;
    this.memberships = rows.map(() => []);
    for (const [rule, list] of covers) {
      for (const { at, value, group, least, most, weight: each } of list) {
        const table = groups.get(group) ?? new Int32Array(width * this.size).fill(-1);
        const cell = at * this.size + value;
        const cost = each * costs.priceOf(rule);
        const weight = rule.hard ? cost * HARD_SHARE : cost;
        groups.set(group, table);
        if (table[cell] < 0) table[cell] = quotas.push([]) - 1;
        if (Number.isFinite(least)) quotas[table[cell]].push({ point: least, below: true, cost, weight });
        if (Number.isFinite(most)) quotas[table[cell]].push({ point: most, below: false, cost, weight });
      }
    }
    for (const [group, table] of groups)
      for (const [at, row] of group.rows.entries())
        this.memberships[row].push({ quotas: table, sign: group.signs[at] });
    this.hinges = quotas.flatMap((hinges) => hinges.sort((a, b) => a.point - b.point));
    this.points = Float64Array.from(this.hinges, ({ point }) => point);
    this.weights = Float64Array.from(this.hinges, ({ weight }) => weight);
    this.starts = new Int32Array(quotas.length + 1);
    for (const [quota, { length }] of quotas.entries()) this.starts[quota + 1] = this.starts[quota] + length;
    this.highest = Float64Array.from(quotas, (all) => all.reduce((sum, one) => sum + (one.below ? one.weight : 0), 0));
    this.counts = new Int32Array(quotas.length);
    this.meanCounts = new Float64Array(quotas.length);
    this.multipliers = new Float64Array(quotas.length);
    this.drifts = new Float64Array(quotas.length);
    this.gains = new Float64Array(quotas.length);
    this.means = new Float64Array(rows.length * width * this.size);
  }

  /** Starts from these rows. The multipliers stay. */
  load(lines: readonly Int32Array[]): void {
    const { start, width } = this.costs.grid;
    for (const numbers of [this.counts, this.meanCounts, this.means]) numbers.fill(0);
    this.cost = 0;
    for (let quota = 0; quota < this.counts.length; quota++) this.cost += this.costAt(quota, 0);
    for (const [row, line] of lines.entries()) {
      for (let at = start; at < width; at++) {
        this.count(row, at, line[at], 1);
        this.follow(row, at, line[at], 1);
      }
    }
  }

  /** Counts a cell's value in, or with -1 out. */
  count(row: number, at: number, value: number, change: number): void {
    if (value < 0) return;
    for (const { quotas, sign } of this.memberships[row]) {
      const quota = quotas[at * this.size + value];
      if (quota < 0) continue;
      const before = this.counts[quota];
      this.counts[quota] += change * sign;
      this.cost += this.costAt(quota, this.counts[quota]) - this.costAt(quota, before);
    }
  }

  /** Moves the mean of a cell towards its value. */
  follow(row: number, at: number, held: number, rate: number): void {
    const { means, meanCounts, size } = this;
    const memberships = this.memberships[row];
    const first = (row * this.costs.grid.width + at) * size;
    for (let value = 0; value < size; value++) {
      const mean = means[first + value];
      if (value !== held && mean === 0) continue;
      // A mean that has all but faded is dropped, which spares most of this work.
      const change = value === held ? rate * (1 - mean) : mean < 1e-3 ? -mean : -rate * mean;
      means[first + value] = mean + change;
      for (let each = 0; each < memberships.length; each++) {
        const { quotas, sign } = memberships[each];
        if (quotas[at * size + value] >= 0) meanCounts[quotas[at * size + value]] += sign * change;
      }
    }
  }

  /** Adds what each value of a cell costs at the steered prices. */
  addPrices(row: number, at: number, into: Float64Array, steering: Steering): void {
    const { means, meanCounts, size } = this;
    const memberships = this.memberships[row];
    const first = row * this.costs.grid.width * size;
    for (let each = 0; each < memberships.length; each++) {
      const { quotas, sign } = memberships[each];
      for (let cell = at * size; cell < (at + 1) * size; cell++) {
        const quota = quotas[cell];
        if (quota < 0) continue;
        const seen = meanCounts[quota] - steering.selfless * sign * (means[first + cell] - 0.5);
        into[cell] -= sign * this.priceAt(quota, seen, this.stiffnessOf(quota, steering));
      }
    }
  }

  /** Adds what each value of a cell really costs, with the other rows as they are. */
  addCosts(row: number, at: number, held: number, into: Float64Array): void {
    const { size, starts, points, weights } = this;
    for (const { quotas, sign } of this.memberships[row]) {
      for (let value = 0; value < size; value++) {
        const quota = quotas[at * size + value];
        if (quota < 0) continue;
        const middle = this.counts[quota] + sign * (value === held ? -0.5 : 0.5);
        let gain = this.highest[quota];
        for (let hinge = starts[quota]; hinge < starts[quota + 1] && points[hinge] < middle; hinge++)
          gain -= weights[hinge];
        into[at * size + value] -= sign * gain;
      }
    }
  }

  /** Moves the multipliers after a sweep that freed this share of the cells. */
  revise(steering: Steering, share: number): void {
    const { multipliers, drifts, gains, starts, weights } = this;
    for (let quota = 0; quota < multipliers.length; quota++) {
      const stiffness = this.stiffnessOf(quota, steering);
      const lack = (this.priceAt(quota, this.meanCounts[quota], stiffness) - multipliers[quota]) / stiffness;
      // A gain has the sign of the last lack.
      const gain = gains[quota] * lack > 0 ? Math.min(MOST_GAIN, Math.abs(gains[quota]) * GAIN_GROWTH) : 1;
      gains[quota] = lack < 0 ? -gain : gain;
      drifts[quota] += DRIFT_RATE * (lack - drifts[quota]);
      let lowest = this.highest[quota];
      for (let hinge = starts[quota]; hinge < starts[quota + 1]; hinge++) lowest -= weights[hinge];
      const change = steering.step * stiffness * (gain * lack + steering.drift * drifts[quota]) * share;
      multipliers[quota] = Math.max(lowest, Math.min(this.highest[quota], multipliers[quota] + change));
    }
  }

  private stiffnessOf(quota: number, { stiffness, stiffening }: Steering): number {
    const { unit, dearest } = this.costs;
    return stiffness * unit * (1 + (stiffening * Math.abs(this.multipliers[quota])) / dearest);
  }

  /** The multiplier, raised for each row that the count lacks, within what the rules can really charge there. */
  private priceAt(quota: number, count: number, stiffness: number): number {
    const { starts, points, weights } = this;
    let gain = this.highest[quota];
    for (let hinge = starts[quota]; hinge < starts[quota + 1]; hinge++) {
      const price = this.multipliers[quota] + stiffness * (points[hinge] - count);
      if (price >= gain - weights[hinge]) return Math.min(price, gain);
      gain -= weights[hinge];
    }
    return gain;
  }

  private costAt(quota: number, count: number): number {
    let total = 0;
    for (let hinge = this.starts[quota]; hinge < this.starts[quota + 1]; hinge++) {
      const { point, below, cost } = this.hinges[hinge];
      total += cost * Math.max(0, below ? point - count : count - point);
    }
    return total;
  }
}
