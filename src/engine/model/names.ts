import type { BasicVariable } from "./basic-variable.ts";
import { nameOf } from "./describe-value.ts";
import type { View } from "./entity-set.ts";
import { WHOLE_PROBLEM } from "./list-variable.ts";
import { Naming } from "./naming.ts";
import type { WorkingPlan } from "./working-plan.ts";

/** A fact or an entity, by its position in one of the problem's lists. */
export interface Ref {
  readonly list: string;
  readonly index: number;
}

/** A fact or an entity with its name, which is unique within its list. */
export interface Thing extends Ref {
  readonly name: string;
}

type Label = (item: unknown, index: number) => string;

/** What things and values are called. Names and ids outlast edits of the problem, which positions do not. */
export class Names {
  readonly labels = new Map<string, Label>();
  readonly valueLabels = new Map<BasicVariable, (value: unknown) => string>();
  private readonly known = new Map<unknown, Naming>();
  private homes: Map<unknown, Ref> | undefined;

  constructor(private readonly plan: WorkingPlan) {}

  /** The problem's list of that name, if it has one. */
  items(list: string): readonly unknown[] | undefined {
    const items = list === WHOLE_PROBLEM ? [this.plan.problem] : (this.plan.problem as View)[list];
    return Array.isArray(items) ? items : undefined;
  }

  of(list: string): Naming {
    const label = this.labels.get(list) ?? ((item, index) => nameOf(item) ?? `${list}[${index}]`);
    // The problem owns its order whatever its own id is.
    const items = list === WHOLE_PROBLEM ? [{}] : (this.items(list) ?? []);
    return this.cached(list, items, (item, index) => String(label(item, index)));
  }

  thing({ list, index }: Ref): Thing {
    return { list, index, name: this.of(list).names[index] };
  }

  /** The thing that an object is, or is the view of. */
  thingOf(item: unknown): Thing | undefined {
    this.homes ??= this.findHomes();
    const home = this.homes.get(item);
    return home && this.thing(home);
  }

  /** The names of a variable's values. Undefined for a range of numbers, which is never listed out. */
  ofValues(variable: BasicVariable): Naming | undefined {
    const { listed } = variable.range;
    const label = this.valueLabels.get(variable);
    const name = (value: unknown, position: number): string => {
      if (label) return label(value);
      if (typeof value !== "object") return String(value);
      return String(this.thingOf(value)?.name ?? nameOf(value) ?? `${variable.name} ${position + 1}`);
    };
    return listed && this.cached(variable, listed, name);
  }

  value(variable: BasicVariable, position: number): string {
    const named = this.ofValues(variable)?.names[position];
    return named ?? (this.valueLabels.get(variable) ?? String)(variable.range.at(position));
  }

  isVariable(name: string): boolean {
    return this.plan.basics.some((variable) => variable.name === name);
  }

  /** What the model calls this value, if it labels those of a variable of that name. */
  labelled(name: string, value: unknown): string | undefined {
    for (const [variable, label] of this.valueLabels)
      if (variable.name === name && variable.range.positionOf(value) >= 0) return label(value);
    return undefined;
  }

  private cached(key: unknown, items: readonly unknown[], name: Label): Naming {
    const naming = this.known.get(key) ?? new Naming(items, name);
    this.known.set(key, naming);
    return naming;
  }

  private findHomes(): Map<unknown, Ref> {
    const { plan } = this;
    const homes = new Map<unknown, Ref>();
    // An object in several lists belongs to the one that the model declares.
    const lists = [...plan.sets.map(({ name }) => name), ...this.labels.keys(), ...Object.keys(plan.problem as object)];
    for (const list of new Set(lists)) {
      const items = this.items(list) ?? [];
      if (typeof items[0] !== "object" || Array.isArray(items[0])) continue;
      for (const [index, item] of items.entries()) {
        if (!homes.has(item)) for (const each of [item, plan.viewOf(item)]) homes.set(each, { list, index });
      }
    }
    return homes;
  }
}

/** A working plan with the names of its things. */
export interface NamedPlan {
  readonly plan: WorkingPlan;
  readonly names: Names;
}
