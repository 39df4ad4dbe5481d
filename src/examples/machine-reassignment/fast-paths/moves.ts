import type { Holders, Move, Variable } from "../../../engine/index.ts";
import type { Cluster } from "../problem.ts";
import { Estimate } from "./estimate.ts";
import { Eviction } from "./eviction.ts";
import { Headroom } from "./headroom.ts";

/** Processes this close in the order of size count as alike. */
const ALIKE = 50;
/** How many partners a draw looks at before it gives up. */
const TRIES = 8;
const LAST_EVICTION = 0.7;

/** Moves that keep within capacity. Each draws a process, and then machines or partners until it fits. */
export class FittingMoves {
  private readonly headroom: Headroom;
  private readonly estimate: Estimate;
  private readonly eviction: Eviction;
  private readonly holders: Holders;
  private readonly largestFirst: Int32Array;

  constructor(
    private readonly move: Move,
    private readonly machine: Variable,
    cluster: Cluster,
    sizes: Float64Array,
  ) {
    this.headroom = new Headroom(cluster);
    move.follow(machine, (process, from, to) => this.headroom.shift(process, from, to));
    this.estimate = new Estimate(move, machine, cluster);
    this.eviction = new Eviction(move, machine, cluster, this.headroom, this.estimate);
    this.holders = move.holders(machine);
    this.largestFirst = Int32Array.from(sizes.keys()).sort((a, b) => sizes[b] - sizes[a] || a - b);
  }

  /** A process goes to another machine. */
  readonly shift = (): boolean => {
    const process = this.largestFirst[this.drawRank()];
    for (let tries = 0; tries < TRIES; tries++) {
      if (this.send(process, this.move.random.below(this.machine.size))) return true;
    }
    return false;
  };

  /** Two processes trade machines. Half the time they are alike in size. */
  readonly exchange = (): boolean => {
    const { largestFirst } = this;
    const { random } = this.move;
    const rank = this.drawRank();
    const reach = random.below(2) === 0 ? ALIKE : largestFirst.length;
    const first = Math.max(0, rank - reach);
    const count = Math.min(largestFirst.length, rank + reach + 1) - first;
    for (let tries = 0; tries < TRIES; tries++) {
      if (this.trade(largestFirst[rank], largestFirst[first + random.below(count)])) return true;
    }
    return false;
  };

  /** A process trades machines with two others. */
  readonly oneForTwo = (): boolean => {
    const { move, machine, holders, headroom } = this;
    const { random } = move;
    const process = this.largestFirst[this.drawRank()];
    const from = machine.values[process];
    const to = random.below(machine.size);
    const count = holders.count(to);
    if (count < 2 || from < 0 || to === from) return false;
    const [arriving, leaving] = [headroom.claim(process, to), headroom.claim(process, from)];
    for (let tries = 0; tries < TRIES; tries++) {
      const a = holders.at(to, random.below(count));
      const b = holders.at(to, random.below(count));
      if (a === b || !headroom.fits(to, arriving, headroom.claim(a, to), 0, headroom.claim(b, to))) continue;
      if (!headroom.fits(from, headroom.claim(a, from), leaving, headroom.claim(b, from), 0)) continue;
      move.set(machine, process, to);
      move.set(machine, a, from);
      move.set(machine, b, from);
      return true;
    }
    return false;
  };

  /** A process goes back to its initial machine, alone or in exchange for one that is there. */
  readonly goHome = (): boolean => {
    const { holders } = this;
    const { random } = this.move;
    const { initial } = this.headroom;
    const process = random.below(initial.length);
    const home = initial[process];
    if (this.machine.values[process] === home) return false;
    if (random.below(2) === 0 && this.send(process, home)) return true;
    const count = holders.count(home);
    for (let tries = Math.min(count, TRIES); tries > 0; tries--) {
      if (this.trade(process, holders.at(home, random.below(count)))) return true;
    }
    return false;
  };

  /** A large process takes the place of several. */
  readonly makeRoom = (): boolean => {
    const { random, progress } = this.move;
    // Late in a run it seldom pays, and it is slow.
    if (progress > LAST_EVICTION && random.below(8) > 0) return false;
    let process = 0;
    // One that costs no load where it is has little to gain.
    for (let tries = 0; tries < TRIES; tries++) {
      const share = random.next();
      process = this.largestFirst[(this.largestFirst.length * share * share * share) | 0];
      const from = this.machine.values[process];
      if (from >= 0 && this.estimate.burden(process, from, -1) < 0) break;
    }
    return this.eviction.force(process, random.below(this.machine.size));
  };

  /** Half the draws favour the large processes, which decide the load. */
  private drawRank(): number {
    const { random } = this.move;
    const share = random.next();
    return (this.largestFirst.length * (random.bits() & 1 ? share : share * share * share)) | 0;
  }

  private send(process: number, to: number): boolean {
    const { machine, headroom } = this;
    if (to === machine.values[process] || !headroom.fits(to, headroom.claim(process, to), 0, 0, 0)) return false;
    if (this.estimate.refuses(process, to, -1)) return this.move.abandon();
    this.move.set(machine, process, to);
    return true;
  }

  private trade(a: number, b: number): boolean {
    const { move, machine, headroom } = this;
    const ofA = machine.values[a];
    const ofB = machine.values[b];
    if (ofA === ofB || ofA < 0 || ofB < 0) return false;
    if (!headroom.fits(ofB, headroom.claim(a, ofB), headroom.claim(b, ofB), 0, 0)) return false;
    if (!headroom.fits(ofA, headroom.claim(b, ofA), headroom.claim(a, ofA), 0, 0)) return false;
    if (this.estimate.refuses(a, ofB, b)) return move.abandon();
    move.set(machine, a, ofB);
    move.set(machine, b, ofA);
    return true;
  }
}
