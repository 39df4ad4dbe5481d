import type { Selector } from "../../graph/paths.ts";
import { asRecord } from "../../model/equality.ts";
import { ModelError } from "../../model/errors.ts";
import { measure } from "./columns.ts";
import { noPosition } from "./faults.ts";
import type { Collect, Collector } from "./group.ts";
import type { ByRow } from "./table.ts";
import type { IntCells } from "./trail.ts";

const MOST_CELLS = 2 ** 28;

/** For each position below `size`, how many members are there. */
export const tally = (name: string, position: Selector, size: number): Collector => ({
  name,
  reads: [position],
  build({ network, source, space }) {
    const { specialise, trail, rule } = network;
    if (!(Number.isInteger(size) && size >= 0 && size * space.size <= MOST_CELLS)) {
      throw new ModelError(`The rule "${rule}" cannot tally ${size} positions for ${space.size} groups. Use list.`);
    }
    const refuse = (found: number): never => noPosition(rule, found, size);
    const counts = trail.ints(space.size * size);
    const { at } = measure(network, source, position);
    const rows = new Array<Int32Array | undefined>(space.size).fill(undefined);
    return {
      collect: specialise(tallying)(at, size, counts, trail.ints(source.size), refuse),
      reader: () =>
        specialise(slicing)(rows, (group) => asRecord(counts.data.subarray(group * size, (group + 1) * size))),
    };
  },
});

const tallying =
  (at: ByRow, size: number, counts: IntCells, held: IntCells, refuse: (found: number) => never): Collect =>
  (row, old, now) => {
    const position = now < 0 ? 0 : at(row);
    if (now >= 0 && !(position >>> 0 === position && position < size)) refuse(position);
    const was = held.data[row];
    if (old === now && was === position) return false;
    if (was !== position) held.set(row, position);
    if (old >= 0) counts.set(old * size + was, counts.data[old * size + was] - 1);
    if (now >= 0) counts.set(now * size + position, counts.data[now * size + position] + 1);
    return true;
  };

const slicing =
  (rows: (Int32Array | undefined)[], slice: ByRow<Int32Array>): ByRow<unknown> =>
  (group) =>
    (rows[group] ??= slice(group));
