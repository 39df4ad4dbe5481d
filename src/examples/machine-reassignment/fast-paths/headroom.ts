import type { Cluster } from "../problem.ts";

/** What each machine has left, so that moves need not propose what cannot fit. Most would not. */
export class Headroom {
  readonly initial: Int32Array;
  private readonly width: number;
  /** A row of zeros, then for each process its needs, and the same without the transient ones. */
  private readonly needs: Float64Array;
  /** By machine and resource. A process's initial machine holds its transient needs wherever it runs. */
  private readonly free: Float64Array;
  /** The same, were the machine empty. */
  private readonly most: Float64Array;

  constructor({ resources, machines, processes }: Cluster) {
    const width = resources.length;
    this.width = width;
    this.initial = Int32Array.from(processes, ({ initial }) => initial.index);
    this.needs = new Float64Array((2 * processes.length + 1) * width);
    this.free = Float64Array.from(machines.flatMap(({ capacities }) => capacities));
    for (const [process, { needs, initial }] of processes.entries()) {
      for (let at = 0; at < width; at++) {
        this.needs[(2 * process + 1) * width + at] = needs[at];
        if (resources[at].transient) this.free[initial.index * width + at] -= needs[at];
        else this.needs[(2 * process + 2) * width + at] = needs[at];
      }
    }
    this.most = this.free.slice();
  }

  shift(process: number, from: number, to: number): void {
    if (from >= 0) this.add(from, this.claim(process, from), 1);
    if (to >= 0) this.add(to, this.claim(process, to), -1);
  }

  /** Where the needs start that a process brings to a machine, or frees there. 0 stands for no process. */
  claim(process: number, machine: number): number {
    return (2 * process + (this.initial[process] === machine ? 2 : 1)) * this.width;
  }

  /** Whether a machine has room for one claim or two, when it is rid of one or two others. */
  fits(machine: number, gained: number, lost: number, alsoGained: number, alsoLost: number): boolean {
    const { width, needs, free } = this;
    for (let at = 0; at < width; at++) {
      const more = needs[gained + at] - needs[lost + at] + needs[alsoGained + at] - needs[alsoLost + at];
      if (more > free[machine * width + at] && more > 0) return false;
    }
    return true;
  }

  couldHold(machine: number, process: number): boolean {
    const { width, needs, most } = this;
    const claim = this.claim(process, machine);
    for (let at = 0; at < width; at++) if (needs[claim + at] > most[machine * width + at]) return false;
    return true;
  }

  overfull(machine: number): boolean {
    const { width, free } = this;
    for (let at = 0; at < width; at++) if (free[machine * width + at] < 0) return true;
    return false;
  }

  /** Whether a process that left the machine would free something that it lacks. */
  relieves(machine: number, process: number): boolean {
    const { width, needs, free } = this;
    const claim = this.claim(process, machine);
    for (let at = 0; at < width; at++) if (free[machine * width + at] < 0 && needs[claim + at] > 0) return true;
    return false;
  }

  private add(machine: number, claim: number, sign: number): void {
    const { width, needs, free } = this;
    for (let at = 0; at < width; at++) free[machine * width + at] += sign * needs[claim + at];
  }
}
