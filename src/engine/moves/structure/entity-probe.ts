import type { BasicVariable } from "../../model/basic-variable.ts";
import type { EntitySet, View } from "../../model/entity-set.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";

/** One variable of one entity. */
export interface Read {
  readonly variable: BasicVariable;
  readonly entity: number;
}

/**
 * Tries a rule's functions on copies of entities, whose variables have chosen values and note being read. A trial
 * shows only what one call did, so it may guide the choice of moves but never a score. Reading a list or a derived
 * variable throws.
 */
export class EntityProbe {
  /** What the last trial read. */
  reads: Read[] = [];
  private position: (read: Read) => number = () => 0;
  private readonly copies = new Map<unknown, unknown>();

  constructor(private readonly plan: WorkingPlan) {}

  /** Runs `test` with each variable at the position that `position` gives it, or else the first. */
  trial<Result>(test: () => Result, position: (read: Read) => number = () => 0): Result {
    this.reads = [];
    this.position = position;
    return test();
  }

  /** Objects that lead to no entity stand for themselves, so that comparing them still works. */
  of(item: unknown): unknown {
    if (typeof item !== "object" || item === null) return item;
    if (!this.copies.has(item)) this.copies.set(item, this.leadsToEntity(item, 3) ? this.copy(item) : item);
    return this.copies.get(item);
  }

  private setOf(item: unknown): EntitySet | undefined {
    return this.plan.sets.find((set) => set.rowOf(item) >= 0);
  }

  private leadsToEntity(item: unknown, depth: number): boolean {
    if (typeof item !== "object" || item === null || ArrayBuffer.isView(item)) return false;
    if (this.setOf(item)) return true;
    const parts = Array.isArray(item) ? item.slice(0, 1) : Object.values(item);
    return depth > 0 && parts.some((part) => this.leadsToEntity(part, depth - 1));
  }

  private copy(item: object): unknown {
    if (Array.isArray(item)) return item.map((each) => this.of(each));
    const copy = Object.create(Object.getPrototypeOf(item));
    const define = (name: string, get: () => unknown): void =>
      Object.defineProperty(copy, name, { get, enumerable: true, configurable: true });
    for (const name of Object.keys(item)) define(name, () => this.of((item as View)[name]));
    const set = this.setOf(item);
    if (!set) return copy;
    for (const name of set.fields.keys()) {
      define(name, () => {
        throw new TypeError(`A stand-in has no ${name}.`);
      });
    }
    for (const variable of this.plan.basicsOf(set)) {
      const read = { variable, entity: set.rowOf(item) };
      define(variable.name, () => {
        this.reads.push(read);
        return this.of(variable.valueAt(Math.min(variable.size - 1, this.position(read))));
      });
    }
    return copy;
  }
}
