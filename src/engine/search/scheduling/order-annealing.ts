import { type Arrangement, orderBy } from "../../model/schedule/arrangement.ts";
import type { Shop } from "../../model/schedule/shop.ts";
import type { Random } from "../../random.ts";
import { exp, log } from "../portable-math.ts";
import { compareCosts, type Judge } from "./costs.ts";
import { Decoder } from "./decoder.ts";
import type { Terms } from "./detection/structure.ts";
import { OrderMoves } from "./order-moves.ts";
import { type ScheduleSearch, Verdict } from "./search.ts";
import { Sequence } from "./sequence.ts";

/**
 * The share of worsening moves that is taken at first, and at last. With links, moves stay near the critical path.
 * Without, a task may go anywhere, and the more places there are, the more moves are hopeless: so those shares are
 * divided by the number of tasks.
 */
const LINKED = [0.15, 0.015];
const ONE_MACHINE = [16, 0.3];
const PARALLEL = [1, 0.02];
/** A larger schedule with links has no time to cool from so high. */
const LARGE = 200;
/** The most steps in a round, over the square of the number of tasks. */
const ROUND = 50;
/** How much the mean end of the machines counts beside the last one. */
const SMOOTHING = 8;
/** How fast a temperature follows, and the price of what is hard. */
const GAIN = 0.02;
const PRICE_GAIN = 0.002;

/**
 * Annealing over orders and modes, for any costs. The first soft level that a move changes decides, at a temperature of
 * its own, which is steered so that a falling share of the worsening moves is taken. Hard levels are bought at a price.
 */
export class OrderAnnealing implements ScheduleSearch {
  readonly name = "change of order or mode";
  verdict: Verdict = Verdict.refused;
  readonly sequence: Sequence;
  readonly decoder: Decoder;
  readonly moves: OrderMoves;
  private readonly kept: Arrangement;
  private readonly lowest: Float64Array;
  private readonly standing: Float64Array;
  private readonly temperatures: Float64Array;
  private readonly corrections: Float64Array;
  /** In temperatures, for one unit. */
  private hardPrice: number;
  /** The level of the makespan and its weight, where that is all that parallel machines have in common. */
  private readonly smoothed: { readonly level: number; readonly weight: number } | undefined;
  private meanEnd = 0;
  private readonly shares: readonly number[];
  private share = 0;
  /** The most steps in one round of cooling, those made in this one, and the progress at which it began. */
  private readonly round: number;
  private steps = 0;
  private roundStart = 0;
  private sinceSorted = 0;

  constructor(
    private readonly shop: Shop,
    terms: readonly Terms[],
    private readonly judge: Judge,
    private readonly hardLevels: number,
    private readonly random: Random,
  ) {
    this.sequence = new Sequence(shop);
    this.decoder = new Decoder(shop);
    this.moves = new OrderMoves(shop, this.sequence, this.decoder, terms, random);
    this.kept = { order: new Int32Array(shop.size), mode: new Int32Array(shop.size) };
    [this.lowest, this.standing, this.temperatures, this.corrections] = [0, 1, 2, 3].map(() =>
      judge.costs.map(() => 0),
    );
    this.hardPrice = 10 / shop.meanDuration;
    const makespan = terms.find(({ finishes, rule }) => finishes?.length === 1 && !rule.hard)?.rule;
    const parallel = shop.data.links.length === 0 && shop.data.machines > 1;
    const linked = shop.data.links.length > 0 && !shop.data.permutation;
    const places = shop.data.permutation ? new Set(shop.jobs()).size : shop.size;
    this.round = (parallel ? 4 : 1) * ROUND * places * places;
    this.shares = linked
      ? LINKED.map((share, at) => share * (at === 0 ? Math.min(1, Math.max(0.05, LARGE / shop.size)) : 1))
      : (parallel ? PARALLEL : ONE_MACHINE).map((share) => Math.min(0.5, share / places));
    this.smoothed = parallel && makespan ? { level: makespan.level, weight: SMOOTHING * makespan.weight } : undefined;
  }

  load(arrangement: Arrangement): void {
    this.restart(arrangement);
    this.lowest.fill(Number.POSITIVE_INFINITY);
    this.note();
  }

  best(): Arrangement {
    return this.kept;
  }

