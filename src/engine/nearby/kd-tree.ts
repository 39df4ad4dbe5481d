const LEAF_SIZE = 8;

// Where a search may look. The four quadrants, 0 to 3, share out every spot but the item's own.
const ANYWHERE = -1;
const ELSEWHERE = 4;

/**
 * Finds the points nearest to a point (Bentley 1990). A cell is split when a search first enters it, so no call
 * takes more than linear time, and the answers do not depend on the order of the questions.
 */
export class KdTree {
  private readonly items: Int32Array;
  /** Left, right, bottom and top of each cell. Cell 1 is the root, and cell c has the halves 2c and 2c + 1. */
  private readonly boxes: Float64Array;
  private readonly isSplit: Uint8Array;

  private origin = 0;
  private region = ANYWHERE;
  private wanted = 0;
  private found: number[] = [];
  private readonly squares: number[] = [];

  constructor(
    private readonly x: ArrayLike<number>,
    private readonly y: ArrayLike<number>,
    size: number,
  ) {
    let cells = 2;
    for (let held = size; held > LEAF_SIZE; held = Math.ceil(held / 2)) cells *= 2;
    this.items = new Int32Array(size).map((_, item) => item);
    this.boxes = new Float64Array(4 * cells);
    this.isSplit = new Uint8Array(cells);
    this.measure(1, 0, size);
  }

  /** Up to `count` other points, nearest first. */
  nearest(item: number, count: number): number[] {
    return this.find(item, count, ANYWHERE);
  }

  /** Like `nearest`, with one point for each spot and none on the item's own. */
  nearestSpots(item: number, count: number): number[] {
    return this.find(item, count, ELSEWHERE);
  }

  /** Like `nearestSpots`, within one quadrant (0 to 3) around the item. */
  nearestInQuadrant(item: number, count: number, quadrant: number): number[] {
    return this.find(item, count, quadrant);
  }

  onSameSpot(a: number, b: number): boolean {
    return this.x[a] === this.x[b] && this.y[a] === this.y[b];
  }

  private find(item: number, count: number, region: number): number[] {
    this.origin = item;
    this.region = region;
    this.wanted = count;
    this.found = [];
    if (count > 0) this.search(1, 0, this.items.length);
    return this.found;
  }

  private search(cell: number, from: number, to: number): void {
    const { boxes } = this;
    const x = this.x[this.origin];
    const y = this.y[this.origin];
    const left = boxes[4 * cell] - x;
    const right = boxes[4 * cell + 1] - x;
    const bottom = boxes[4 * cell + 2] - y;
    const top = boxes[4 * cell + 3] - y;
    if (!this.reaches(left, right, bottom, top)) return;
    if (left === right && bottom === top) {
      // A crowd on one spot: any few of them will do.
      this.scan(from, Math.min(to, from + this.wanted + 1));
    } else if (to - from <= LEAF_SIZE) {
      this.scan(from, to);
    } else {
      const middle = (from + to) >> 1;
      if (!this.isSplit[cell]) this.split(cell, from, middle, to);
      const low = this.squareTo(2 * cell);
      const high = this.squareTo(2 * cell + 1);
      if (low <= high && this.isNearEnough(low)) this.search(2 * cell, from, middle);
      if (this.isNearEnough(high)) this.search(2 * cell + 1, middle, to);
      if (low > high && this.isNearEnough(low)) this.search(2 * cell, from, middle);
    }
  }

  /** Whether a box, given relative to the origin, overlaps the region. */
  private reaches(left: number, right: number, bottom: number, top: number): boolean {
    switch (this.region) {
      case 0:
        return right > 0 && top >= 0;
      case 1:
        return left <= 0 && top > 0;
      case 2:
        return left < 0 && bottom <= 0;
      case 3:
        return right >= 0 && bottom < 0;
      case ELSEWHERE:
        return left < 0 || right > 0 || bottom < 0 || top > 0;
      default:
        return true;
    }
  }

  private squareTo(cell: number): number {
    const { boxes } = this;
    const x = this.x[this.origin];
    const y = this.y[this.origin];
    const dx = Math.max(boxes[4 * cell] - x, x - boxes[4 * cell + 1], 0);
    const dy = Math.max(boxes[4 * cell + 2] - y, y - boxes[4 * cell + 3], 0);
    return dx * dx + dy * dy;
  }

  private isNearEnough(square: number): boolean {
    return this.found.length < this.wanted || square < this.squares[this.wanted - 1];
  }

  private scan(from: number, to: number): void {
    const { x, y, origin, found, squares } = this;
    for (let at = from; at < to; at++) {
      const item = this.items[at];
      const dx = x[item] - x[origin];
      const dy = y[item] - y[origin];
      const square = dx * dx + dy * dy;
      if (item === origin || !this.isNearEnough(square) || !this.reaches(dx, dx, dy, dy)) continue;
      if (this.region !== ANYWHERE && this.hasFoundSpotOf(item)) continue;
      let rank = Math.min(found.length, this.wanted - 1);
      for (; rank > 0 && squares[rank - 1] > square; rank--) {
        found[rank] = found[rank - 1];
        squares[rank] = squares[rank - 1];
      }
      found[rank] = item;
      squares[rank] = square;
    }
  }

  private hasFoundSpotOf(item: number): boolean {
    for (const other of this.found) if (this.onSameSpot(item, other)) return true;
    return false;
  }

  /** Halves a cell across its longer side, by Hoare's selection. */
  private split(cell: number, from: number, middle: number, to: number): void {
    const { boxes, items } = this;
    const isWide = boxes[4 * cell + 1] - boxes[4 * cell] >= boxes[4 * cell + 3] - boxes[4 * cell + 2];
    const axis = isWide ? this.x : this.y;
    for (let first = from, last = to - 1, round = 1; first < last; round++) {
      // Scattered pivots keep sorted and circular inputs linear.
      const pivot = axis[items[first + ((Math.imul(round + cell, 0x9e3779b1) >>> 1) % (last - first + 1))]];
      let low = first;
      let high = last;
      while (low <= high) {
        while (axis[items[low]] < pivot) low++;
        while (axis[items[high]] > pivot) high--;
        if (low > high) break;
        const held = items[low];
        items[low++] = items[high];
        items[high--] = held;
      }
      if (high < middle) first = low;
      if (middle < low) last = high;
    }
    this.measure(2 * cell, from, middle);
    this.measure(2 * cell + 1, middle, to);
    this.isSplit[cell] = 1;
  }

  private measure(cell: number, from: number, to: number): void {
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let at = from; at < to; at++) {
      const x = this.x[this.items[at]];
      const y = this.y[this.items[at]];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < bottom) bottom = y;
      if (y > top) top = y;
    }
    this.boxes.set([left, right, bottom, top], 4 * cell);
  }
}
