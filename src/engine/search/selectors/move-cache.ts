import type { Move } from "../../builder/move.ts";
import { ConfigError } from "../../config/error.ts";
import type { Selection } from "../../config/schema.ts";
import type { Director } from "../../moves/director.ts";
import { checkedProbability, drawByTotals } from "./selection.ts";
import type { Space } from "./spaces.ts";

const MOST_CACHED = 5_000_000;
const CHUNK = 64;

/** The moves of a space that pass its filters, with their weights. It fills a little at a time, so a stop is heard. */
export class MoveCache {
  private readonly indexes: number[] = [];
  /** For sorting, each move's key. For drawing, the running total. */
  private readonly weights: number[] = [];
  /** Moves that could not be made when the cache was filled, and so have yet to meet the filters. */
  private readonly unseen = new Set<number>();
  /** Sorting is lazy too: places wait in a heap until a step gets that far. */
  private readonly heap: number[] = [];
  private readonly sorted: number[] = [];
  private visited = 0;

  constructor(
    private readonly director: Director,
    private readonly space: Space,
    private readonly selection: Selection,
    private readonly passes: ((move: Move) => boolean) | undefined,
    private readonly weigh: ((move: Move) => number) | undefined,
    private readonly total = space.size(),
  ) {
    if (total <= MOST_CACHED) return;
    throw new ConfigError(
      `There are ${total} moves to cache, and the most is ${MOST_CACHED}. Select them at random and just in time.`,
    );
  }

  /** True once it is full. */
  fill(): boolean {
    const { director, passes, weigh, selection } = this;
    for (const end = Math.min(this.total, this.visited + CHUNK); this.visited < end; this.visited++) {
      // A change to the present value may be a real change later on, so the filters must see it.
      director.verbatim = true;
      const made = this.space.make(this.visited);
      director.verbatim = false;
      if (made ? (passes?.(director) ?? true) : selection.cache !== "step") {
        if (!made && passes) this.unseen.add(this.visited);
        this.add(made && weigh ? weigh(director) : selection.probability ? 1 : 0);
      }
      director.undo();
      director.spend(1);
    }
    return this.full;
  }

  get full(): boolean {
    return this.visited === this.total;
  }

  get count(): number {
    return this.indexes.length;
  }

  /** Places count in sorted order, if there is one. */
  make(place: number): boolean {
    while (this.sorted.length <= place && this.heap.length > 0) this.sorted.push(this.takeLeast());
    const index = this.indexes[this.selection.sorter ? this.sorted[place] : place];
    return this.space.make(index) && (!this.unseen.has(index) || Boolean(this.passes?.(this.director)));
  }

  drawPlace(): number {
    return drawByTotals(this.weights, this.count, this.director.random);
  }

  private add(weight: number): void {
    const { weights, heap } = this;
    const { sorter, descending, probability } = this.selection;
    const place = this.indexes.push(this.visited) - 1;
    if (probability) weights.push((place === 0 ? 0 : weights[place - 1]) + checkedProbability(weight, probability));
    if (!sorter) return;
    weights.push(descending ? -weight : weight);
    let at = heap.length;
    for (; at > 0 && this.before(place, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = place;
  }

  private takeLeast(): number {
    const { heap } = this;
    const least = heap[0];
    const last = heap.pop() as number;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && this.before(heap[child + 1], heap[child])) child++;
      if (this.before(last, heap[child])) break;
      heap[at] = heap[child];
    }
    if (heap.length > 0) heap[at] = last;
    return least;
  }

  private before(a: number, b: number): boolean {
    return (this.weights[a] - this.weights[b] || a - b) < 0;
  }
}
