import type { Move, Variable } from "../../engine/index.ts";
import type { Cluster } from "./problem.ts";

/**
 * Leaving the initial machine must gain this many temperatures. Otherwise small processes wander off while it is hot,
 * and the transient resources that they hold twice leave no room for the moves that matter.
 */
const HOMESICKNESS = 2;

/** Drops moves that fit but would overload machines, at a fraction of the cost of scoring them. */
export class Estimate {
  private readonly width: number;
  /** Weighted: by process and resource the need, and by machine and resource the use beyond safety, or less than none. */
  private readonly needs: Float64Array;
  private readonly excess: Float64Array;
  /** By process: the most that moving it again can save in move costs. */
  private readonly refunds: Float64Array;
  private readonly initial: Int32Array;
  private readonly machines: Int32Array;
  private readonly applies: boolean;
  private readonly homesickness: number;
  /** The mean of the limits that annealing draws. */
  private temperature = 0;

  constructor(
    private readonly move: Move,
    machine: Variable,
    { resources, machines, processes, balances }: Cluster,
  ) {
    const weights = resources.map(({ loadWeight }) => loadWeight * move.weight("load"));
    const weigh = (amounts: readonly number[]): number[] => amounts.map((amount, at) => amount * weights[at]);
    const [ofProcess, ofService, ofMachine] = ["process", "service", "machine"].map((kind) =>
      move.weight(`${kind}-move`),
    );
    const width = resources.length;
    this.width = width;
    this.needs = new Float64Array(processes.length * width);
    for (const [process, { needs }] of processes.entries()) this.needs.set(weigh(needs), process * width);
    this.excess = Float64Array.from(
      machines.flatMap((each) => weigh(each.safetyCapacities)),
      (safe) => -safe,
    );
    this.refunds = new Float64Array(processes.length);
    this.initial = Int32Array.from(processes, ({ initial }) => initial.index);
    this.machines = machine.values;
    // A gain in balance can pay for any load.
    this.applies = balances.length === 0 || move.weight("balance") === 0;
    this.homesickness = resources.some(({ transient }) => transient) ? HOMESICKNESS : 0;
    move.follow(machine, (process, from, to) => {
      for (let at = 0; at < width; at++) {
        if (from >= 0) this.excess[from * width + at] -= this.needs[process * width + at];
        if (to >= 0) this.excess[to * width + at] += this.needs[process * width + at];
      }
      const { initial, moveCost } = processes[process];
      const moved = to === initial.index ? 0 : ofProcess * moveCost + ofService;
      this.refunds[process] = to < 0 ? 0 : moved + ofMachine * initial.moveCosts[to];
    });
  }

  /** Whether it is in vain to send `process` to a machine, in exchange for `other` or for -1. */
  refuses(process: number, to: number, other: number): boolean {
    const { width, needs, excess, initial, refunds } = this;
    const { limit, progress } = this.move;
    // Other acceptors may be on their way out of an infeasible plan, which is worth any load.
    if (!this.applies || progress === 0 || limit === Number.POSITIVE_INFINITY) return false;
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
    let leaving = Number(from === initial[process]) - Number(to === initial[process]);
    let refund = refunds[process];
    if (other >= 0) {
      leaving += Number(to === initial[other]) - Number(from === initial[other]);
      refund += refunds[other];
    }
    return twice / 2 - refund + Math.max(0, leaving) * this.homesickness * this.temperature > limit;
  }
}
