import type { Account, Ledger, Move } from "../../engine/index.ts";
import type { Cluster } from "./problem.ts";

// The numbers of one machine and resource lie side by side, and so do a machine's penalties.
const [USED, HELD, CAPACITY, SAFETY] = [0, 1, 2, 3];
const [OVERFULL, TRANSIENT, LOAD, BALANCE] = [0, 1, 2, 3];

export const MOST_PREVIEWED = 4;

/** The rules about resources, machine by machine. */
export class Loads {
  private readonly width: number;
  private readonly needs: Float64Array;
  private readonly initial: Int32Array;
  private readonly cells: Float64Array;
  private readonly transient: Uint8Array;
  private readonly loadWeights: Float64Array;
  private readonly balances: Cluster["balances"];
  private readonly accounts: readonly Account[];
  /** By machine and rule: what has been posted. */
  private readonly posted: Float64Array;
  private readonly found = new Float64Array(4);
  private readonly free: Float64Array;
  /** The processes that a preview adds to the machine in hand or takes from it: where their needs start, and the signs. */
  private readonly starts = new Int32Array(MOST_PREVIEWED);
  private readonly usedSigns = new Int32Array(MOST_PREVIEWED);
  private readonly heldSigns = new Int32Array(MOST_PREVIEWED);
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;
  private touchedCount = 0;

  constructor(
    private readonly ledger: Ledger,
    { resources, machines, processes, balances }: Cluster,
  ) {
    const width = resources.length;
    this.width = width;
    this.needs = new Float64Array(processes.length * width);
    for (const [process, { needs }] of processes.entries()) this.needs.set(needs, process * width);
    this.initial = Int32Array.from(processes, ({ initial }) => initial.index);
    this.cells = new Float64Array(machines.length * width * 4);
    for (const { index, capacities, safetyCapacities } of machines) {
      for (let at = 0; at < width; at++) {
        this.cells[(index * width + at) * 4 + CAPACITY] = capacities[at];
        this.cells[(index * width + at) * 4 + SAFETY] = safetyCapacities[at];
      }
    }
    this.transient = Uint8Array.from(resources, ({ transient }) => Number(transient));
    this.loadWeights = Float64Array.from(resources, ({ loadWeight }) => loadWeight);
    this.balances = balances;
    this.accounts = ["capacity", "transient-usage", "load", "balance"].map((rule) => ledger.account(rule));
    this.posted = new Float64Array(machines.length * 4);
    this.free = new Float64Array(width);
    this.touched = new Int32Array(machines.length);
    this.isTouched = new Uint8Array(machines.length);
  }

  clear(): void {
    for (let cell = 0; cell < this.cells.length; cell += 4) this.cells.fill(0, cell + USED, cell + CAPACITY);
    this.posted.fill(0);
    for (let machine = 0; machine < this.touched.length; machine++) this.touch(machine);
  }

  /** Either machine may be -1. */
  shift(process: number, from: number, to: number): void {
    const home = this.initial[process];
    if (from >= 0) this.add(process, from, USED, -1);
    if (to >= 0) this.add(process, to, USED, 1);
    const leaving = away(to, home) - away(from, home);
    if (leaving !== 0) this.add(process, home, HELD, leaving);
  }

  settle(): void {
    const { posted, found } = this;
    for (let at = 0; at < this.touchedCount; at++) {
      const machine = this.touched[at];
      this.measure(machine, 0);
      this.post(machine);
      for (let rule = 0; rule < 4; rule++) posted[machine * 4 + rule] = found[rule];
    }
    this.untouch();
  }

  /** A quick look for a process without a machine: it does not fit here, and no gain within `limit` could pay for that. */
  hopeless(process: number, machine: number, limit: number): boolean {
    const { width, needs, cells, transient, posted, accounts } = this;
    let lacking = 0;
    for (let at = 0, cell = machine * width * 4; at < width && lacking <= 0; at++, cell += 4) {
      const taken = cells[cell + USED] + transient[at] * cells[cell + HELD];
      lacking = taken + needs[process * width + at] - cells[cell + CAPACITY];
    }
    if (lacking <= 0) return false;
    let least = this.ledger.loss + lacking * Math.min(accounts[OVERFULL].price(), accounts[TRANSIENT].price());
    for (let rule = 0; rule < 4; rule++) least -= posted[machine * 4 + rule] * accounts[rule].price();
    return least > limit;
  }

