import type { EntitySet, Field, View } from "./entity-set.ts";

/** Is asked in place of a property that is read. It may throw. */
export type Probe = (set: EntitySet, row: number, name: string) => unknown;

/**
 * Tells of every read of one field on the views. It is enumerable, so a spread counts as a read.
 * It must be set before the property exists: replacing a plain property by an accessor makes an object slow for good.
 */
export class Trap {
  /** What a read gives. By default, what was last written. */
  read: (row: number) => unknown;

  constructor(
    traps: Traps,
    private readonly set: EntitySet,
    private readonly name: string,
    private readonly field: Field,
  ) {
    const written: unknown[] = new Array(set.size).fill(undefined);
    const rowOf = (view: View): number => {
      let home = set.homes.get(view);
      while (home && home[0] !== set) home = home[2];
      return home?.[1] ?? -1;
    };
    const get = (row: number): unknown => (traps.probe ? traps.probe(set, row, name) : this.read(row));
    const accessor = {
      get(this: View): unknown {
        return get(rowOf(this));
      },
      set(this: View, value: unknown): void {
        written[rowOf(this)] = value;
      },
      enumerable: true,
      configurable: true,
    };
    this.read = (row) => written[row];
    for (const view of set.views) Object.defineProperty(view, name, accessor);
    field.trap = this;
  }

  /** Makes it a plain property. */
  remove(valueAt = this.read): void {
    this.field.trap = undefined;
    for (const [row, view] of this.set.views.entries()) {
      Object.defineProperty(view, this.name, { value: valueAt(row), writable: true });
    }
  }
}

const REFUSED = new Error("A variable was read.");

/** While a scorer is built, every field has a trap. That shows for certain what a call of a function reads. */
export class Traps {
  probe: Probe | undefined = undefined;
  armed = false;
  private readonly afterwards: (() => void)[] = [];

  /** Sets the traps of the `costly` fields, which last, and with `all`, those of the others too. */
  arm(sets: readonly EntitySet[], costly: readonly Field[], all: boolean): void {
    this.armed = all;
    for (const set of sets) {
      for (const [name, field] of set.fields) {
        if (!all && !costly.includes(field)) continue;
        const trap = new Trap(this, set, name, field);
        if (!costly.includes(field)) this.afterwards.push(() => trap.remove());
      }
    }
  }

  whenDisarmed(work: () => void): void {
    if (this.armed) this.afterwards.push(work);
    else work();
  }

  /** What some work gives, unless it throws or reads a variable that `probe` refuses: by default, any. */
  attempt<Result>(work: () => Result, probe?: Probe): Result | undefined {
    if (!this.armed) return undefined;
    let refused = false;
    this.probe = (set, row, name) => {
      const value = probe ? probe(set, row, name) : REFUSED;
      if (value !== REFUSED) return value;
      // The function may catch this, so it is noted too.
      refused = true;
      throw REFUSED;
    };
    try {
      const result = work();
      return refused ? undefined : result;
    } catch {
      return undefined;
    } finally {
      this.probe = undefined;
    }
  }

  /** What a probe gives to refuse a read. */
  static readonly refusal: unknown = REFUSED;

  disarm(): void {
    this.armed = false;
    for (const work of this.afterwards.splice(0)) work();
  }
}
