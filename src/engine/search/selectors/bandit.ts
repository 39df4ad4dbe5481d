import type { Draw } from "../../builder/move.ts";
import type { RunState } from "./run-state.ts";

/** One kind is drawn for about this much work in a row, which spreads the cost of choosing. */
const BATCH = 64;
/** After so many batches in a row with nothing to do, the kinds simply take turns until one has something. */
const MOST_BARREN = 8;
const BATCHES_PER_LESSON = 64;
const MEMORY = 0.97;
/** Every kind keeps some of the effort, since what pays changes as the search cools. */
const SPREAD_EVENLY = 0.1;
/** The most seconds charged for a unit of work. A slower batch was paused, which is not the fault of its kind. */
const LONGEST_WORK = 2e-5;

/**
 * Adaptive operator selection, as a multi-armed bandit. Each kind of move gets a share of the effort that follows its
 * recent reward (`Run.activity`) for its cost. The cost is time if the run has only a time limit. Otherwise it is
 * counted work, so that a seed gives the same plan.
 */
export class Bandit {
  /** By kind: its share of the effort. */
  readonly shares: Float64Array;
  private readonly gains: Float64Array;
  private readonly costs: Float64Array;
  /** By kind: the effort that it has had, over its share. The lowest is next, so no slow move takes more than its due. */
  private readonly turns: Float64Array;
  private readonly timed: boolean;
  private readonly meter: () => number;
  private kind = 0;
  private current: Draw;
  private left = 0;
  private size = 0;
  private readonly sizes: Int32Array;
  private batches = 0;
  private barrenBatches = 0;
  private meterAt: number;
  /** The cost of a batch, lately. */
  private usual = 0;
  private movesAt = -1;
  private workAt: number;
  private activityAt: number;

  constructor(
    private readonly run: RunState,
    private readonly draws: readonly Draw[],
    private readonly weights: readonly number[],
  ) {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    this.shares = Float64Array.from(weights, (weight) => weight / total);
    [this.gains, this.costs, this.turns] = [0, 1, 2].map(() => new Float64Array(draws.length));
    this.sizes = new Int32Array(draws.length).fill(1);
    this.timed = run.timed;
    this.meter = run.timed ? run.clock : () => run.work;
    this.current = draws[0];
    this.meterAt = this.meter();
    this.workAt = run.work;
    this.activityAt = run.activity;
  }

  readonly draw: Draw = () => {
    if (--this.left < 0) this.turn();
    return this.current();
  };

  private turn(): void {
    const { run, kind, turns, sizes } = this;
    const now = this.meter();
    const work = run.work - this.workAt;
    const cost = Math.min(now - this.meterAt, this.timed ? LONGEST_WORK * (work + BATCH) : work);
    this.gains[kind] += run.activity - this.activityAt;
    this.costs[kind] += cost;
    turns[kind] += cost / this.shares[kind];
    if (this.size > 0) sizes[kind] = Math.max(1, Math.min(BATCH, sizes[kind] + (work > 4 * BATCH ? -1 : 1)));
    if (++this.batches % BATCHES_PER_LESSON === 0) this.learn();
    // A kind that found nothing to do gives way, or a long run of its draws would look as if nothing could move.
    const barren = run.moves === this.movesAt;
    this.barrenBatches = barren ? this.barrenBatches + 1 : 0;
    let next = (kind + 1) % turns.length;
    for (let each = 0; each < turns.length; each++)
      if (turns[each] < turns[next] && !(barren && each === kind)) next = each;
    if (barren) turns[kind] = Math.max(turns[kind], turns[next]) + this.usual / this.shares[kind];
    else this.usual += (cost - this.usual) / BATCHES_PER_LESSON;
    if (this.barrenBatches >= MOST_BARREN) next = (kind + 1) % turns.length;
    this.kind = next;
    this.current = this.draws[next];
    this.size = sizes[next];
    this.left = this.size - 1;
    this.meterAt = now;
    this.movesAt = run.moves;
    this.workAt = run.work;
    this.activityAt = run.activity;
  }

  private learn(): void {
    const { gains, costs, shares } = this;
    let sum = 0;
    // The square root keeps cheap moves that only go back and forth from crowding out the rest.
    const rate = (kind: number): number =>
      costs[kind] > 0 ? this.weights[kind] * Math.sqrt(gains[kind] / costs[kind]) : 0;
    for (let kind = 0; kind < shares.length; kind++) sum += rate(kind);
    for (let kind = 0; kind < shares.length; kind++) {
      if (sum > 0) shares[kind] = SPREAD_EVENLY / shares.length + ((1 - SPREAD_EVENLY) * rate(kind)) / sum;
      gains[kind] *= MEMORY;
      costs[kind] *= MEMORY;
    }
  }
}
