import type { Arrangement } from "../../model/schedule/arrangement.ts";
import type { Shop } from "../../model/schedule/shop.ts";
import type { Random } from "../../random.ts";
import { DisjunctiveGraph } from "./disjunctive-graph.ts";
import { later, type ScheduleSearch, type Tails, Verdict } from "./search.ts";

const TABU_CELLS = 2 ** 16;
/** In a longer block, only about so many of the moves to and from its ends are tried. */
const LONGEST_BLOCK = 32;

/**
 * Tabu search for the makespan of a job shop. A step estimates the moves within the blocks of one critical path (N7 of
 * Zhang, Li, Guan and Rao, 2007), and those of its tasks to other machines, and makes the best that is not tabu.
 */
export class CriticalPathTabu implements ScheduleSearch {
  readonly name = "move on the critical path";
  verdict: Verdict = Verdict.refused;
  private readonly graph: DisjunctiveGraph;
  private readonly kept: Arrangement;
  private shortest = 0;
  private steps = 0;
  private work = 0;
  private readonly path: Int32Array;
  /** The tasks of a block as a move would order them, and their starts then. */
  private readonly moved: Int32Array;
  private readonly heads: Float64Array;
  /** The step until which one task may not come before another, by a hash of the two; and a mode may not be taken. */
  private readonly arcsTabu = new Float64Array(TABU_CELLS);
  private readonly modesTabu: Float64Array;
  /** The best move of this step, and a random one to fall back on: a task, its mode, and the task to follow. */
  private readonly chosen = new Int32Array(6);
  private least = 0;
  private ties = 0;
  private refused = 0;

  constructor(
    private readonly shop: Shop,
    tails: Tails,
    private readonly random: Random,
  ) {
    this.graph = new DisjunctiveGraph(shop, tails);
    this.kept = { order: new Int32Array(shop.size), mode: new Int32Array(shop.size) };
    this.path = new Int32Array(shop.size);
    this.moved = new Int32Array(shop.size);
    this.heads = new Float64Array(shop.size);
    this.modesTabu = new Float64Array(shop.modes.length);
  }

  load(arrangement: Arrangement): void {
    this.graph.load(arrangement);
    this.keep();
  }

  best(): Arrangement {
    return this.kept;
  }

  step(): number {
    const { graph, path, chosen, shop } = this;
    const length = graph.criticalPath(path, this.random);
    this.steps++;
    this.work = shop.size;
    this.least = Number.POSITIVE_INFINITY;
    this.ties = this.refused = 0;
    for (let first = 0, last = 0; first < length; first = ++last) {
      while (last + 1 < length && graph.next[path[last]] === path[last + 1]) last++;
      while (first < last && shop.locked[path[first]] === 1) first++;
      if (first < last) this.tryBlock(first, last);
    }
    if (shop.modes.length > shop.size) for (let at = 0; at < length; at++) this.tryModes(path[at]);
    const at = this.ties > 0 ? 0 : 3;
    if (this.ties + this.refused === 0) return 0;
    const { makespan } = graph;
    this.make(chosen[at], chosen[at + 1], chosen[at + 2], length);
    this.verdict = graph.makespan < makespan ? Verdict.better : Verdict.taken;
    if (graph.makespan < this.shortest * (1 - 1e-11)) this.keep();
    return 1 + (this.work >> 4);
  }

  private keep(): void {
    this.shortest = this.graph.makespan;
    this.kept.order.set(this.graph.order);
    this.kept.mode.set(this.graph.mode);
    this.verdict = Verdict.best;
  }

  private tryBlock(first: number, last: number): void {
    const share = LONGEST_BLOCK / (last - first);
    for (let at = first; at < last; at++) {
      // With changeovers, the order inside a block matters too.
      if (this.shop.data.changeover && at > first && at + 1 < last) this.tryShift(at, at + 1);
      if (share < 1 && at > first && at + 1 < last && this.random.next() > share) continue;
      this.tryShift(at, last);
      if (at + 1 < last) this.tryShift(last, at);
      if (at === first) continue;
      this.tryShift(first, at);
      if (at > first + 1) this.tryShift(at, first);
    }
  }

