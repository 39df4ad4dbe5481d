export interface Queen {
  readonly column: number;
  readonly row?: number;
}

/** A board of `size` columns and rows. Queen `i` owns column `i`. */
export interface Board {
  readonly size: number;
  readonly queens: readonly Queen[];
}
