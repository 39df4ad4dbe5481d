import { grown } from "../arrays.ts";
import type { Snapshot } from "../model/scored.ts";
import { Signal } from "../model/signal.ts";
import type { Director } from "./director.ts";

/** A plan to come back to, such as the best so far. Saving and restoring copy only what has changed in between. */
export class KeptPlan {
  readonly levels: Float64Array;
  readonly totals: Float64Array;
  unassigned = 0;
  private readonly values: Int32Array[];
  private readonly lists: Int32Array[][];
  private readonly lengths: Int32Array[];
  private readonly changedEntities: Signal[];
  private readonly changedOwners: Signal[];

  constructor(private readonly director: Director) {
    const { plan, ledger } = director;
    const watch = (watchers: Signal[], size: number): Signal => watchers[watchers.push(new Signal(size)) - 1];
    this.levels = ledger.levels.slice();
    this.totals = ledger.totals.slice();
    this.unassigned = director.unassigned;
    this.values = plan.basics.map(({ values }) => values.slice());
    this.lists = plan.lists.map(({ lists }) => lists.map((list) => list.slice()));
    this.lengths = plan.lists.map(({ lengths }) => lengths.slice());
    this.changedEntities = plan.basics.map(({ watchers, entities }) => watch(watchers, entities.size));
    this.changedOwners = plan.lists.map(({ watchers, owners }) => watch(watchers, owners.size));
  }

  /** Positive when the working plan is better than this one. */
  lead(): number {
    const { ledger, unassigned } = this.director;
    return this.unassigned - unassigned || ledger.scoring.compare(ledger.levels, this.levels);
  }

  save(): void {
    const { plan, ledger } = this.director;
    for (let level = 0; level < ledger.levels.length; level++) this.levels[level] = ledger.levels[level];
    for (let rule = 0; rule < ledger.totals.length; rule++) this.totals[rule] = ledger.totals[rule];
    this.unassigned = this.director.unassigned;
    for (const { id, values } of plan.basics) {
      const changed = this.changedEntities[id];
      for (let at = 0; at < changed.count; at++) this.values[id][changed.rows[at]] = values[changed.rows[at]];
      changed.clear();
    }
    for (const variable of plan.lists) {
      const changed = this.changedOwners[variable.id];
      const kept = this.lists[variable.id];
      for (let at = 0; at < changed.count; at++) {
        const owner = changed.rows[at];
        const list = variable.lists[owner];
        if (kept[owner].length < list.length) kept[owner] = grown(kept[owner], list.length);
        kept[owner].set(list);
        this.lengths[variable.id][owner] = variable.lengths[owner];
      }
      changed.clear();
    }
  }

  restore(): void {
    const { director } = this;
    director.forcing = true;
    for (const variable of director.plan.basics) {
      const { rows, count } = this.changedEntities[variable.id];
      for (let at = 0; at < count; at++) director.set(variable, rows[at], this.values[variable.id][rows[at]]);
    }
    for (const variable of director.plan.lists) {
      const { rows, count } = this.changedOwners[variable.id];
      for (const owner of rows.subarray(0, count)) director.refill(variable, owner, this.contents(variable.id, owner));
    }
    director.keep();
    director.forcing = false;
    for (const changed of [...this.changedEntities, ...this.changedOwners]) changed.clear();
  }

  /** Stops following the working plan. */
  release(): void {
    const { basics, lists } = this.director.plan;
    const changes = [...this.changedEntities, ...this.changedOwners];
    for (const [at, { watchers }] of [...basics, ...lists].entries()) watchers.splice(watchers.indexOf(changes[at]), 1);
  }

  snapshot(): Snapshot {
    const { basics, lists } = this.director.plan;
    return {
      values: Object.fromEntries(basics.map(({ key, id }) => [key, this.values[id].slice()])),
      lists: Object.fromEntries(
        lists.map(({ key, id }) => [key, this.lists[id].map((_, owner) => this.contents(id, owner).slice())]),
      ),
    };
  }

  private contents(variable: number, owner: number): Int32Array {
    return this.lists[variable][owner].subarray(0, this.lengths[variable][owner]);
  }
}
