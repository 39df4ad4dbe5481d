import { DISRUPTION } from "../../builder/disruption.ts";
import type { Shop } from "../../model/schedule/shop.ts";
import type { Random } from "../../random.ts";
import { Budgets, otherMode } from "./budgets.ts";
import type { Times } from "./decoder.ts";
import type { Terms } from "./detection/structure.ts";
import type { Sequence } from "./sequence.ts";

/** One move in so many slides a whole job. */
const SLIDES = 6;

/** Random changes to a sequence: of a task's place, of its mode, or of both for two tasks at once. */
export class OrderMoves {
  readonly budgets: Budgets;
  /** The first position that the last move touched. */
  from = 0;
  /** The modes that it replaced, the latest last. */
  private readonly replaced: number[] = [];
  private reordered = false;
  private readonly movable: Int32Array;
  /** The tasks on whose ends the cost hangs. */
  private readonly finishes: readonly (readonly number[])[];
  /** By task, its job: where jobs stand together in the order, and else where there are several with links. */
  private readonly jobs: Int32Array | undefined;
  private readonly sliding: Int32Array | undefined;
  private readonly chain: Int32Array;
  private readonly linked: boolean;

  constructor(
    private readonly shop: Shop,
    private readonly sequence: Sequence,
    private readonly times: Times,
    terms: readonly Terms[],
    private readonly random: Random,
  ) {
    const tasks = [...shop.data.tasks.keys()];
    this.budgets = new Budgets(shop);
    this.movable = Int32Array.from(tasks.filter((task) => !shop.locked[task] && Number.isNaN(shop.fixed[task])));
    this.linked = shop.data.links.length > 0;
    this.finishes = terms
      .filter(({ rule }) => rule.name !== DISRUPTION)
      .flatMap(({ curves, finishes = [] }) => [
        ...finishes.map((finish) => finish.tasks),
        ...tasks.flatMap((task) => (this.linked && curves?.[shop.firstMode[task]]?.timed ? [[task]] : [])),
      ]);
    const jobs = shop.jobs();
    this.jobs = shop.data.permutation ? jobs : undefined;
    this.sliding = this.linked && !this.jobs && jobs.some((job) => job > 0) ? jobs : undefined;
    this.chain = new Int32Array(shop.size);
  }

  /** False if it found nothing to change. */
  make(): boolean {
    const { shop, sequence, random } = this;
    this.replaced.length = 0;
    this.reordered = false;
    this.from = shop.size;
    if (this.movable.length === 0) return false;
    const critical =
      this.finishes.length > 0 && !this.jobs && random.below(4) < (this.linked ? 3 : 2) ? this.critical() : -1;
    const task = critical >= 0 ? critical : random.pick(this.movable);
    const modes = shop.modeCount(task);
    if (this.sliding && random.below(SLIDES) === 0) {
      sequence.slide(this.sliding, this.sliding[task], this.near(0, random.below(2) === 0));
      this.reordered = true;
    } else if (!this.jobs && random.below(this.linked ? 8 : 3) === 0) this.exchange(task);
    else if (modes > 1 && random.below(this.linked ? 3 : modes) >= (this.linked ? 2 : 1)) {
      // Of two other modes the faster, unless being fast has its price.
      const one = otherMode(shop, sequence.mode[task], random);
      const other = shop.hasResources ? one : otherMode(shop, sequence.mode[task], random);
      this.setMode(shop.duration[other] < shop.duration[one] ? other : one);
      const repair = this.budgets.repair(sequence.mode, task, random);
      if (repair >= 0) this.setMode(repair);
      if (!this.jobs && random.below(this.linked ? 2 : 8) > 0) this.shift(task, false);
    } else if (this.jobs) this.shiftJob(task, this.jobs);
    else this.shift(task, critical >= 0 && this.linked);
    if (this.reordered) this.from = Math.min(this.from, sequence.from);
    return this.reordered || this.replaced.length > 0;
  }

  undo(): void {
    const { replaced, sequence } = this;
    if (this.reordered) sequence.undo();
    for (let at = replaced.length - 1; at >= 0; at--) {
      const task = this.shop.taskOf[replaced[at]];
      this.budgets.exchange(sequence.mode[task], replaced[at]);
      sequence.mode[task] = replaced[at];
    }
  }

  private setMode(mode: number): void {
    const { sequence } = this;
    const task = this.shop.taskOf[mode];
    this.replaced.push(sequence.mode[task]);
    this.budgets.exchange(sequence.mode[task], mode);
    sequence.mode[task] = mode;
    this.from = Math.min(this.from, sequence.position[task]);
  }

