import type { EntitySet, Field, Home, View } from "./entity-set.ts";
import { hiddenSlot } from "./hidden-slot.ts";

/** Is asked in place of a property that is read. It may throw. */
export type Probe = (set: EntitySet, row: number, name: string) => unknown;

const homes = hiddenSlot<Home>();
const accessors = new Map<string, PropertyDescriptor>();

/** One accessor for each name, shared by all runs. V8 slows an object down if others of its shape had another one. */
function accessorFor(name: string): PropertyDescriptor {
  const homeOf = (view: View): Home => {
    let home = homes.get(view) as Home;
    while (home[2] && !home[0].fields.has(name)) home = home[2];
    return home;
  };
  const trapOn = ({ fields }: EntitySet): Trap => fields.get(name)?.trap as Trap;
  const accessor = accessors.get(name) ?? {
    get(this: View): unknown {
      const home = homeOf(this);
      return trapOn(home[0]).get(home[1]);
    },
    set(this: View, value: unknown): void {
      const home = homeOf(this);
      trapOn(home[0]).written[home[1]] = value;
    },
    enumerable: true,
    configurable: true,
  };
  accessors.set(name, accessor);
  return accessor;
}

/**
 * Tells of every read of one field on the views. It is enumerable, so a spread counts as a read.
 * It must be set before the property exists: replacing a plain property by an accessor makes an object slow for good.
 */
class Trap {
  readonly written: unknown[];
  /** What a read gives. By default, what was last written. */
  read = (row: number): unknown => this.written[row];

  constructor(
    private readonly traps: Traps,
    private readonly set: EntitySet,
    private readonly name: string,
    private readonly field: Field,
  ) {
    const accessor = accessorFor(name);
    this.written = new Array(set.size).fill(undefined);
    for (const view of set.views) {
      homes.set(view, set.homes.get(view) as Home);
      Object.defineProperty(view, name, accessor);
    }
    field.trap = this;
  }

  get(row: number): unknown {
    const { probe } = this.traps;
    return probe ? probe(this.set, row, this.name) : this.read(row);
  }

  /** Makes it a plain property. */
  remove(valueAt = this.read): void {
    this.field.trap = undefined;
    const { views } = this.set;
    for (let row = 0; row < views.length; row++) {
      Object.defineProperty(views[row], this.name, { value: valueAt(row), writable: true });
    }
  }
}

const REFUSED = new Error("A variable was read.");

/**
 * Dependency tracking. While a scorer is built, each field of the views has a trap: a getter that reports every read.
 * So the engine knows for certain which variables a call of a model's function has read.
 */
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
