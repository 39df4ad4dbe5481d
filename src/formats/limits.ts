/** Bounds on input, far above the largest public benchmarks. Readers check them before they allocate. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  /** Things of one kind: cities, processes, lectures. */
  items: 1_000_000,
  /** Cells of a table that is kept in full, such as a distance matrix. */
  cells: 50_000_000,
  /** Any one quantity. Sums of them then stay exact. */
  quantity: 1_000_000_000,
} as const;
