import type { IntCells, Trail } from "./trail.ts";

/** Rows sorted into buckets, as linked lists. Links hold a row plus one, so that zero means none. */
export class Buckets {
  readonly heads: IntCells;
  readonly nexts: IntCells;
  private readonly previouses: IntCells;
  readonly homes: IntCells;

  constructor(trail: Trail, rows: number, buckets: number) {
    this.heads = trail.ints(buckets);
    this.nexts = trail.ints(rows);
    this.previouses = trail.ints(rows);
    this.homes = trail.ints(rows);
  }

  /** Like `next` and `bucketOf`, it gives -1 for none. */
  first(bucket: number): number {
    return this.heads.data[bucket] - 1;
  }

  next(row: number): number {
    return this.nexts.data[row] - 1;
  }

  bucketOf(row: number): number {
    return this.homes.data[row] - 1;
  }

  /** Puts a row at the head of another bucket, or of none. */
  move(row: number, bucket: number): void {
    const { heads, nexts, previouses, homes } = this;
    const old = homes.data[row] - 1;
    if (old === bucket) return;
    homes.set(row, bucket + 1);
    if (old >= 0) {
      const next = nexts.data[row];
      // The head's backward link is never kept, which saves two writes a move.
      if (heads.data[old] === row + 1) heads.set(old, next);
      else {
        const previous = previouses.data[row];
        nexts.set(previous - 1, next);
        if (next > 0) previouses.set(next - 1, previous);
      }
    }
    if (bucket >= 0) {
      const head = heads.data[bucket];
      if (nexts.data[row] !== head) nexts.set(row, head);
      if (head > 0) previouses.set(head - 1, row + 1);
      heads.set(bucket, row + 1);
    }
  }
}
