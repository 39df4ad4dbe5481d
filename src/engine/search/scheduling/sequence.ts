import { upTo } from "../../arrays.ts";
import type { Arrangement } from "../../model/schedule/arrangement.ts";
import type { Adjacency, Shop } from "../../model/schedule/shop.ts";

/** An arrangement that can be changed in ways that keep every task after its predecessors. */
export class Sequence implements Arrangement {
  readonly order: Int32Array;
  readonly position: Int32Array;
  readonly mode: Int32Array;
  /** The stretch of the order that the last change covered, both ends included. */
  from = 0;
  to = -1;
  private readonly saved: Int32Array;
  private readonly dragged: Int32Array;
  private readonly taskStamps: Float64Array;
  private readonly machineStamps: Float64Array;
  private stamp = 0;

  constructor(private readonly shop: Shop) {
    this.order = upTo(shop.size);
    this.position = upTo(shop.size);
    this.mode = shop.firstMode.slice(0, shop.size);
    this.saved = new Int32Array(shop.size);
    this.dragged = new Int32Array(shop.size);
    this.taskStamps = new Float64Array(shop.size);
    this.machineStamps = new Float64Array(shop.data.machines + 1);
  }

  load({ order, mode }: Arrangement): void {
    this.order.set(order);
    this.mode.set(mode);
    for (let at = 0; at < order.length; at++) this.position[order[at]] = at;
  }

  /**
   * Moves a task past all up to a position. What must stay on its far side, by a link or by the order of another
   * machine, comes along. False, and nothing changed, if that includes a task of its own machine.
   */
  shift(task: number, target: number): boolean {
    const { order, position, mode, dragged, taskStamps, machineStamps } = this;
    const { machine, predecessors, successors } = this.shop;
    const origin = position[task];
    const step = target < origin ? -1 : 1;
    const links = step < 0 ? predecessors : successors;
    const own = machine[mode[task]];
    const stamp = ++this.stamp;
    this.save(Math.min(origin, target), Math.max(origin, target));
    this.markLinked(task, links);
    dragged[0] = task;
    let count = 1;
    let free = origin;
    for (let at = origin; at !== target; ) {
      at += step;
      const other = order[at];
      const its = machine[mode[other]];
      if (taskStamps[other] !== stamp && machineStamps[its + 1] !== stamp) {
        order[free] = other;
        position[other] = free;
        free += step;
      } else if (its === own && own >= 0) {
        this.undo();
        return false;
      } else {
        dragged[count++] = other;
        if (its >= 0) machineStamps[its + 1] = stamp;
        this.markLinked(other, links);
      }
    }
    for (let at = 0; at < count; at++, free += step) {
      order[free] = dragged[at];
      position[dragged[at]] = free;
    }
    return true;
  }

  /** Lets two tasks change places, unless a link forbids it. */
  swap(a: number, b: number): boolean {
    const { order, position } = this;
    const [low, high] = position[a] < position[b] ? [position[a], position[b]] : [position[b], position[a]];
    const first = order[low];
    const second = order[high];
    if (this.latest(first) < high || this.earliest(second) > low) return false;
    this.save(low, high);
    order[low] = second;
    order[high] = first;
    position[second] = low;
    position[first] = high;
    return true;
  }

  /** Lets the stretch from `from` up to `middle` change places with the one from there up to `to`. No link is checked. */
  rotate(from: number, middle: number, to: number): void {
    const { order, position, saved } = this;
    this.save(from, to - 1);
    for (let at = from; at < to; at++) {
      const source = at + middle - from;
      order[at] = saved[source < to ? source : source - (to - from)];
      position[order[at]] = at;
    }
  }

  /** Moves all the tasks of a job by about the same distance. `jobs` gives each task's, and no link leaves one. */
  slide(jobs: Int32Array, job: number, distance: number): void {
    const { order, position, saved, dragged } = this;
    this.save(0, order.length - 1);
    let count = 0;
    for (let at = 0; at < order.length; at++) if (jobs[order[at]] === job) dragged[count++] = order[at];
    for (let at = 0, next = 0, other = 0; at < order.length; at++) {
      while (other < order.length && jobs[saved[other]] === job) other++;
      const isDue = next < count && (other === order.length || position[dragged[next]] + distance < other);
      order[at] = isDue ? dragged[next++] : saved[other++];
      position[order[at]] = at;
    }
  }

  /** Takes back the last change of the order. */
  undo(): void {
    const { order, position, saved } = this;
    for (let at = this.from; at <= this.to; at++) {
      order[at] = saved[at];
      position[saved[at]] = at;
    }
  }

  /** The first and the last position that a task can take while all others keep their order. */
  earliest(task: number): number {
    const { first, task: linked } = this.shop.predecessors;
    let earliest = 0;
    for (let at = first[task]; at < first[task + 1]; at++) earliest = Math.max(earliest, this.position[linked[at]] + 1);
    return earliest;
  }

  latest(task: number): number {
    const { first, task: linked } = this.shop.successors;
    let latest = this.order.length - 1;
    for (let at = first[task]; at < first[task + 1]; at++) latest = Math.min(latest, this.position[linked[at]] - 1);
    return latest;
  }

  private save(from: number, to: number): void {
    this.from = from;
    this.to = to;
    for (let at = from; at <= to; at++) this.saved[at] = this.order[at];
  }

  private markLinked(task: number, { first, task: linked }: Adjacency): void {
    for (let at = first[task]; at < first[task + 1]; at++) this.taskStamps[linked[at]] = this.stamp;
  }
}
