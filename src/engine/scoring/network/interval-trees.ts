import type { FloatCells, IntCells, Trail } from "./trail.ts";

/** A fixed, even shuffle of the nodes keeps a tree shallow whatever its keys are. */
function priority(node: number): number {
  const bits = Math.imul(node ^ (node >>> 15), 0x2c1b3c6d);
  return Math.imul(bits ^ (bits >>> 12), 0x297a2d39) >> 1;
}

/**
 * Rows sorted into buckets, and within each by the low ends of their spans, then by row. A bucket is a treap in which
 * each node knows the highest high end below it. A node is a row plus one, so that zero means none.
 */
export class IntervalTrees {
  readonly roots: IntCells;
  /** Two for each node: its lower child and its higher one. */
  readonly children: IntCells;
  /** Three for each node: its low end, its high end, and the highest high end in its subtree. */
  readonly ends: FloatCells;
  private readonly homes: IntCells;
  /** The two halves of the latest split. */
  private lower = 0;
  private higher = 0;

  constructor(trail: Trail, rows: number, buckets: number) {
    this.roots = trail.ints(buckets);
    this.children = trail.ints(2 * rows + 2);
    this.ends = trail.floats(3 * rows + 3);
    this.homes = trail.ints(rows);
  }

  bucketOf(row: number): number {
    return this.homes.data[row] - 1;
  }

  /** Puts a row into a bucket, or into none. False if it was there already, with that span. */
  move(row: number, bucket: number, low: number, high: number): boolean {
    const { roots, ends, homes } = this;
    const node = row + 1;
    const old = homes.data[row] - 1;
    if (old === bucket && (old < 0 || (ends.data[3 * node] === low && ends.data[3 * node + 1] === high))) return false;
    if (old !== bucket) homes.set(row, bucket + 1);
    if (old >= 0) this.plant(old, this.remove(roots.data[old], node));
    if (bucket < 0) return true;
    if (ends.data[3 * node] !== low) ends.set(3 * node, low);
    if (ends.data[3 * node + 1] !== high) ends.set(3 * node + 1, high);
    this.plant(bucket, this.insert(roots.data[bucket], node, priority(node)));
    return true;
  }

  /** Writes a bucket's rows in order, and returns how many there are. */
  list(bucket: number, into: number[]): number {
    return this.listFrom(this.roots.data[bucket], into, 0);
  }

  lowOf(row: number): number {
    return this.ends.data[3 * row + 3];
  }

  private listFrom(top: number, into: number[], start: number): number {
    const children = this.children.data;
    let count = start;
    for (let node = top; node !== 0; node = children[2 * node + 1]) {
      if (children[2 * node] !== 0) count = this.listFrom(children[2 * node], into, count);
      into[count++] = node - 1;
    }
    return count;
  }

  private plant(bucket: number, root: number): void {
    if (this.roots.data[bucket] !== root) this.roots.set(bucket, root);
  }

  /** 0 if the node belongs among the lower children of `top`, else 1. */
  private sideOf(top: number, node: number): number {
    const ends = this.ends.data;
    return ends[3 * node] < ends[3 * top] || (ends[3 * node] === ends[3 * top] && node < top) ? 0 : 1;
  }

  private insert(top: number, node: number, rank: number): number {
    const { children, ends } = this;
    if (top === 0 || rank > priority(top)) {
      this.split(top, node);
      if (children.data[2 * node] !== this.lower) children.set(2 * node, this.lower);
      return this.attach(node, 1, this.higher);
    }
    const link = 2 * top + this.sideOf(top, node);
    const child = this.insert(children.data[link], node, rank);
    if (children.data[link] !== child) children.set(link, child);
    if (ends.data[3 * top + 2] < ends.data[3 * node + 1]) ends.set(3 * top + 2, ends.data[3 * node + 1]);
    return top;
  }

  private split(top: number, node: number): void {
    if (top === 0) {
      this.lower = 0;
      this.higher = 0;
      return;
    }
    const side = this.sideOf(top, node);
    this.split(this.children.data[2 * top + side], node);
    if (side === 0) this.higher = this.attach(top, 0, this.higher);
    else this.lower = this.attach(top, 1, this.lower);
  }

  private remove(top: number, node: number): number {
    const children = this.children.data;
    if (top === node) return this.merge(children[2 * node], children[2 * node + 1]);
    const side = this.sideOf(top, node);
    const child = this.remove(children[2 * top + side], node);
    const ends = this.ends.data;
    return child === children[2 * top + side] && ends[3 * top + 2] > ends[3 * node + 1]
      ? top
      : this.attach(top, side, child);
  }

  private merge(lower: number, higher: number): number {
    if (lower === 0 || higher === 0) return lower + higher;
    const children = this.children.data;
    return priority(lower) > priority(higher)
      ? this.attach(lower, 1, this.merge(children[2 * lower + 1], higher))
      : this.attach(higher, 0, this.merge(lower, children[2 * higher]));
  }

  /** Sets a child, and returns the node. */
  private attach(node: number, side: number, child: number): number {
    const { children, ends } = this;
    if (children.data[2 * node + side] !== child) children.set(2 * node + side, child);
    const other = children.data[2 * node + 1 - side];
    let highest = ends.data[3 * node + 1];
    if (child !== 0 && ends.data[3 * child + 2] > highest) highest = ends.data[3 * child + 2];
    if (other !== 0 && ends.data[3 * other + 2] > highest) highest = ends.data[3 * other + 2];
    if (ends.data[3 * node + 2] !== highest) ends.set(3 * node + 2, highest);
    return node;
  }
}
