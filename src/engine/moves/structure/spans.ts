import type { Selector } from "../../graph/paths.ts";
import { select } from "../../graph/paths.ts";

/** Positions are the ranks of the starts, so that a span in minutes is as short as one in days. */
export function spanOf(
  items: readonly unknown[],
  start: Selector,
  end?: Selector,
): (entity: number) => readonly [number, number] {
  let spans: (readonly [number, number])[] | undefined;
  const measure = (): (readonly [number, number])[] => {
    const starts = items.map((item) => Number(select(start, item)));
    const sorted = Float64Array.from(new Set(starts)).sort();
    const ranks = new Map(Array.from(sorted, (at, rank) => [at, rank]));
    return items.map((item, entity) => {
      const first = ranks.get(starts[entity]) as number;
      let last = first;
      for (const until = end ? Number(select(end, item)) : Number.NaN; sorted[last + 1] < until; ) last++;
      return [first, last];
    });
  };
  return (entity) => {
    spans ??= measure();
    return spans[entity];
  };
}
