import type { Condition } from "../../graph/nodes.ts";
import { select } from "../../graph/paths.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { View } from "../../model/entity-set.ts";

/** Tests two entities as if they had the same values. */
export function pairTest(
  basics: readonly BasicVariable[],
  conditions: readonly Condition[],
): (a: number, b: number) => boolean {
  const values = Object.fromEntries(basics.map((variable) => [variable.name, variable.valueAt(0)]));
  const { items } = basics[0].entities;
  const tests = conditions.map((condition) => {
    const parts = condition.sides.map((selectors) => {
      const known: unknown[][] = new Array(items.length);
      return (entity: number): unknown[] => {
        if (known[entity]) return known[entity];
        const item = Object.assign(Object.create(Object.getPrototypeOf(items[entity])), items[entity] as View, values);
        known[entity] = condition.kind === "where" ? [item] : selectors.map((of) => select(of, item));
        return known[entity];
      };
    });
    return (a: number, b: number): boolean => passes(condition, parts[0](a), parts[1](b));
  });
  const ordered = (a: number, b: number): boolean => tests.every((test) => test(a, b));
  return (a, b) => {
    try {
      return ordered(a, b) || ordered(b, a);
    } catch {
      return false;
    }
  };
}

function passes(condition: Condition, left: readonly unknown[], right: readonly unknown[]): boolean {
  if ("test" in condition) return condition.test(left[0], right[0]);
  if (condition.kind === "lessThan") return Number(left[0]) < Number(right[0]);
  return Number(left[0]) < Number(right[1]) && Number(right[0]) < Number(left[1]);
}
