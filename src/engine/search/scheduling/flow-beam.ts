import type { Arrangement } from "../../model/schedule/arrangement.ts";
import { type FlowShop, larger } from "./flow-shop.ts";
import { type ScheduleSearch, Verdict } from "./search.ts";

/** The most numbers that one level of the tree may hold. */
const MOST_CELLS = 2 ** 22;
const GROWTH = 4;

/** The nodes of one level. Each has placed some jobs at the front, and some at the back. */
class Level {
  count = 0;
  /** By node, five rows of a number for each stage: the time taken at the front and back, the idle time in each, and the work left. */
  readonly times: Int32Array;
  /** By node: all jobs, with those that are not placed in the middle. */
  readonly orders: Int32Array;
  readonly fronts: Int32Array;
  /** By node and end: the idle share of that end's time, added up over the stages. */
  readonly idleness: Float64Array;

  constructor(width: number, jobs: number, stages: number) {
    this.times = new Int32Array(width * 5 * stages);
    this.orders = new Int32Array(width * jobs);
    this.fronts = new Int32Array(width);
    this.idleness = new Float64Array(2 * width);
  }
}

/**
 * Iterative beam search for the makespan of a permutation flow shop, after Libralesso, Focke, Secardin and Jost (2022).
 * It builds orders from both ends, guided at first by idle time and later by a bound. A move branches on one node.
 */
export class FlowBeam implements ScheduleSearch {
  readonly name = "beam search";
  verdict: Verdict = Verdict.refused;
  private readonly kept: Int32Array;
  private shortest = 0;
  private width = 0;
  private level: Level;
  private below: Level;
  private depth = 0;
  private node = 0;
  private startedAt = 0;
  /** No child has been dropped for lack of room, so the search has been exhaustive. */
  private complete = false;
  /** The children of this level so far: their guides, and for each its node, its job's place and its end. */
  private guides = new Float64Array(0);
  private children = new Int32Array(0);
  private count = 0;
  private cutoff = 0;
  /** By end and place, for the node in hand. */
  private readonly bounds: Int32Array;

  constructor(private readonly flow: FlowShop) {
    this.kept = new Int32Array(flow.jobs);
    this.bounds = new Int32Array(2 * flow.jobs);
    this.level = this.below = new Level(0, 0, 0);
  }

  load(arrangement: Arrangement): void {
    this.kept.set(this.flow.orderIn(arrangement));
    this.shortest = this.flow.makespanOf(this.kept);
    this.level.count = this.node = this.width = 0;
    this.complete = false;
  }

  best(): Arrangement {
    return this.flow.arrangementOf(this.kept);
  }

  step(progress: number): number {
    const { jobs, stages } = this.flow;
    this.verdict = Verdict.refused;
    if (this.level.count === 0 && !this.begin(progress)) return 0;
    const work = 1 + (((jobs - this.depth) * stages) >> 4);
    this.branch(this.node++);
    return this.node < this.level.count ? work : work + this.descend();
  }

  /** Starts a wider search, or the widest that there is still time for. False if that is no wider than the last. */
  private begin(progress: number): boolean {
    const { jobs, stages, durations } = this.flow;
    const affordable = Math.floor((0.85 * this.width * (1 - progress)) / Math.max(1e-9, progress - this.startedAt));
    const growing = affordable > GROWTH * (GROWTH + 1) * this.width ? GROWTH * this.width : affordable;
    const width = this.width === 0 ? 1 : Math.min(growing, Math.floor(MOST_CELLS / (jobs + 5 * stages)));
    if (this.complete || width <= this.width) return false;
    this.width = width;
    this.startedAt = progress;
    this.complete = true;
    [this.level, this.below] = [0, 1].map(() => new Level(width, jobs, stages));
    this.guides = new Float64Array(2 * width + jobs);
    this.children = new Int32Array(3 * this.guides.length);
    const { times, orders, idleness } = this.level;
    for (let at = 0; at < durations.length; at++) times[4 * stages + (at % stages)] += durations[at];
    for (let job = 0; job < jobs; job++) orders[job] = job;
    idleness.fill(stages, 0, 2);
    this.level.count = 1;
    this.depth = this.node = this.count = 0;
    this.cutoff = Number.POSITIVE_INFINITY;
    return true;
  }

