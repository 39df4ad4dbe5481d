import type { Move, Variable } from "../../../engine/index.ts";
import { total } from "../../shared/sums.ts";
import type { Cluster } from "../problem.ts";

/**
 * Leaving the initial machine must gain this many temperatures, for a process of the mean transient size. Otherwise
 * processes wander off while it is hot: few find their way back, and the transient resources that they hold twice
 * leave no room for the moves that matter.
 */
const HOMESICKNESS = 3;
/** Smaller processes count as this size. They hold little twice, but each stray one still pays its move costs. */
const LEAST_SIZE = 0.75;

/** Prices load, balance and move costs, at a fraction of the cost of scoring a move. */
export class Estimate {
  private readonly width: number;
  /** Weighted needs by process, and by machine the use beyond safety, or less than none. A balance is one more column. */
  private readonly needs: Float64Array;
  private readonly excess: Float64Array;
  /** By process: the most that moving it again can save in move costs. */
  private readonly refunds: Float64Array;
  private readonly initial: Int32Array;
  private readonly machines: Int32Array;
  private readonly homesickness: Float64Array;
  /** The mean of the limits that annealing draws. */
  private temperature = 0;

  constructor(
    private readonly move: Move,
    machine: Variable,
    cluster: Cluster,
  ) {
    const { resources, machines, processes, balances } = cluster;
    const [ofLoad, ofBalance, ofProcess, ofService, ofMachine] = [
      "load",
      "balance",
      "process-move",
      "service-move",
      "machine-move",
    ].map((rule) => move.weight(rule));
    const columns = (loads: readonly number[], uses: readonly number[]): number[] => [
      ...loads.map((amount, at) => amount * resources[at].loadWeight * ofLoad),
      ...balances.map(({ first, second, ratio, weight }) => (uses[second] - ratio * uses[first]) * weight * ofBalance),
    ];
    const width = resources.length + balances.length;
    this.width = width;
    this.needs = new Float64Array(processes.length * width);
    for (const [process, { needs }] of processes.entries()) this.needs.set(columns(needs, needs), process * width);
    this.excess = Float64Array.from(
      machines.flatMap((each) => columns(each.safetyCapacities, each.capacities)),
      (safe) => -safe,
    );
    this.refunds = new Float64Array(processes.length);
    this.initial = Int32Array.from(processes, ({ initial }) => initial.index);
    this.machines = machine.values;
    this.homesickness = transientSizesOf(cluster).map((size) => HOMESICKNESS * Math.max(LEAST_SIZE, size));
    move.follow(machine, (process, from, to) => {
      this.shift(process, from, to);
      const { initial, moveCost } = processes[process];
      const moved = to === initial.index ? 0 : ofProcess * moveCost + ofService;
      this.refunds[process] = to < 0 ? 0 : moved + ofMachine * initial.moveCosts[to];
    });
  }

  /** Either machine may be -1. */
  shift(process: number, from: number, to: number): void {
    const { width, needs, excess } = this;
    for (let at = 0; at < width; at++) {
      if (from >= 0) excess[from * width + at] -= needs[process * width + at];
      if (to >= 0) excess[to * width + at] += needs[process * width + at];
    }
  }

  /** What a machine's load and balance would cost more with a process (`sign` 1) or without it (-1). */
  burden(process: number, machine: number, sign: number): number {
    const { width, needs, excess } = this;
    let twice = 0;
    for (let at = 0; at < width; at++) {
      const amount = sign * needs[process * width + at];
      const now = excess[machine * width + at];
      twice += Math.abs(now + amount) - Math.abs(now) + amount;
    }
    return twice / 2;
  }

  /** The least that sending a process to a machine costs besides, homesickness included. */
  fare(process: number, to: number): number {
    return this.leaving(process, to) * this.temperature - this.refunds[process];
  }

  /** Whether it is in vain to send `process` to a machine, in exchange for `other` or for -1. */
  refuses(process: number, to: number, other: number): boolean {
    const { width, needs, excess, refunds } = this;
    const { limit, progress } = this.move;
    // Other acceptors may be on their way out of an infeasible plan, which is worth any load.
    if (progress === 0 || limit === Number.POSITIVE_INFINITY) return false;
    this.temperature += (limit - this.temperature) / 64;
    const from = this.machines[process];
    let twice = 0;
    for (let at = 0; at < width; at++) {
      const amount = needs[process * width + at] - (other < 0 ? 0 : needs[other * width + at]);
      const here = excess[from * width + at];
      const there = excess[to * width + at];
      // max(0, x) is half of x + |x|, and the x's cancel. That needs no branch.
      twice += Math.abs(here - amount) - Math.abs(here) + Math.abs(there + amount) - Math.abs(there);
    }
    let leaving = this.leaving(process, to);
    let refund = refunds[process];
    if (other >= 0) {
      leaving += this.leaving(other, from);
      refund += refunds[other];
    }
    return twice / 2 - refund + Math.max(0, leaving) * this.temperature > limit;
  }

  /** The homesickness that going to a machine adds, in temperatures. Going home takes it away. */
  private leaving(process: number, to: number): number {
    const home = this.initial[process];
    return (Number(this.machines[process] === home) - Number(to === home)) * this.homesickness[process];
  }
}

/** By process: how much it needs of the transient resources, where 1 is the mean. Without any, all get 1. */
function transientSizesOf({ resources, processes }: Cluster): Float64Array {
  const totals = resources.map(({ transient }, at) => (transient ? total(processes, ({ needs }) => needs[at]) : 0));
  const kinds = totals.filter((all) => all > 0).length;
  return Float64Array.from(processes, ({ needs }) =>
    kinds === 0
      ? 1
      : (processes.length / kinds) * needs.reduce((sum, need, at) => sum + (totals[at] && need / totals[at]), 0),
  );
}