  step(progress: number): number {
    const { shop, sequence, decoder, moves, judge } = this;
    const { over } = moves.budgets;
    this.verdict = Verdict.refused;
    if ((this.steps++ & 15) === 0) this.cool(progress);
    if (!moves.make()) return 0;
    const valid = decoder.update(sequence, moves.from);
    const work = 1 + (shop.hasResources ? shop.size >> 1 : (shop.size >> 5) + (decoder.changedCount >> 2));
    const meanEnd = this.meanOfEnds();
    if (valid && decoder.changedCount === 0) return work;
    const costs = valid ? judge.price(decoder) : undefined;
    if (costs && this.accepts(costs, moves.budgets.over - over, meanEnd - this.meanEnd)) {
      this.verdict = compareCosts(costs, judge.costs) < 0 ? Verdict.better : Verdict.taken;
      judge.keep();
      this.meanEnd = meanEnd;
      this.note();
      if (++this.sinceSorted > 8 * shop.size) this.sort();
    } else {
      judge.drop();
      decoder.undo();
      moves.undo();
    }
    return work;
  }

  /** A small schedule is cooled several times, since one run of any length may end in the wrong valley. */
  private cool(progress: number): void {
    if (this.steps > this.round || progress < this.roundStart) [this.steps, this.roundStart] = [1, progress];
    const cooled =
      progress < 1 ? Math.max(this.steps / this.round, (progress - this.roundStart) / (1 - this.roundStart)) : 1;
    this.share = this.shares[0] * exp(cooled * log(this.shares[1] / this.shares[0]));
  }

  private accepts(costs: Float64Array, overspent: number, meanEnd: number): boolean {
    const { temperatures, smoothed, hardLevels } = this;
    const now = this.judge.costs;
    let hard = overspent;
    for (let level = 0; level < hardLevels; level++) hard += costs[level] - now[level];
    // The price rises while the schedule breaks a hard rule, and falls while it does not.
    let broken = false;
    for (let level = 0; level < hardLevels; level++) broken ||= this.standing[level] > 1e-7;
    const unit = 1 / this.shop.meanDuration;
    this.hardPrice = Math.min(
      20 + 20 * unit,
      Math.max(unit, this.hardPrice * (1 + (broken ? PRICE_GAIN : -PRICE_GAIN))),
    );
    let excess = hard * this.hardPrice;
    let level = hardLevels;
    let loss = 0;
    for (; level < costs.length; level++) {
      loss = costs[level] - now[level] + (smoothed?.level === level ? smoothed.weight * meanEnd : 0);
      if (Math.abs(loss) > 1e-7) break;
    }
    if (level < costs.length) {
      temperatures[level] ||= Math.abs(loss) / 2;
      // No gain in a soft level can pay for the highest price of a hard one.
      excess +=
        hard > 1e-7
          ? Math.max(-10, loss / temperatures[level])
          : hard < -1e-7
            ? Math.min(10, loss / temperatures[level])
            : loss / temperatures[level];
    }
    const accepted = excess <= 0 || (excess < 16 && excess < -log(1 - this.random.next()));
    if (level < costs.length && loss > 0 && Math.abs(hard) <= 1e-7) {
      // The first guess may be far off, so the first corrections are large.
      const gain = Math.max(GAIN, 1 / (2 + this.corrections[level]++ / 50));
      temperatures[level] *= accepted ? 1 - gain : 1 + gain * this.share;
    }
    return accepted;
  }

  private meanOfEnds(): number {
    if (!this.smoothed) return 0;
    const { last, end } = this.decoder;
    let sum = 0;
    for (let machine = 0; machine < last.length; machine++) if (last[machine] >= 0) sum += end[last[machine]];
    return sum / last.length;
  }

  private note(): void {
    const { standing, kept, sequence } = this;
    for (let level = 0; level < standing.length; level++) standing[level] = this.judge.costs[level];
    standing[0] += this.moves.budgets.over;
    if (compareCosts(standing, this.lowest) >= 0) return;
    this.lowest.set(standing);
    kept.order.set(sequence.order);
    kept.mode.set(sequence.mode);
    this.verdict = Verdict.best;
  }

  /** Moves choose places by their distance in the order, so that is kept close to the order in time. */
  private sort(): void {
    const { shop, decoder, sequence } = this;
    this.sinceSorted = 0;
    if (!shop.data.permutation)
      this.restart({ order: orderBy(shop, decoder.start, decoder.before), mode: sequence.mode });
  }

  private restart(arrangement: Arrangement): void {
    this.sequence.load(arrangement);
    this.moves.budgets.load(arrangement.mode);
    this.decoder.decode(this.sequence);
    this.judge.load(this.decoder);
    this.meanEnd = this.meanOfEnds();
  }
}
