/** A closed tour through some of the nodes below `capacity`. It changes by flips, which a journal can undo. */
export class Tour {
  /** The first `size` entries are the tour, from any node and in either direction. */
  readonly order: Int32Array;
  /** Each node's place in `order`, or -1 for a node outside the tour. */
  readonly position: Int32Array;
  size = 0;
  /** How many flips the journal holds. */
  flips = 0;
  /** Roughly how many nodes were handled so far, for callers that ration their work. */
  work = 0;
  private journal = new Int32Array(1024);

  constructor(capacity: number) {
    this.order = new Int32Array(capacity);
    this.position = new Int32Array(capacity).fill(-1);
  }

  load(nodes: ArrayLike<number>, size: number): void {
    for (let at = 0; at < this.size; at++) this.position[this.order[at]] = -1;
    for (let at = 0; at < size; at++) {
      this.order[at] = nodes[at];
      this.position[nodes[at]] = at;
    }
    this.size = size;
    this.flips = 0;
  }

  /** Any flip may turn the whole tour round, which swaps `next` and `previous`. */
  next(node: number): number {
    const at = this.position[node] + 1;
    return this.order[at === this.size ? 0 : at];
  }

  previous(node: number): number {
    return this.order[(this.position[node] || this.size) - 1];
  }

  /** How often `next` must be taken to get from one node to the other. */
  stepsBetween(from: number, to: number): number {
    const steps = this.position[to] - this.position[from];
    return steps < 0 ? steps + this.size : steps;
  }

  /** Replaces the legs a-b and c-d by a-c and b-d. b follows a in the direction in which d follows c. */
  flip(a: number, b: number, c: number, d: number): void {
    if (4 * this.flips === this.journal.length) {
      const grown = new Int32Array(2 * this.journal.length);
      grown.set(this.journal);
      this.journal = grown;
    }
    const at = 4 * this.flips++;
    this.journal[at] = a;
    this.journal[at + 1] = b;
    this.journal[at + 2] = c;
    this.journal[at + 3] = d;
    this.reverse(a, b, c);
  }

  /** Undoes the latest flips until the journal holds no more than `flips`. */
  rollBack(flips: number): void {
    while (this.flips > flips) {
      const at = 4 * --this.flips;
      this.reverse(this.journal[at], this.journal[at + 2], this.journal[at + 1]);
    }
  }

  /** Empties the journal and keeps the tour as it is. */
  commit(): void {
    this.flips = 0;
  }

  /** Reverses the stretch from `first`, which comes after `before`, to `last`, or else the rest if that is shorter. */
  private reverse(before: number, first: number, last: number): void {
    const { order, position, size } = this;
    const isAhead = this.next(before) === first;
    let low = position[isAhead ? first : last];
    let high = position[isAhead ? last : first];
    let count = high - low + (high < low ? size + 1 : 1);
    if (2 * count > size) {
      const held = low;
      low = high + 1;
      high = held - 1;
      count = size - count;
    }
    this.work += count;
    for (let swaps = count >> 1; swaps > 0; ) {
      if (low === size) low = 0;
      if (high < 0) high = size - 1;
      const run = Math.min(swaps, size - low, high + 1);
      swaps -= run;
      for (const end = low + run; low < end; low++, high--) {
        const one = order[low];
        const other = order[high];
        order[low] = other;
        order[high] = one;
        position[other] = low;
        position[one] = high;
      }
    }
  }
}
