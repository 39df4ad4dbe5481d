import type { Account, Ledger } from "../../engine/index.ts";
import { away } from "./loads.ts";
import type { Cluster } from "./problem.ts";

const [CONFLICT, SPREAD, DEPENDENCY, MOST_MOVED] = [0, 1, 2, 3];

/** The rules about services. Its counts can run ahead of the ledger, and go back without it ever knowing. */
export class Services {
  /** By process: the machine that the counts have it on. */
  readonly machines: Int32Array;
  private readonly accounts: readonly Account[];
  /** By rule. */
  private readonly penalties = new Float64Array(4);
  private readonly posted = new Float64Array(4);
  private readonly initial: Int32Array;
  private readonly serviceOf: Int32Array;
  private readonly locationOf: Int32Array;
  private readonly neighborhoodOf: Int32Array;
  private readonly neighborhoods: number;
  private readonly members: number[][];
  private readonly needed: (readonly number[])[];
  private readonly dependents: number[][];
  private readonly spreads: Int32Array;
  /** By service: how many locations it is short of, or less than none. */
  private readonly missing: Int32Array;
  /** Processes by service and neighborhood. */
  private readonly present: Int32Array;
  private readonly movedOf: Int32Array;
  /** How many services have each number of moved processes. */
  private readonly histogram: Int32Array;

  constructor(ledger: Ledger, { machines, services, processes }: Cluster) {
    this.accounts = ["conflict", "spread", "dependency", "service-move"].map((rule) => ledger.account(rule));
    this.machines = new Int32Array(processes.length);
    this.initial = Int32Array.from(processes, ({ initial }) => initial.index);
    this.serviceOf = Int32Array.from(processes, ({ service }) => service.index);
    const locations = [...new Set(machines.map(({ location }) => location))];
    this.locationOf = Int32Array.from(machines, ({ location }) => locations.indexOf(location));
    const neighborhoods = neighborhoodsOf(machines);
    this.neighborhoodOf = Int32Array.from(machines, ({ neighborhood }) => neighborhoods.indexOf(neighborhood));
    this.neighborhoods = neighborhoods.length;
    this.members = services.map(() => []);
    for (const [process, service] of this.serviceOf.entries()) this.members[service].push(process);
    // A service that depends on itself is always satisfied.
    this.needed = services.map(({ index, dependsOn }) => dependsOn.filter((other) => other !== index));
    this.dependents = services.map(() => []);
    for (const [index, needed] of this.needed.entries()) for (const other of needed) this.dependents[other].push(index);
    this.spreads = Int32Array.from(services, ({ spread }) => spread);
    this.missing = new Int32Array(services.length);
    this.present = new Int32Array(services.length * this.neighborhoods);
    this.movedOf = new Int32Array(services.length);
    this.histogram = new Int32Array(processes.length + 1);
  }

  clear(): void {
    for (const counts of [this.penalties, this.posted, this.present, this.movedOf, this.histogram]) counts.fill(0);
    this.machines.fill(-1);
    this.missing.set(this.spreads);
    this.penalties[SPREAD] = this.spreads.reduce((sum, spread) => sum + spread, 0);
  }

  /** The machine may be -1. */
  shift(process: number, to: number): void {
    const { neighborhoodOf } = this;
    const from = this.machines[process];
    const service = this.serviceOf[process];
    this.machines[process] = -1;
    this.meetSiblings(service, from, to);
    this.machines[process] = to;
    if (from < 0 || to < 0 || neighborhoodOf[from] !== neighborhoodOf[to]) {
      if (from >= 0) this.countIn(service, neighborhoodOf[from], -1);
      if (to >= 0) this.countIn(service, neighborhoodOf[to], 1);
    }
    const leaving = away(to, this.initial[process]) - away(from, this.initial[process]);
    if (leaving !== 0) this.countMoved(service, leaving);
  }

  /** Posts what has changed since the last `settle`. */
  post(): void {
    for (let rule = 0; rule < 4; rule++) this.accounts[rule].post(this.penalties[rule] - this.posted[rule]);
  }

  settle(): void {
    this.post();
    for (let rule = 0; rule < 4; rule++) this.posted[rule] = this.penalties[rule];
  }

  /** The most that moving this many processes can win back. */
  refundable(processes: number): number {
    const { accounts, penalties } = this;
    let loss = processes * accounts[MOST_MOVED].price();
    for (let rule = 0; rule < MOST_MOVED; rule++)
      if (penalties[rule] > 0) loss += penalties[rule] * accounts[rule].price();
    return loss;
  }

  // A table of services by machines would not fit in memory, and few moves get this far.
  private meetSiblings(service: number, from: number, to: number): void {
    const { machines, locationOf, penalties, missing } = this;
    const siblings = this.members[service];
    const left = from < 0 ? -1 : locationOf[from];
    const entered = to < 0 ? -1 : locationOf[to];
    let lost = from < 0 ? 0 : 1;
    let gained = to < 0 ? 0 : 1;
    for (let at = 0; at < siblings.length; at++) {
      const machine = machines[siblings[at]];
      if (machine < 0) continue;
      if (machine === from) penalties[CONFLICT]--;
      if (machine === to) penalties[CONFLICT]++;
      if (locationOf[machine] === left) lost = 0;
      if (locationOf[machine] === entered) gained = 0;
    }
    penalties[SPREAD] -= Math.max(0, missing[service]);
    missing[service] += lost - gained;
    penalties[SPREAD] += Math.max(0, missing[service]);
  }

  private countIn(service: number, neighborhood: number, sign: number): void {
    const { present, neighborhoods } = this;
    const needed = this.needed[service];
    let unmet = 0;
    for (let at = 0; at < needed.length; at++) if (present[needed[at] * neighborhoods + neighborhood] === 0) unmet++;
    const cell = service * neighborhoods + neighborhood;
    const others = sign > 0 ? present[cell]++ : --present[cell];
    if (others === 0) {
      const dependents = this.dependents[service];
      for (let at = 0; at < dependents.length; at++) unmet -= present[dependents[at] * neighborhoods + neighborhood];
    }
    this.penalties[DEPENDENCY] += sign * unmet;
  }

  private countMoved(service: number, sign: number): void {
    const { histogram, penalties } = this;
    const before = this.movedOf[service];
    this.movedOf[service] = before + sign;
    histogram[before]--;
    histogram[before + sign]++;
    if (before === penalties[MOST_MOVED] && (sign > 0 || histogram[before] === 0)) penalties[MOST_MOVED] += sign;
  }
}

export const neighborhoodsOf = (machines: Cluster["machines"]): number[] => [
  ...new Set(machines.map(({ neighborhood }) => neighborhood)),
];
