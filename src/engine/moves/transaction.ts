import type { Calculator } from "../builder/calculator.ts";
import type { BasicVariable } from "../model/basic-variable.ts";
import type { EntitySet } from "../model/entity-set.ts";
import type { Lists } from "../model/list-variable.ts";
import type { WorkingPlan } from "../model/working-plan.ts";
import { Changes } from "./changes.ts";
import type { PendingMove } from "./pending-move.ts";
import { Splices } from "./splices.ts";

/** Makes a move's changes on the working plan, and remembers how to undo them until they are kept. It scores nothing. */
export class Transaction {
  private readonly undoing = new Changes();
  private readonly unsplicing = new Splices();
  private readonly spelt = new Splices();

  constructor(
    private readonly plan: WorkingPlan,
    private readonly calculator: Calculator | undefined,
  ) {}

  /** How many changes to basic variables it has made. */
  get changes(): number {
    return this.undoing.size;
  }

  get splices(): number {
    return this.unsplicing.count;
  }

  /** Some changes have been made since the last step. */
  get open(): boolean {
    return this.undoing.size > 0 || this.unsplicing.count > 0;
  }

  /** Makes the pending changes, and returns the work that took. */
  make(move: PendingMove): number {
    const { plan, calculator, spelt } = this;
    const { size, rewrites } = move;
    if (size > 0) move.perform(plan.basics, this.undoing, calculator);
    if (rewrites.count === 0) return size;
    rewrites.spell(spelt);
    return size + spelt.perform(0, plan.lists, this.unsplicing, calculator);
  }

  /** Goes back to when it had made so many changes, splices and derived values. Returns the work that took. */
  revert(changes: number, splices: number, derived: number): number {
    const { plan, calculator, unsplicing, spelt } = this;
    let work = 0;
    this.undoing.unwindTo(changes, plan.basics, calculator);
    while (unsplicing.count > splices) {
      work += unsplicing.perform(unsplicing.lastBatch, plan.lists, spelt, calculator);
      spelt.count = 0;
    }
    if (plan.view !== undefined && plan.derivation.variables.length > 0) plan.derivation.undoTo(derived);
    calculator?.settle?.();
    plan.clearSignals();
    return work;
  }

  /** Ends the step, and tells the variables' watchers what it changed. */
  keep(): void {
    const { plan, undoing, unsplicing } = this;
    for (let at = 0; at < undoing.size; at++) {
      const { watchers } = plan.basics[undoing.variables[at]];
      for (let each = 0; each < watchers.length; each++) watchers[each].mark(undoing.entities[at]);
    }
    for (let at = 0; at < unsplicing.count; at++) {
      const { watchers } = plan.lists[unsplicing.variableAt(at)];
      for (let each = 0; each < watchers.length; each++) watchers[each].mark(unsplicing.ownerAt(at));
    }
    undoing.size = 0;
    unsplicing.count = 0;
    plan.derivation.written = 0;
  }

  /** Calls a listener for each change that the current move has made, with the entity or owner and any old value. */
  eachChange(
    basic: (variable: BasicVariable, entity: number, old: number) => void,
    list: (lists: Lists, owner: number, from: number, to: number) => void,
  ): void {
    const { plan, undoing, unsplicing } = this;
    for (let at = 0; at < undoing.size; at++)
      basic(plan.basics[undoing.variables[at]], undoing.entities[at], undoing.values[at]);
    for (let at = 0; at < unsplicing.count; at++) {
      list(plan.lists[unsplicing.variableAt(at)], unsplicing.ownerAt(at), unsplicing.fromAt(at), unsplicing.toAt(at));
    }
  }

  /** Whether the test holds for some entity that has changed. */
  touches(test: (set: EntitySet, entity: number) => boolean): boolean {
    const { plan, undoing, unsplicing } = this;
    for (let at = 0; at < undoing.size; at++)
      if (test(plan.basics[undoing.variables[at]].entities, undoing.entities[at])) return true;
    for (let at = 0; at < unsplicing.count; at++) {
      const { elements } = plan.lists[unsplicing.variableAt(at)];
      const first = unsplicing.endOf(at, false);
      if (first >= 0 && (test(elements, first) || test(elements, unsplicing.endOf(at, true)))) return true;
    }
    return false;
  }
}
