import { KdTree } from "./kd-tree.ts";

/** Items numbered from 0 and the distances between them. Coordinates only serve to find near items quickly. */
export interface Space {
  size: number;
  distance(a: number, b: number): number;
  x?: ArrayLike<number>;
  y?: ArrayLike<number>;
}

/** The items nearest to each item, found when first asked for. */
export class Neighbours {
  readonly count: number;
  private readonly tree: KdTree | undefined;
  private readonly known: (Int32Array | undefined)[];

  constructor(
    private readonly space: Space,
    count: number,
  ) {
    this.count = Math.max(0, Math.min(count, space.size - 1));
    this.tree = treeOf(space);
    this.known = new Array(space.size).fill(undefined);
  }

  /** Nearest first, and never the item itself. */
  of(item: number): Int32Array {
    this.known[item] ??= Int32Array.from(this.find(item));
    return this.known[item];
  }

  /** Like `of`, for a caller that asks only once. */
  find(item: number): number[] {
    const { space, count, tree } = this;
    return tree ? sortByDistance(space, item, tree.nearest(item, count)) : scanNearest(space, item, count);
  }
}

export function treeOf({ x, y, size }: Space): KdTree | undefined {
  return x && y ? new KdTree(x, y, size) : undefined;
}

export function sortByDistance(space: Space, item: number, others: number[]): number[] {
  return others.sort((a, b) => space.distance(item, a) - space.distance(item, b));
}

/** Up to `count` other items, nearest first, found by measuring the distance to all. */
export function scanNearest(space: Space, item: number, count: number): number[] {
  const nearest: number[] = [];
  const distances: number[] = [];
  for (let other = 0; other < space.size && count > 0; other++) {
    if (other === item) continue;
    const distance = space.distance(item, other);
    if (nearest.length === count && distance >= distances[count - 1]) continue;
    let rank = Math.min(nearest.length, count - 1);
    for (; rank > 0 && distances[rank - 1] > distance; rank--) {
      nearest[rank] = nearest[rank - 1];
      distances[rank] = distances[rank - 1];
    }
    nearest[rank] = other;
    distances[rank] = distance;
  }
  return nearest;
}