  /** Takes the children at the end that has fewer of them below the best makespan. */
  private branch(node: number): void {
    const { level, bounds, shortest } = this;
    const { jobs, stages } = this.flow;
    const first = level.fronts[node];
    const last = first + jobs - this.depth;
    let lead = 0;
    let sum = 0;
    for (let end = 0; end < 2; end++) {
      for (let place = first; place < last; place++) {
        const bound = this.boundOf(node, level.orders[node * jobs + place], end);
        bounds[end * jobs + place] = bound;
        if (bound >= shortest) continue;
        lead += end === 0 ? 1 : -1;
        sum += end === 0 ? bound : -bound;
      }
    }
    const end = lead < 0 || (lead === 0 && sum > 0) ? 0 : 1;
    const share = (this.depth + 1) / jobs;
    for (let place = first; place < last; place++) {
      const bound = bounds[end * jobs + place];
      if (bound >= shortest) continue;
      const idleness =
        level.idleness[2 * node + 1 - end] + this.extend(node, level.orders[node * jobs + place], end, -1);
      const guide = bound * (share + ((1 - share) * idleness) / stages);
      if (guide >= this.cutoff) continue;
      this.guides[this.count] = guide;
      this.children[3 * this.count] = node;
      this.children[3 * this.count + 1] = place;
      this.children[3 * this.count++ + 2] = end;
    }
    if (this.count >= 2 * this.width) this.trim();
  }

  /** The busiest stage's time, with a job added at the front (0) or the back (1). */
  private boundOf(node: number, job: number, end: number): number {
    const { stages, durations } = this.flow;
    const { times } = this.level;
    const own = (node * 5 + end) * stages;
    const other = (node * 5 + 1 - end) * stages;
    const left = (node * 5 + 4) * stages;
    const step = 1 - 2 * end;
    let bound = 0;
    for (let stage = end * (stages - 1), count = 0, time = 0; count < stages; count++, stage += step) {
      const start = larger(time, times[own + stage]);
      bound = larger(bound, (start + times[left + stage] + times[other + stage]) | 0);
      time = (start + durations[job * stages + stage]) | 0;
    }
    return bound;
  }

  /** The idleness of an end with a job added. Unless `child` is -1, it also adds the job to that node of the next level. */
  private extend(node: number, job: number, end: number, child: number): number {
    const { stages, durations } = this.flow;
    const { times } = this.level;
    const own = (node * 5 + end) * stages;
    let idleness = 0;
    for (let stage = end * (stages - 1), count = 0, time = 0; count < stages; count++, stage += 1 - 2 * end) {
      const start = larger(time, times[own + stage]);
      const idle = times[own + 2 * stages + stage] + start - times[own + stage];
      time = (start + durations[job * stages + stage]) | 0;
      idleness += idle / (time || 1);
      if (child < 0) continue;
      const into = this.below.times;
      into[(child * 5 + end) * stages + stage] = time;
      into[(child * 5 + 2 + end) * stages + stage] = idle;
      into[(child * 5 + 4) * stages + stage] -= time - start;
    }
    return idleness;
  }

  /** Keeps the children with the lowest guides, as many as the beam is wide. */
  private trim(): void {
    const { guides, children, width, count } = this;
    const sorted = guides.slice(0, count).sort();
    const cutoff = sorted[width - 1];
    let ties = width - sorted.indexOf(cutoff);
    this.count = 0;
    for (let at = 0; at < count; at++) {
      if (guides[at] > cutoff || (guides[at] === cutoff && ties-- <= 0)) continue;
      guides[this.count] = guides[at];
      for (let part = 0; part < 3; part++) children[3 * this.count + part] = children[3 * at + part];
      this.count++;
    }
    this.cutoff = cutoff;
    this.complete = false;
  }

  /** Makes the children the next level, and returns the work that it took. */
  private descend(): number {
    if (this.count > this.width) this.trim();
    const { level, below, children, count } = this;
    const { jobs, stages } = this.flow;
    const row = 5 * stages;
    for (let child = 0; child < count; child++) {
      const node = children[3 * child];
      const end = children[3 * child + 2];
      for (let at = 0; at < row; at++) below.times[child * row + at] = level.times[node * row + at];
      for (let at = 0; at < jobs; at++) below.orders[child * jobs + at] = level.orders[node * jobs + at];
      const from = child * jobs + children[3 * child + 1];
      const to = child * jobs + level.fronts[node] + end * (jobs - this.depth - 1);
      const job = below.orders[from];
      below.orders[from] = below.orders[to];
      below.orders[to] = job;
      below.fronts[child] = level.fronts[node] + 1 - end;
      below.idleness[2 * child + 1 - end] = level.idleness[2 * node + 1 - end];
      below.idleness[2 * child + end] = this.extend(node, job, end, child);
    }
    [this.level, this.below] = [below, level];
    below.count = ++this.depth < jobs ? count : 0;
    for (let leaf = 0; this.depth === jobs && leaf < count; leaf++)
      this.offer(below.orders.subarray(leaf * jobs, (leaf + 1) * jobs));
    this.node = this.count = 0;
    this.cutoff = Number.POSITIVE_INFINITY;
    return (count * (jobs + row)) >> 5;
  }

  private offer(order: Int32Array): void {
    const makespan = this.flow.makespanOf(order);
    if (makespan >= this.shortest) return;
    this.shortest = makespan;
    this.kept.set(order);
    this.verdict = Verdict.best;
  }
}
