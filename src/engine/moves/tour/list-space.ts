import type { Lists } from "../../model/list-variable.ts";
import type { Space } from "../../nearby/neighbours.ts";

const PAIRS_COMPARED = 64;

/** A list variable's elements, followed by the depots that close each list into a tour. */
export interface ListSpace extends Space {
  /** By owner. */
  readonly homes: Int32Array;
}

/** Legs are as long one way as the other: where the model's are not, they count as the mean of the two. */
export function listSpace({ elements, owners, options }: Lists): ListSpace {
  const { depot } = options;
  const items = [...elements.items];
  const numbers = new Map<unknown, number>();
  const homes = Int32Array.from(owners.items, (owner) => {
    const place = depot ? depot(owner) : items[0];
    if (!numbers.has(place)) numbers.set(place, items.push(place) - 1);
    return numbers.get(place) as number;
  });
  const space = elements.space(items);
  const { distance: oneWay } = space;
  const measured = seemsSymmetric(space) ? oneWay : (a: number, b: number) => (oneWay(a, b) + oneWay(b, a)) / 2;
  // Without a depot, a list is an open path: a tour through a place that is no distance from anywhere.
  const open = (a: number, b: number): number => (a < elements.size && b < elements.size ? measured(a, b) : 0);
  return { ...space, distance: depot ? measured : open, homes };
}

function seemsSymmetric({ size, distance }: Space): boolean {
  for (let pair = 0; pair < PAIRS_COMPARED; pair++) {
    const [a, b] = [0x9e3779b1, 0x85ebca6b].map((factor) => (Math.imul(pair + 1, factor) >>> 8) % size);
    if (distance(a, b) !== distance(b, a)) return false;
  }
  return true;
}
