/** Anything that can be told that a row has changed. */
export interface Marker {
  mark(row: number): void;
}

/** A dirty set: the rows that changed, each listed once, in the order of their first change. */
export class Signal implements Marker {
  readonly rows: Int32Array;
  readonly flags: Uint8Array;
  count = 0;

  constructor(size: number) {
    this.rows = new Int32Array(size);
    this.flags = new Uint8Array(size);
  }

  mark(row: number): void {
    if (this.flags[row] === 0) {
      this.flags[row] = 1;
      this.rows[this.count++] = row;
    }
  }

  markAll(): void {
    for (let row = 0; row < this.rows.length; row++) this.mark(row);
  }

  /** Forgets the row at a place in `rows`. The last row takes that place. */
  drop(place: number): void {
    this.flags[this.rows[place]] = 0;
    this.rows[place] = this.rows[--this.count];
  }

  clear(): void {
    for (let place = this.count - 1; place >= 0; place--) this.flags[this.rows[place]] = 0;
    this.count = 0;
  }
}
