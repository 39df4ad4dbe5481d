import type { Candidates } from "../../nearby/candidates.ts";
import type { Random } from "../../random.ts";
import type { NodeQueue } from "./node-queue.ts";
import type { Tour } from "./tour.ts";

const WALK = 25;

/**
 * Cuts four legs that lie close together and turns A B C D into A D C B, which no chain of flips undoes (Martin, Otto
 * and Felten 1991). The nodes at the cuts join the queue. Returns the length added, which is 0 if it found no four legs.
 */
export function doubleBridge(
  tour: Tour,
  distance: (a: number, b: number) => number,
  candidates: Candidates,
  queue: NodeQueue,
  random: Random,
): number {
  const a = tour.order[random.below(tour.size)];
  const one = walk(tour, candidates, a, random);
  const two = walk(tour, candidates, one, random);
  const three = walk(tour, candidates, two, random);
  const [b, c, d] = [one, two, three].sort((x, y) => tour.stepsBetween(a, x) - tour.stepsBetween(a, y));
  if (a === b || b === c || c === d) return 0;
  const afterA = tour.next(a);
  const afterB = tour.next(b);
  const afterC = tour.next(c);
  const afterD = tour.next(d);
  tour.flip(a, afterA, d, afterD);
  tour.flip(a, d, afterC, c);
  tour.flip(d, c, afterB, b);
  tour.flip(c, b, afterA, afterD);
  for (const node of [a, afterA, b, afterB, c, afterC, d, afterD]) queue.add(node);
  const added = distance(a, afterC) + distance(d, afterB) + distance(c, afterA) + distance(b, afterD);
  return added - distance(a, afterA) - distance(b, afterB) - distance(c, afterC) - distance(d, afterD);
}

/** A random walk along candidate legs (Applegate, Cook and Rohe 2003), or along the tour where a leg leaves it. */
function walk(tour: Tour, candidates: Candidates, from: number, random: Random): number {
  let node = from;
  tour.work += 20 * WALK;
  for (let step = 0; step < WALK; step++) {
    const other = candidates.items[candidates.rowOf(node) + random.below(candidates.count + 1)];
    node = other >= 0 && tour.position[other] >= 0 ? other : tour.next(node);
  }
  return node;
}
