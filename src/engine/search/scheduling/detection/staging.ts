import { attempt } from "../../../attempt.ts";
import type { DerivedVariable } from "../../../model/derived.ts";
import type { EntitySet, View } from "../../../model/entity-set.ts";

/** Later than any real time, and small enough to leave sums with it exact. */
export const FAR = 2 ** 36;

/** Writes made-up values into the views, to see what the model's functions make of them, and takes them back. */
export class Staging {
  private readonly views: View[] = [];
  private readonly names: string[] = [];
  private readonly values: unknown[] = [];
  private count = 0;
  private readonly ordered = new Map<EntitySet, DerivedVariable[]>();

  constructor(private readonly derived: readonly DerivedVariable[]) {}

  set(view: View, name: string, value: unknown): void {
    this.views[this.count] = view;
    this.names[this.count] = name;
    this.values[this.count++] = view[name];
    view[name] = value;
  }

  /** Takes back all that is staged within, even if it throws. */
  within<Result>(look: () => Result): Result {
    const { count } = this;
    try {
      return look();
    } finally {
      while (this.count > count) this.views[--this.count][this.names[this.count]] = this.values[this.count];
    }
  }

  /** Computes an entity's derived variables from what is staged. */
  derive(set: EntitySet, view: View, given?: View): void {
    for (const { name, compute } of this.derivedOf(set)) this.set(view, name, given?.[name] ?? compute(view));
  }

  /** A set's derived variables, each after those of the same entity that it depends on. */
  derivedOf(set: EntitySet): readonly DerivedVariable[] {
    const known = this.ordered.get(set);
    if (known) return known;
    const own = this.derived.filter(({ entities }) => entities === set);
    const seen = new Set<DerivedVariable>();
    const after = (variable: DerivedVariable): DerivedVariable[] => {
      if (seen.has(variable)) return [];
      seen.add(variable);
      return [...own.filter(({ name }) => variable.dependsOn.includes(name)).flatMap(after), variable];
    };
    const ordered = own.flatMap(after);
    this.ordered.set(set, ordered);
    return ordered;
  }
}

/** For a question that comes up during the search: what the functions cannot answer is taken to be out of reach. */
export const orFar = (look: () => number): number => attempt(look) ?? FAR;
