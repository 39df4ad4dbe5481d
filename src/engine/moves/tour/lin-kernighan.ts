import type { Candidates } from "../../nearby/candidates.ts";
import { Chain } from "./chain.ts";
import { NodeQueue } from "./node-queue.ts";
import type { Tour } from "./tour.ts";

/** How many alternatives the first levels of a chain try. Deeper levels take only their best. */
const BREADTH = [5, 2];
const WIDEST = BREADTH[0];
/** Moving a stretch takes up to this many flips. */
const FLIPS_OF_A_SHIFT = 4;
const LONGEST_CROWD = 30;
/** With fractions, rounding could pass a chain off as a gain again and again. */
const LEAST_GAIN = 1e-7;

/** Shortens a tour by chains of flips (Lin and Kernighan 1973). Distances must be the same in both directions. */
export class LinKernighan {
  /** The nodes from which to look for a chain. */
  readonly queue: NodeQueue;
  /** How many levels were searched so far, for callers that ration their work. */
  work = 0;
  private readonly chain: Chain;
  // Each level's alternatives, best first: where to cut, the path's new head, and the gain before closing the tour.
  private readonly cuts: Int32Array;
  private readonly heads: Int32Array;
  private readonly gains: Float64Array;
  private bestGain = 0;
  private bestLevels = 0;

  constructor(
    private readonly tour: Tour,
    private readonly distance: (a: number, b: number) => number,
    private readonly candidates: Candidates,
    private readonly depth: number,
  ) {
    this.queue = new NodeQueue(tour.order.length);
    this.chain = new Chain(tour, depth);
    this.cuts = new Int32Array(depth * WIDEST);
    this.heads = new Int32Array(depth * WIDEST);
    this.gains = new Float64Array(depth * WIDEST);
  }

  /** Takes a node from the queue and makes the first gainful chain from there. Returns the gain, or 0. */
  improveNext(): number {
    const { chain } = this;
    const head = this.queue.take();
    if (this.tour.position[head] < 0) return 0;
    this.bestGain = LEAST_GAIN;
    this.bestLevels = 0;
    for (let direction = 1; direction >= -1; direction -= 2) {
      chain.open(head, direction);
      const gain = this.distance(chain.anchor, head);
      this.extend(0, head, gain);
      if (this.bestLevels === 0 && this.depth >= FLIPS_OF_A_SHIFT) this.shift(head, gain);
      if (this.bestLevels === 0) continue;
      chain.make(this.bestLevels, this.queue);
      return this.bestGain;
    }
    return 0;
  }

  private extend(level: number, head: number, gain: number): void {
    if (level === this.depth) return;
    const first = level * WIDEST;
    const end = first + this.rankFlips(level, head, gain);
    for (let rank = first; rank < end; rank++) {
      this.chain.cuts[level] = this.cuts[rank];
      this.reach(level + 1, this.heads[rank], this.gains[rank]);
      if (this.bestLevels > 0) return;
    }
  }

  /** Notes what closing the tour here would gain, and goes deeper. */
  private reach(levels: number, head: number, gain: number): void {
    const closed = gain - this.distance(head, this.chain.anchor);
    if (closed > this.bestGain) {
      this.bestGain = closed;
      this.bestLevels = levels;
    }
    this.extend(levels, head, gain);
  }

  /** Lists the best flips that join the head to one of its candidates, and returns how many there are. */
  private rankFlips(level: number, head: number, gain: number): number {
    const { tour, chain, cuts, heads, gains } = this;
    const { items, lengths } = this.candidates;
    const { position } = tour;
    const breadth = level < BREADTH.length ? BREADTH[level] : 1;
    const first = level * WIDEST;
    let count = 0;
    this.work++;
    for (let at = this.candidates.rowOf(head); items[at] >= 0 && lengths[at] < gain; at++) {
      let joined = items[at];
      if (joined === chain.anchor || position[joined] < 0) continue;
      let cut = chain.placeOf(level, joined) - 1;
      if (cut === 0) continue;
      let freed = chain.nodeAt(level, cut);
      let removed = this.distance(joined, freed);
      let reached = gain - lengths[at] + removed;
      if (removed === 0 && lengths[at] > 0) {
        // A candidate stands for all the nodes on its spot, so cut the leg that leads to them.
        for (let slid = 0; removed === 0 && slid < LONGEST_CROWD && cut > 0; slid++) {
          joined = freed;
          freed = chain.nodeAt(level, --cut);
          removed = this.distance(joined, freed);
        }
        if (cut === 0) continue;
        reached = gain - this.distance(head, joined) + removed;
      }
      if (count === breadth && reached <= gains[first + count - 1]) continue;
      // A leg that the chain added is never removed again.
      const apart = Math.abs(position[joined] - position[freed]);
      if (apart !== 1 && apart !== tour.size - 1) continue;
      let rank = first + (count < breadth ? count++ : count - 1);
      for (; rank > first && gains[rank - 1] < reached; rank--) {
        cuts[rank] = cuts[rank - 1];
        heads[rank] = heads[rank - 1];
        gains[rank] = gains[rank - 1];
      }
      cuts[rank] = cut;
      heads[rank] = freed;
      gains[rank] = reached;
    }
    return count;
  }

  /**
   * Starts a chain in the one way that single flips miss, which covers Or-opt: the head of the path is closed into a
   * ring, and the ring is opened again where it best meets the rest.
   */
  private shift(head: number, gain: number): void {
    const { chain, candidates } = this;
    const { position } = this.tour;
    const { items, lengths } = candidates;
    for (let at = candidates.rowOf(head); items[at] >= 0 && lengths[at] < gain && this.bestLevels === 0; at++) {
      const joined = items[at];
      if (joined === chain.anchor || position[joined] < 0) continue;
      const end = chain.placeOf(0, joined);
      if (end < 2) continue;
      const rest = chain.nodeAt(0, end + 1);
      const opened = gain - lengths[at] + this.distance(joined, rest);
      let best = 0;
      let met = 0;
      let freed = -1;
      for (let to = candidates.rowOf(rest); items[to] >= 0 && lengths[to] < opened; to++) {
        const place = position[items[to]] < 0 ? end : chain.placeOf(0, items[to]);
        for (let side = place + 1; place < end && side >= place - 1 && side >= 0; side -= 2) {
          const reached = opened - lengths[to] + this.distance(items[to], chain.nodeAt(0, side));
          if (reached <= best) continue;
          best = reached;
          met = place;
          freed = side;
        }
      }
      if (freed < 0) continue;
      const cut = Math.min(met, freed);
      chain.cuts[0] = cut;
      chain.cuts[1] = end;
      chain.cuts[2] = end - cut - 1;
      chain.cuts[3] = end;
      this.reach(freed > met ? FLIPS_OF_A_SHIFT - 1 : FLIPS_OF_A_SHIFT, chain.nodeAt(0, freed), best);
    }
  }
}
