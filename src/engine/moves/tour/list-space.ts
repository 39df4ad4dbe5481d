import type { Lists } from "../../model/list-variable.ts";
import type { Space } from "../../nearby/neighbours.ts";

const PAIRS_COMPARED = 64;
/** The length of the leg from a list's end to its start: too great a gain to give up. */
const CLOSING = -(2 ** 44);

/** A list variable's elements, followed by the depots that close each list into a tour. */
export interface ListSpace extends Space {
  /** By owner. */
  readonly homes: Int32Array;
  /** Where a list ends elsewhere than it starts: that place, which the tour must keep next to home. Otherwise -1. */
  readonly ends: Int32Array;
}

/** Legs are as long one way as the other: where the model's are not, they count as the mean of the two. */
export function listSpace(lists: Lists): ListSpace {
  const { elements, owners } = lists;
  const { size } = elements;
  const depots: unknown[] = [];
  const shared = new Map<unknown, number>();
  const ends = new Int32Array(owners.size).fill(-1);
  const homes = ends.map((_, owner) => {
    const [start, end] = [lists.startOf(owner), lists.endOf(owner)];
    if (start === end && !shared.has(start)) shared.set(start, size + depots.push(start) - 1);
    if (start === end) return shared.get(start) as number;
    ends[owner] = size + depots.push(end) - 1;
    return size + depots.push(start) - 1;
  });
  const space = elements.space([...elements.items, ...depots.map((depot) => depot ?? elements.items[0])]);
  const { distance: oneWay } = space;
  const measured = seemsSymmetric(space) ? oneWay : (a: number, b: number) => (oneWay(a, b) + oneWay(b, a)) / 2;
  if (!depots.includes(undefined) && ends.every((end) => end < 0)) return { ...space, distance: measured, homes, ends };
  const endOf = new Map(Array.from(homes, (home, owner) => [home, ends[owner]]));
  const distance = (a: number, b: number): number => {
    if (a < size && b < size) return measured(a, b);
    if (endOf.get(a) === b || endOf.get(b) === a) return CLOSING;
    // An open end is a place that is no distance from anywhere.
    return (a < size || depots[a - size]) && (b < size || depots[b - size]) ? measured(a, b) : 0;
  };
  return { ...space, distance, homes, ends };
}

function seemsSymmetric({ size, distance }: Space): boolean {
  for (let pair = 0; pair < PAIRS_COMPARED; pair++) {
    const [a, b] = [0x9e3779b1, 0x85ebca6b].map((factor) => (Math.imul(pair + 1, factor) >>> 8) % size);
    if (distance(a, b) !== distance(b, a)) return false;
  }
  return true;
}