  /** Posts what the pending changes cost. */
  preview(move: Move, machines: Int32Array): void {
    const { size, entities, values } = move;
    for (let change = 0; change < size; change++) {
      const from = machines[entities[change]];
      const to = values[change];
      if (from >= 0) this.touch(from);
      if (to >= 0) this.touch(to);
      if (from < 0 || to < 0) this.touch(this.initial[entities[change]]);
    }
    for (let at = 0; at < this.touchedCount; at++) {
      this.measure(this.touched[at], this.gather(move, machines, this.touched[at]));
      this.post(this.touched[at]);
    }
    this.untouch();
  }

  private gather({ size, entities, values }: Move, machines: Int32Array, machine: number): number {
    let terms = 0;
    for (let change = 0; change < size; change++) {
      const process = entities[change];
      const from = machines[process];
      const to = values[change];
      const used = to === machine ? 1 : from === machine ? -1 : 0;
      const held = this.initial[process] === machine ? away(to, machine) - away(from, machine) : 0;
      if (used === 0 && held === 0) continue;
      this.starts[terms] = process * this.width;
      this.usedSigns[terms] = used;
      this.heldSigns[terms++] = held;
    }
    return terms;
  }

  /** Finds a machine's penalties with the gathered terms. */
  private measure(machine: number, terms: number): void {
    const { width, cells, needs, starts, usedSigns, heldSigns, transient, loadWeights, free, found, balances } = this;
    let overfull = 0;
    let lacking = 0;
    let load = 0;
    for (let at = 0, cell = machine * width * 4; at < width; at++, cell += 4) {
      let used = cells[cell + USED];
      let held = cells[cell + HELD];
      for (let term = 0; term < terms; term++) {
        const need = needs[starts[term] + at];
        used += usedSigns[term] * need;
        held += heldSigns[term] * need;
      }
      const room = cells[cell + CAPACITY] - used;
      const short = transient[at] * held - room;
      if (short > 0) {
        lacking += short;
        if (room < 0) overfull -= room;
      }
      // Half of x + |x| is max(0, x) without a branch, which would be guessed wrong half the time.
      const excess = used - cells[cell + SAFETY];
      load += loadWeights[at] * (excess + Math.abs(excess)) * 0.5;
      free[at] = room;
    }
    let imbalance = 0;
    for (let rule = 0; rule < balances.length; rule++) {
      const { first, second, ratio, weight } = balances[rule];
      imbalance += weight * Math.max(0, ratio * free[first] - free[second]);
    }
    found[OVERFULL] = overfull;
    found[TRANSIENT] = lacking - overfull;
    found[LOAD] = load;
    found[BALANCE] = imbalance;
  }

  private post(machine: number): void {
    for (let rule = 0; rule < 4; rule++) this.accounts[rule].post(this.found[rule] - this.posted[machine * 4 + rule]);
  }

  private add(process: number, machine: number, kind: number, sign: number): void {
    const { width, cells, needs } = this;
    for (let at = 0; at < width; at++) cells[(machine * width + at) * 4 + kind] += sign * needs[process * width + at];
    this.touch(machine);
  }

  private touch(machine: number): void {
    if (this.isTouched[machine] === 0) this.touched[this.touchedCount++] = machine;
    this.isTouched[machine] = 1;
  }

  private untouch(): void {
    while (this.touchedCount > 0) this.isTouched[this.touched[--this.touchedCount]] = 0;
  }
}

/** 1 if a process on this machine has moved. */
export const away = (machine: number, initial: number): number => (machine >= 0 && machine !== initial ? 1 : 0);
