import type { Holders, Move, Variable } from "../../../engine/index.ts";
import type { Cluster } from "../problem.ts";
import type { Estimate } from "./estimate.ts";
import type { Headroom } from "./headroom.ts";

const MOST_EVICTED = 8;
/** How many of the machine's processes are considered, and how many machines for each. */
const CONSIDERED = 12;
const SAMPLE = 10;

/**
 * Forces a process onto a machine, and sends others away until it fits and the move can pass: the "big process" move
 * of Gavranović and Buljubašić (2012). It is worked out on the estimates, so that only a promising one is scored.
 */
export class Eviction {
  private readonly holders: Holders;
  private readonly serviceOf: Int32Array;
  private readonly moved = new Int32Array(MOST_EVICTED + 1);
  private readonly targets = new Int32Array(MOST_EVICTED + 1);
  private length = 0;
  private loss = 0;

  constructor(
    private readonly move: Move,
    private readonly machine: Variable,
    { processes }: Cluster,
    private readonly headroom: Headroom,
    private readonly estimate: Estimate,
  ) {
    this.holders = move.holders(machine);
    this.serviceOf = Int32Array.from(processes, ({ service }) => service.index);
  }

  force(process: number, to: number): boolean {
    const { move, machine, holders, headroom, estimate, moved, targets } = this;
    const from = machine.values[process];
    if (from < 0 || from === to || !headroom.couldHold(to, process)) return false;
    this.length = 0;
    this.loss = 0;
    const sibling = this.siblingOn(to, process);
    const count = holders.count(to);
    this.send(process, to, estimate.burden(process, from, -1) + this.arrival(process, to));
    let settled = sibling < 0 || this.evict(sibling, from, Number.POSITIVE_INFINITY);
    const start = move.random.below(count);
    for (let tried = 0, left = Math.min(count, CONSIDERED); settled; tried++) {
      const crowded = headroom.overfull(to);
      if (!crowded && this.loss <= move.limit) break;
      settled = tried < left && this.length <= MOST_EVICTED;
      if (!settled) break;
      const other = holders.at(to, (start + tried) % count);
      if (other !== sibling)
        this.evict(other, from, crowded && headroom.relieves(to, other) ? Number.POSITIVE_INFINITY : 0);
    }
    move.spend(this.length * SAMPLE);
    for (let at = 0; at < this.length; at++) {
      headroom.shift(moved[at], targets[at], machine.values[moved[at]]);
      estimate.shift(moved[at], targets[at], machine.values[moved[at]]);
      if (settled) move.set(machine, moved[at], targets[at]);
    }
    return settled || move.abandon();
  }

  /** Sends a process to the best of the vacated machine, its initial one and some others, if that costs under `most`. */
  private evict(process: number, vacated: number, most: number): boolean {
    const { machine, headroom } = this;
    const from = machine.values[process];
    const saved = this.estimate.burden(process, from, -1);
    let least = most;
    let best = -1;
    for (let tried = -2; tried < SAMPLE; tried++) {
      const to = tried >= 0 ? this.move.random.below(machine.size) : tried === -1 ? vacated : headroom.initial[process];
      if (to === from || !headroom.fits(to, headroom.claim(process, to), 0, 0, 0)) continue;
      const loss = saved + this.arrival(process, to);
      if (loss >= least || this.siblingOn(to, process) >= 0) continue;
      least = loss;
      best = to;
    }
    if (best >= 0) this.send(process, best, least);
    return best >= 0;
  }

  private arrival(process: number, to: number): number {
    return this.estimate.burden(process, to, 1) + this.estimate.fare(process, to);
  }

  private send(process: number, to: number, loss: number): void {
    const from = this.machine.values[process];
    this.headroom.shift(process, from, to);
    this.estimate.shift(process, from, to);
    this.moved[this.length] = process;
    this.targets[this.length++] = to;
    this.loss += loss;
  }

  /** The process of the same service on a machine, or -1. The one being forced has left its own. */
  private siblingOn(machine: number, process: number): number {
    const { holders, serviceOf } = this;
    for (let place = holders.count(machine) - 1; place >= 0; place--) {
      const other = holders.at(machine, place);
      if (serviceOf[other] === serviceOf[process] && (this.length === 0 || other !== this.moved[0])) return other;
    }
    return -1;
  }
}
