import type { Arrangement } from "../../model/schedule/arrangement.ts";
import type { Adjacency, Shop } from "../../model/schedule/shop.ts";
import type { Random } from "../../random.ts";
import { later, type Tails } from "./search.ts";
import { Sequence } from "./sequence.ts";

/** The links and the machines' orders as one graph, with each task's longest path from the start and to the finish. */
export class DisjunctiveGraph {
  makespan = 0;
  readonly order: Int32Array;
  readonly position: Int32Array;
  readonly mode: Int32Array;
  /** By task: its neighbours on its machine, or -1. */
  readonly previous: Int32Array;
  readonly next: Int32Array;
  /** By machine. */
  readonly first: Int32Array;
  readonly duration: Float64Array;
  /** The earliest end, and the longest path from a task's start to the finish. */
  readonly end: Float64Array;
  readonly rest: Float64Array;
  /** By links alone: the earliest start, and the longest path from the end. */
  readonly ready: Float64Array;
  readonly remaining: Float64Array;
  private readonly sequence: Sequence;
  /** The tasks without a predecessor, or with a release date: a longest path starts at one of them. */
  private readonly sources: Int32Array;

  constructor(
    private readonly shop: Shop,
    private readonly tails: Tails,
  ) {
    const { size, predecessors, data } = shop;
    this.sequence = new Sequence(shop);
    ({ order: this.order, position: this.position, mode: this.mode } = this.sequence);
    [this.previous, this.next] = [0, 1].map(() => new Int32Array(size));
    this.first = new Int32Array(data.machines);
    [this.duration, this.end, this.rest, this.ready, this.remaining] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(size),
    );
    this.sources = this.order.filter(
      (task) =>
        data.changeover || !predecessors.of(task).length || data.tasks[task].modes.some(({ release }) => release > 0),
    );
  }

  load(arrangement: Arrangement): void {
    const { shop, order, mode, previous, next, first } = this;
    this.sequence.load(arrangement);
    first.fill(-1);
    previous.fill(-1);
    for (let at = order.length - 1; at >= 0; at--) {
      const task = order[at];
      const machine = shop.machine[mode[task]];
      this.duration[task] = shop.duration[mode[task]];
      next[task] = machine < 0 ? -1 : first[machine];
      if (next[task] >= 0) previous[next[task]] = task;
      if (machine >= 0) first[machine] = task;
    }
    this.measure(0, order.length - 1);
  }

  /** The first half of a move to behind `ahead`, or with -1 to the front. False if it would close a circle. */
  reorder(task: number, mode: number, ahead: number): boolean {
    const { position, next } = this;
    const old = this.mode[task];
    const machine = this.shop.machine[mode];
    let behind = ahead >= 0 ? next[ahead] : machine < 0 ? -1 : this.first[machine];
    if (behind === task) behind = next[task];
    let target = position[task];
    if (ahead >= 0 && position[ahead] > target) target = position[ahead];
    else if (behind >= 0 && position[behind] < target) target = position[behind];
    this.mode[task] = mode;
    if (this.sequence.shift(task, target)) return true;
    this.mode[task] = old;
    return false;
  }

  /** The second half. */
  relink(task: number, oldMode: number, ahead: number): void {
    const { shop, previous, next, first, sequence } = this;
    const [left, machine] = [shop.machine[oldMode], shop.machine[this.mode[task]]];
    if (previous[task] >= 0) next[previous[task]] = next[task];
    else if (left >= 0) first[left] = next[task];
    if (next[task] >= 0) previous[next[task]] = previous[task];
    previous[task] = ahead;
    next[task] = ahead >= 0 ? next[ahead] : machine < 0 ? -1 : first[machine];
    if (ahead >= 0) next[ahead] = task;
    else if (machine >= 0) first[machine] = task;
    if (next[task] >= 0) previous[next[task]] = task;
    this.duration[task] = shop.duration[this.mode[task]];
    this.measure(sequence.from, sequence.to);
  }

  readyIn(task: number, mode: number): number {
    return longestVia(this.shop.predecessors, task, this.end, this.shop.release[mode]);
  }

  remainingIn(task: number, mode: number): number {
    return longestVia(this.shop.successors, task, this.rest, this.tails[mode]);
  }

  /** Writes the tasks of a random longest path in order, and returns how many there are. */
  criticalPath(path: Int32Array, random: Random): number {
    const { sources, end, rest, duration, next, mode, shop } = this;
    const { first, task: linked, lag } = shop.successors;
    const { changeover } = shop.data;
    const longest = this.makespan * (1 - 1e-11);
    let task = -1;
    for (let at = 0, ties = 0; at < sources.length; at++) {
      const each = sources[at];
      const start = end[each] - duration[each];
      if (start + rest[each] < longest) continue;
      const leads = start <= shop.release[mode[each]] + 1e-9 || (this.previous[each] < 0 && start > this.ready[each]);
      if (leads && random.below(++ties) === 0) task = each;
    }
    let length = 0;
    while (task >= 0) {
      path[length++] = task;
      const from = task;
      const behind = next[from];
      let ties = 0;
      task = -1;
      if (behind >= 0 && end[from] + (changeover?.(from, mode[behind]) ?? 0) + rest[behind] >= longest) {
        task = behind;
        ties++;
      }
      for (let at = first[from]; at < first[from + 1]; at++) {
        if (end[from] + lag[at] + rest[linked[at]] >= longest && (ties++ === 0 || random.below(ties) === 0))
          task = linked[at];
      }
    }
    return length;
  }

  /** Works out the ends from one position onwards, and the rests from another backwards. */
  private measure(from: number, to: number): void {
    const { order, mode, previous, next, duration, end, rest, ready, remaining, tails, sources } = this;
    const { predecessors, successors, release } = this.shop;
    const { changeover } = this.shop.data;
    for (let at = from; at < order.length; at++) {
      const task = order[at];
      const ahead = previous[task];
      let free = ahead < 0 ? 0 : end[ahead];
      if (changeover !== undefined) free += changeover(ahead, mode[task]);
      const time = longestVia(predecessors, task, end, release[mode[task]]);
      ready[task] = time;
      end[task] = later(time, free) + duration[task];
    }
    for (let at = to; at >= 0; at--) {
      const task = order[at];
      const behind = next[task];
      let after = behind < 0 ? 0 : rest[behind];
      if (changeover !== undefined && behind >= 0) after += changeover(task, mode[behind]);
      const time = longestVia(successors, task, rest, tails[mode[task]]);
      remaining[task] = time;
      rest[task] = later(time, after) + duration[task];
    }
    let makespan = 0;
    for (let at = 0; at < sources.length; at++) {
      const length = end[sources[at]] - duration[sources[at]] + rest[sources[at]];
      if (length > makespan) makespan = length;
    }
    this.makespan = makespan;
  }
}

function longestVia(
  { first, task: linked, lag }: Adjacency,
  task: number,
  lengths: Float64Array,
  least: number,
): number {
  let longest = least;
  for (let at = first[task], end = first[task + 1]; at < end; at++)
    longest = Math.max(longest, lengths[linked[at]] + lag[at]);
  return longest;
}
