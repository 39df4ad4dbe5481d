import type { EntitySet } from "../model/entity-set.ts";
import type { Random } from "../random.ts";

/** The elements to look at around one element, nearest first. */
export interface NearElements {
  of(element: number): Int32Array;
}

/** Without a distance, any elements will do, and each answer lasts only until the next question. */
export function nearElements(elements: EntitySet, count: number, random: Random): NearElements {
  if (elements.measurable) return elements.neighbours(count);
  const drawn = new Int32Array(Math.min(count, 2 * elements.size));
  return {
    of() {
      for (let at = 0; at < drawn.length; at++) drawn[at] = random.below(elements.size);
      return drawn;
    },
  };
}
