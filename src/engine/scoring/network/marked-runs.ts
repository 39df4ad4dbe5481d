import type { ConsecutiveRun } from "../../graph/stream.ts";
import { asRecord } from "../../model/equality.ts";
import type { Collect, Collector, Grouping } from "./group.ts";
import type { ByRow, Coding } from "./table.ts";
import type { IntCells } from "./trail.ts";

const MOST_POSITIONS = 1024;
const MOST_CELLS = 2 ** 22;
const LONGEST_KEPT = 32;

/**
 * Runs among a few positions that are known beforehand, such as days. Each group marks its positions in a bit mask,
 * so reading takes a step for each run and sorts nothing. Undefined when the positions are not of that kind.
 */
export function markedRuns(
  { network, source, space, counts }: Grouping,
  coding: Coding | undefined,
  position: ByRow,
): ReturnType<Collector["build"]> | undefined {
  const fits = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0;
  if (!coding?.values.every(fits)) return undefined;
  const size = coding.values.reduce<number>((most, value) => Math.max(most, Number(value) + 1), 0);
  if (size > MOST_POSITIONS || size * space.size > MOST_CELLS) return undefined;
  const { specialise, trail } = network;
  // The last word always ends in a clear bit, which closes the last run.
  const words = (size >> 5) + 1;
  const marks = trail.ints(space.size * words);
  const repeats = trail.ints(space.size * size);
  return {
    collect: specialise(marking)(position, size, words, marks, repeats, trail.ints(source.size)),
    reader: () => specialise(scanning)(size, words, marks.data, repeats.data, counts, new RunPool()),
  };
}

/** `repeats` counts the members beyond the first at a position. `held` is each row's position, or -1 for none. */
const marking =
  (position: ByRow, size: number, words: number, marks: IntCells, repeats: IntCells, held: IntCells): Collect =>
  (row, old, now) => {
    const was = held.data[row];
    const found = now < 0 ? was : position(row);
    const is = found >= 0 ? found : -1;
    if (old === now && was === is) return false;
    if (was !== is) held.set(row, is);
    if (old >= 0 && was >= 0) {
      const cell = old * size + was;
      const word = old * words + (was >> 5);
      if (repeats.data[cell] > 0) repeats.set(cell, repeats.data[cell] - 1);
      else marks.set(word, marks.data[word] ^ (1 << was));
    }
    if (now >= 0 && is >= 0) {
      const cell = now * size + is;
      const word = now * words + (is >> 5);
      if ((marks.data[word] >> is) & 1) repeats.set(cell, repeats.data[cell] + 1);
      else marks.set(word, marks.data[word] | (1 << is));
    }
    return true;
  };

export const scanning = (
  size: number,
  words: number,
  marks: Int32Array,
  repeats: Int32Array,
  members: Int32Array,
  pool: RunPool,
): ByRow<unknown> => {
  return (group) => {
    let found = 0;
    let first = -1;
    let marked = 0;
    for (let word = 0; word < words; word++) {
      const bits = marks[group * words + word];
      // A bit wherever a run starts, and just after it ends.
      for (let edges = bits ^ ((bits << 1) | (first < 0 ? 0 : 1)); edges !== 0; edges &= edges - 1) {
        const edge = (word << 5) + 31 - Math.clz32(edges & -edges);
        if (first < 0) {
          first = edge;
          continue;
        }
        const run = pool.at(found++);
        run.first = first;
        run.last = edge - 1;
        run.length = edge - first;
        run.count = edge - first;
        marked += edge - first;
        first = -1;
      }
    }
    for (let at = 0; marked < members[group] && at < found; at++) {
      const run = pool.at(at);
      for (let place = run.first; place <= run.last; place++) run.count += repeats[group * size + place];
    }
    return pool.first(found);
  };
};

type OpenRun = { -readonly [Part in keyof ConsecutiveRun]: ConsecutiveRun[Part] };

/** Runs that are filled over and over, so that reading them allocates nothing. */
export class RunPool {
  private readonly runs: OpenRun[] = [];
  // One list for each small number of runs, all over the same objects: resizing a list is slow.
  private readonly lists: OpenRun[][] = [[]];

  at(place: number): OpenRun {
    if (place === this.runs.length) this.grow();
    return this.runs[place];
  }

  first(count: number): readonly ConsecutiveRun[] {
    return count <= LONGEST_KEPT ? this.lists[count] : this.runs.slice(0, count);
  }

  private grow(): void {
    if (this.runs.push(asRecord({ first: 0, last: 0, length: 0, count: 0 })) <= LONGEST_KEPT)
      this.lists.push(this.runs.slice());
  }
}
