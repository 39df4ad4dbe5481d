/** A seeded random generator (sfc32). It gives the same numbers in every JavaScript runtime. */
export class Random {
  // In a typed array, since fields that outgrow small integers would be boxed.
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    this.state.set([0x9e3779b9, seed, 0x243f6a88, 1]);
    for (let round = 0; round < 15; round++) this.bits();
  }

  /** Thirty random bits. */
  bits(): number {
    const state = this.state;
    const b = state[1];
    const c = state[2];
    const sum = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + sum;
    return sum >>> 2;
  }

  /** A number from 0 up to, but not including, 1. */
  next(): number {
    return this.bits() * 2 ** -30;
  }

  /** A whole number from 0 up to, but not including, `bound`, which is at most 2^30. */
  below(bound: number): number {
    return (this.next() * bound) | 0;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** Shuffles in place, and returns the same list. */
  shuffle<List extends { length: number; [index: number]: unknown }>(items: List): List {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const held = items[last];
      items[last] = items[other];
      items[other] = held;
    }
    return items;
  }
}

/** A random index below any exact count, even one past the 2^30 of `below`. */
export const drawIndex = (random: Random, count: number): number =>
  count <= 2 ** 20 ? random.below(count) : Math.floor((random.next() + random.bits() * 2 ** -60) * count) % count;
