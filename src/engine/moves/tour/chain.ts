import type { NodeQueue } from "./node-queue.ts";
import type { Tour } from "./tour.ts";

/**
 * A tour cut open into a path, and a chain of flips that each reverse a head of that path. The flips are only
 * imagined until `make`, so a chain that leads nowhere costs no reversals, however long the tour is.
 */
export class Chain {
  /** For each level, the last place that its flip reverses. */
  readonly cuts: Int32Array;
  /** The path's far end, which no flip moves. */
  anchor = 0;
  private origin = 0;
  private direction = 1;
  private readonly made: Int32Array;

  constructor(
    private readonly tour: Tour,
    depth: number,
  ) {
    this.cuts = new Int32Array(depth);
    this.made = new Int32Array(2 * depth);
  }

  /** Lets the path start at `head`, and run along the tour (1) or against it (-1). */
  open(head: number, direction: number): void {
    const { tour } = this;
    this.origin = tour.position[head];
    this.direction = direction;
    this.anchor = direction > 0 ? tour.previous(head) : tour.next(head);
  }

  /** Where a node is on the path after the first `levels` flips. */
  placeOf(levels: number, node: number): number {
    const { tour, cuts } = this;
    let place = wrap(Math.imul(tour.position[node] - this.origin, this.direction), tour.size);
    for (let level = 0; level < levels; level++) place = mirror(place, cuts[level]);
    return place;
  }

  nodeAt(levels: number, at: number): number {
    const { tour, cuts } = this;
    let place = at;
    for (let level = levels - 1; level >= 0; level--) place = mirror(place, cuts[level]);
    const position = wrap(this.origin + Math.imul(place, this.direction), tour.size);
    return tour.order[wrap(position - tour.size, tour.size)];
  }

  /** Makes the first `levels` flips, and queues the nodes whose legs they change. */
  make(levels: number, queue: NodeQueue): void {
    const { made, cuts, anchor } = this;
    let head = this.nodeAt(0, 0);
    for (let level = 0; level < levels; level++) {
      made[2 * level] = this.nodeAt(level, cuts[level]);
      made[2 * level + 1] = this.nodeAt(level, cuts[level] + 1);
    }
    queue.add(anchor);
    queue.add(head);
    for (let at = 0; at < 2 * levels; at += 2) {
      this.tour.flip(anchor, head, made[at], made[at + 1]);
      head = made[at];
      queue.add(made[at + 1]);
      queue.add(head);
    }
  }
}

// These two use masks, since a processor would guess such branches wrongly half the time.

/** Adds `size` to a negative place. */
function wrap(place: number, size: number): number {
  return place + ((place >> 31) & size);
}

/** Where a place ends up when the places from 0 to `cut` are reversed. */
function mirror(place: number, cut: number): number {
  const mirrored = (cut - place) | 0;
  return mirrored ^ ((mirrored ^ place) & (mirrored >> 31));
}
