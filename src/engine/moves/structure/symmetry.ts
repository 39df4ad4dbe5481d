import type { EntitySet, View } from "../../model/entity-set.ts";

const LABELS = ["id", "name", "index", "number"];

/**
 * By entity: a number that it shares with those that have the same facts, such as two lectures of one course. Swapping
 * two of them changes nothing.
 */
export function symmetryClassesOf({ items, fields }: EntitySet): Int32Array {
  const facts = Object.keys(items[0] ?? {}).filter((key) => !fields.has(key) && !LABELS.includes(key));
  const codes = new Map<unknown, number>();
  const code = (value: unknown): number => codes.get(value) ?? codes.set(value, codes.size).size - 1;
  // Entities with equal numbers alone may still be named by different facts, so they must share an object too.
  const shareable = facts.some((key) => typeof (items[0] as View)[key] === "object");
  return Int32Array.from(items, (item, row) =>
    shareable ? code(facts.map((key) => code((item as View)[key])).join()) : row,
  );
}
