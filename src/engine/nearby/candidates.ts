import type { KdTree } from "./kd-tree.ts";
import { type Space, scanNearest, sortByDistance, treeOf } from "./neighbours.ts";

/**
 * The legs worth trying in a tour, found when first asked for. With coordinates they lead to the nearest spots in
 * each quadrant, which links clusters, then to the nearest spots left. A crowded spot counts once, so that it cannot
 * fill the list; an item that shares its own spot gets one extra leg, to a twin.
 */
export class Candidates {
  /** Each item's row, nearest first, ends with -1. */
  readonly items: Int32Array;
  /** The length of the leg to the same entry of `items`. */
  readonly lengths: Float64Array;
  /** Roughly how many distances were measured so far, for callers that ration their work. */
  work = 0;
  readonly count: number;
  private readonly isKnown: Uint8Array;
  private readonly tree: KdTree | undefined;

  constructor(
    private readonly space: Space,
    count: number,
  ) {
    this.count = Math.max(0, Math.min(count, space.size - 1));
    this.items = new Int32Array(space.size * (this.count + 2)).fill(-1);
    this.lengths = new Float64Array(this.items.length);
    this.isKnown = new Uint8Array(space.size);
    this.tree = treeOf(space);
  }

  /** Where the item's row starts. */
  rowOf(item: number): number {
    const row = item * (this.count + 2);
    if (this.isKnown[item] === 0) this.fill(item, row);
    return row;
  }

  private fill(item: number, row: number): void {
    const { space, tree } = this;
    const chosen = tree ? this.around(tree, item) : scanNearest(space, item, this.count);
    for (let rank = 0; rank < chosen.length; rank++) {
      this.items[row + rank] = chosen[rank];
      this.lengths[row + rank] = space.distance(item, chosen[rank]);
    }
    this.isKnown[item] = 1;
    this.work += tree ? 100 * this.count : space.size;
  }

  private around(tree: KdTree, item: number): number[] {
    const { count } = this;
    const chosen: number[] = [];
    for (let quadrant = 0; quadrant < 4; quadrant++) chosen.push(...tree.nearestInQuadrant(item, count >> 2, quadrant));
    for (const other of tree.nearestSpots(item, count)) {
      if (chosen.length < count && !chosen.some((taken) => tree.onSameSpot(taken, other))) chosen.push(other);
    }
    const [nearest] = tree.nearest(item, 1);
    if (nearest !== undefined && tree.onSameSpot(item, nearest)) chosen.unshift(nearest);
    return sortByDistance(this.space, item, chosen);
  }
}
