import type { Period, Settings } from "../problem.ts";
import type { Overlap } from "../relations.ts";

/** The overlaps by exam, in flat lists. Those of one exam lie from `starts[exam]` up to the next start. */
export interface Neighbours {
  readonly starts: Int32Array;
  readonly others: Int32Array;
  /** How many students the two have in common. */
  readonly shared: Int32Array;
  /** Positions in the list of overlaps. */
  readonly overlaps: Int32Array;
}

export function neighboursOf(exams: number, all: readonly Overlap[]): Neighbours {
  const starts = new Int32Array(exams + 1);
  for (const { a, b } of all) {
    starts[a + 1]++;
    starts[b + 1]++;
  }
  for (let exam = 0; exam < exams; exam++) starts[exam + 1] += starts[exam];
  const [others, shared, overlaps] = [0, 1, 2].map(() => new Int32Array(2 * all.length));
  const next = starts.slice();
  for (const [position, { a, b, students }] of all.entries()) {
    for (const exam of [a, b]) {
      others[next[exam]] = a + b - exam;
      shared[next[exam]] = students;
      overlaps[next[exam]++] = position;
    }
  }
  return { starts, others, shared, overlaps };
}

export const IN_A_ROW = 1;
export const IN_A_DAY = 2;
export const CLOSE = 4;

/** What two periods are to a student who has an exam in each, as a sum of the flags above. */
export function nearnessOf(a: Period, b: Period, { periodSpread }: Settings): number {
  const gap = Math.abs(a.index - b.index);
  if (gap === 0) return 0;
  return (a.day !== b.day ? 0 : gap === 1 ? IN_A_ROW : IN_A_DAY) + (gap <= periodSpread ? CLOSE : 0);
}
