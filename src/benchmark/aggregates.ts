// The command ships with the package, which must not bring d3 along.

import { total } from "../examples/shared/sums.ts";

export const mean = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
  total(items, of) / items.length;

/** The standard deviation of a sample, which takes at least two items. */
export function deviation<Item>(items: readonly Item[], of: (item: Item) => number): number | undefined {
  if (items.length < 2) return undefined;
  const centre = mean(items, of);
  return Math.sqrt(total(items, (item) => (of(item) - centre) ** 2) / (items.length - 1));
}

/** The least and the most, or zeros if there are no numbers. */
export function extent(values: readonly number[]): [least: number, most: number] {
  const numbers = values.filter(Number.isFinite);
  if (numbers.length === 0) return [0, 0];
  return [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
}

export function group<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
