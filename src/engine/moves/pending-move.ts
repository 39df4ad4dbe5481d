import type { BasicVariable } from "../model/basic-variable.ts";
import type { ListVariable, Variable } from "../model/handles.ts";
import type { Lists } from "../model/list-variable.ts";
import { Changes } from "./changes.ts";
import { PendingRewrites } from "./rewrites.ts";

/** The move being written: changes and rewrites that have not been made yet. */
export class PendingMove extends Changes {
  readonly rewrites: PendingRewrites;
  /** Ignores pins and allowed values, which is needed to go back to an earlier plan. */
  forcing = false;
  /** Records a change even if the entity already has that value. */
  verbatim = false;
  abandoned = false;
  /** How many more required basic variables the pending changes leave empty. */
  protected emptied = 0;
  /** The pending changes are not doable. */
  protected blocked = false;

  constructor(lists: readonly Lists[]) {
    super();
    this.rewrites = new PendingRewrites(lists);
  }

  set(variable: Variable, entity: number, value: number): void {
    const basic = variable as BasicVariable;
    const old = basic.values[entity];
    if (old === value && !this.verbatim) return;
    if (basic.restricted && !basic.permits(entity, value) && !this.forcing) this.blocked = true;
    if ((old | value) < 0 && !basic.optional) this.emptied += value < 0 ? 1 : -1;
    this.push(basic.id, entity, value);
  }

  rewrite(variable: ListVariable | Lists, owner: number): this {
    this.rewrites.open(variable as Lists, owner);
    return this;
  }

  take(owner: number, from: number, to: number): this {
    if (from < to) this.rewrites.append(owner, from, to - 1);
    return this;
  }

  takeReversed(owner: number, from: number, to: number): this {
    if (from < to) this.rewrites.append(owner, to - 1, from);
    return this;
  }

  put(element: number): this {
    this.rewrites.put(element);
    return this;
  }

  /** Rewrites a list to hold just these elements. */
  refill(lists: Lists, owner: number, elements: Int32Array): void {
    this.rewrite(lists, owner);
    for (const element of elements) this.put(element);
  }

  abandon(): true {
    this.abandoned = true;
    return true;
  }

  /** Whether the pending changes would change anything. */
  protected pending(): boolean {
    const effect = this.rewrites.count === 0 ? 0 : this.rewrites.effect();
    if (effect === 0) this.rewrites.clear();
    else if (effect < 0 && !this.forcing) this.blocked = true;
    return effect !== 0 || this.size > 0;
  }

  protected dropPending(): void {
    this.size = 0;
    this.emptied = 0;
    this.rewrites.clear();
  }
}