  /** Estimates moving a task of the path past the others up to a place on it, as Balas and Vazacopoulos (1998) do. */
  private tryShift(from: number, to: number): void {
    const { graph, path, moved, heads, arcsTabu, steps } = this;
    const { end, rest, ready, remaining, duration, mode } = graph;
    const { changeover } = this.shop.data;
    const task = path[from];
    const forward = from < to;
    // Otherwise the move might close a circle.
    if (Math.abs(from - to) > 1 && (forward ? rest[path[to]] < remaining[task] : end[path[to]] < ready[task])) return;
    let count = 0;
    let tabu = false;
    if (!forward) moved[count++] = task;
    for (let at = forward ? from + 1 : to; at <= (forward ? to : from - 1); at++) {
      moved[count++] = path[at];
      if (arcsTabu[forward ? arc(path[at], task) : arc(task, path[at])] > steps) tabu = true;
    }
    if (forward) moved[count++] = task;
    const ahead = graph.previous[path[forward ? from : to]];
    let other = ahead;
    let time = other < 0 ? 0 : end[other];
    for (let at = 0; at < count; at++) {
      const each = moved[at];
      if (changeover !== undefined) time += changeover(other, mode[each]);
      time = later(time, ready[each]);
      heads[at] = time;
      time += duration[each];
      other = each;
    }
    other = graph.next[path[forward ? to : from]];
    time = other < 0 ? 0 : rest[other];
    let estimate = 0;
    for (let at = count - 1; at >= 0; at--) {
      const each = moved[at];
      if (changeover !== undefined && other >= 0) time += changeover(each, mode[other]);
      time = later(time, remaining[each]) + duration[each];
      if (heads[at] + time > estimate) estimate = heads[at] + time;
      other = each;
    }
    this.work += 2 * count;
    this.offer(estimate, tabu && estimate >= this.shortest, task, mode[task], forward ? path[to] : ahead);
  }

  /** Estimates each other mode of a task, at the best place on its machine that closes no circle. */
  private tryModes(task: number): void {
    const { graph, shop } = this;
    const { end, rest, next, duration, mode: modes } = graph;
    const { changeover } = shop.data;
    for (let mode = shop.firstMode[task]; mode < shop.firstMode[task + 1]; mode++) {
      if (mode === modes[task]) continue;
      const ready = graph.readyIn(task, mode);
      const remaining = graph.remainingIn(task, mode);
      const machine = shop.machine[mode];
      let least = Number.POSITIVE_INFINITY;
      let place = -1;
      for (let ahead = -1, behind = machine < 0 ? -1 : graph.first[machine]; ; ahead = behind, behind = next[behind]) {
        if (behind === task) behind = next[task];
        this.work++;
        const mayLead = behind < 0 || end[behind] > ready || rest[behind] - duration[behind] < rest[task];
        if (mayLead && (behind < 0 || shop.locked[behind] === 0)) {
          let head = ahead < 0 ? 0 : end[ahead];
          let tail = behind < 0 ? 0 : rest[behind];
          if (changeover !== undefined) {
            head += changeover(ahead, mode);
            if (behind >= 0) tail += changeover(task, modes[behind]);
          }
          const estimate = Math.max(head, ready) + Math.max(tail, remaining);
          if (estimate < least) {
            least = estimate;
            place = ahead;
          }
        }
        if (behind < 0 || (rest[behind] <= remaining && end[behind] - duration[behind] >= end[task])) break;
      }
      if (least === Number.POSITIVE_INFINITY) continue;
      least += shop.duration[mode];
      // A slower mode takes room from all other tasks, which the estimate of this one path does not show.
      const score = least + shop.duration[mode] - duration[task];
      this.offer(score, this.modesTabu[mode] > this.steps, task, mode, place);
    }
  }

  private offer(score: number, tabu: boolean, task: number, mode: number, ahead: number): void {
    const { chosen, random } = this;
    if (tabu) {
      if (this.ties > 0 || random.below(++this.refused) > 0) return;
    } else {
      if (score > this.least) return;
      this.ties = score < this.least ? 1 : this.ties + 1;
      this.least = score;
      if (this.ties > 1 && random.below(this.ties) > 0) return;
    }
    const at = tabu ? 3 : 0;
    chosen[at] = task;
    chosen[at + 1] = mode;
    chosen[at + 2] = ahead;
  }

  private make(task: number, mode: number, ahead: number, pathLength: number): void {
    const { graph, random, arcsTabu } = this;
    const { position, next, previous } = graph;
    const old = graph.mode[task];
    if (mode !== old) this.modesTabu[old] = this.steps + 6 + random.below(6);
    // A longer path offers more moves that change nothing, and so needs a longer memory not to go round in circles.
    const tenure = Math.min(8, 3 + (pathLength >> 4));
    const until = this.steps + tenure + random.below(tenure + 1);
    const forward = ahead >= 0 && position[ahead] > position[task];
    const [first, stop] = forward ? [next[task], next[ahead]] : [previous[task], ahead];
    const made = graph.reorder(task, mode, ahead);
    if (mode !== old && !made) this.modesTabu[mode] = until;
    // A move that would close a circle is made tabu itself, so that it is not chosen again at once.
    for (let other = first; mode === old && other !== stop; other = forward ? next[other] : previous[other]) {
      arcsTabu[forward === made ? arc(task, other) : arc(other, task)] = until;
    }
    if (made) graph.relink(task, old, ahead);
  }
}

const arc = (first: number, second: number): number => (Math.imul(first, 40503) + second) & (TABU_CELLS - 1);