  /** A movable task on the chain that decides one of the finishes, or -1. */
  private critical(): number {
    const { shop, random, chain } = this;
    const { end, before } = this.times;
    const { first, task: linked, lag } = shop.predecessors;
    const tasks = random.pick(this.finishes);
    let task = tasks[0];
    for (let at = 1; at < tasks.length; at++) if (end[tasks[at]] > end[task]) task = tasks[at];
    let count = 0;
    while (task >= 0) {
      let decider = before[task];
      let latest = decider < 0 ? shop.release[this.sequence.mode[task]] : end[decider];
      for (let at = first[task]; at < first[task + 1]; at++) {
        if (end[linked[at]] + lag[at] < latest) continue;
        decider = linked[at];
        latest = end[decider] + lag[at];
      }
      const heldUp = decider === before[task] || shop.hasResources || shop.modeCount(task) > 1;
      if (heldUp && shop.locked[task] === 0 && Number.isNaN(shop.fixed[task])) chain[count++] = task;
      task = decider;
    }
    return count === 0 ? -1 : chain[random.below(count)];
  }

  /** A position at a distance from another that is as often short as long. Links make long ones hopeless. */
  private near(position: number, earlier: boolean): number {
    const { random, shop } = this;
    const longest = this.linked && !shop.hasResources ? Math.min(shop.size, 4 * shop.data.machines + 4) : shop.size;
    const distance = 1 + random.below(Math.max(2, longest >> random.below(4)));
    return earlier ? position - distance : position + distance;
  }

  private shift(task: number, earlier: boolean): void {
    const { shop, sequence, random } = this;
    const { order, mode, position } = sequence;
    const own = shop.machine[mode[task]];
    let target = task;
    if (earlier && own >= 0) {
      // Within its block: the task goes ahead of a few others, or the one before it goes behind a few.
      const { before } = this.times;
      do target = before[target] < 0 ? target : before[target];
      while (before[target] >= 0 && random.below(3) === 0);
      if (target === task) return;
      const overtaken = random.below(2) === 0 && shop.locked[target] === 0;
      this.reordered = overtaken ? sequence.shift(target, position[task]) : sequence.shift(task, position[target]);
      return;
    }
    if (own < 0 && random.below(4) > 0) {
      const low = sequence.earliest(task);
      target = low + random.below((earlier ? position[task] : sequence.latest(task)) - low + 1);
    } else {
      const step = random.below(2) === 0 ? -1 : 1;
      target = Math.max(0, Math.min(shop.size - 1, this.near(position[task], step < 0)));
      const joins = own < 0 || shop.hasResources || this.replaced.length > 0;
      while (!joins && target >= 0 && target < shop.size && shop.machine[mode[order[target]]] !== own) target += step;
    }
    if (target >= 0 && target < shop.size && target !== position[task]) this.reordered = sequence.shift(task, target);
  }

  /** Two tasks change places, and machines too. */
  private exchange(task: number): void {
    const { shop, sequence, random } = this;
    const at = this.near(sequence.position[task], random.below(2) === 0);
    if (at < 0 || at >= shop.size) return;
    const other = sequence.order[at];
    const own = shop.machine[sequence.mode[task]];
    const its = shop.machine[sequence.mode[other]];
    const mode = own === its ? sequence.mode[task] : this.modeOn(task, its);
    const otherMode = own === its ? sequence.mode[other] : this.modeOn(other, own);
    if (mode < 0 || otherMode < 0 || shop.locked[other] === 1) return;
    this.reordered = sequence.swap(task, other);
    if (!this.reordered || own === its) return;
    this.setMode(mode);
    this.setMode(otherMode);
  }

  private modeOn(task: number, wanted: number): number {
    const { firstMode, machine } = this.shop;
    for (let mode = firstMode[task]; mode < firstMode[task + 1]; mode++) if (machine[mode] === wanted) return mode;
    return -1;
  }

  /** Where all machines share one order, a job's tasks stand together, and move together. */
  private shiftJob(task: number, jobs: Int32Array): void {
    const { sequence, random } = this;
    const { order, position } = sequence;
    const earlier = random.below(2) === 0;
    const distance = 1 + random.below(order.length >> random.below(4));
    const target = Math.max(0, Math.min(order.length - 1, position[task] + (earlier ? -distance : distance)));
    if (jobs[order[target]] === jobs[task]) return;
    const edge = (from: number, step: number): number => {
      let at = from;
      while (at + step >= 0 && at + step < order.length && jobs[order[at + step]] === jobs[order[from]]) at += step;
      return step < 0 ? at : at + 1;
    };
    if (earlier) sequence.rotate(edge(target, -1), edge(position[task], -1), edge(position[task], 1));
    else sequence.rotate(edge(position[task], -1), edge(position[task], 1), edge(target, 1));
    this.reordered = true;
  }
}
