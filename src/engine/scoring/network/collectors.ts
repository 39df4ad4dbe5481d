import type { Selector } from "../../graph/paths.ts";
import { column, indexing } from "./columns.ts";
import { Dictionary } from "./dictionary.ts";
import type { Collect, Collector } from "./group.ts";
import { extended } from "./keys.ts";
import type { ByRow } from "./table.ts";
import type { IntCells } from "./trail.ts";

export const count = (name: string): Collector => ({
  name,
  reads: [],
  build: ({ network, counts }) => ({ reader: () => network.specialise(indexing)(counts) }),
});

export const countDistinct = (name: string, key: Selector): Collector => ({
  name,
  reads: [key],
  build({ network, source, space, groupOf }) {
    const { specialise, trail } = network;
    const dictionary = new Dictionary();
    const values = column(network, source, key, dictionary);
    const groups = { ...space, places: [specialise(groupNow)(groupOf)] };
    const inner = extended(network, groups, [source.size], [values], dictionary);
    const distinct = trail.ints(space.size);
    return {
      collect: specialise(distinguishing)(inner.places[0], trail.ints(source.size), trail.ints(inner.size), distinct),
      reader: () => specialise(indexing)(distinct.data),
    };
  },
});

const groupNow =
  (groupOf: Int32Array): ByRow =>
  (row) =>
    groupOf[row] - 1;

const distinguishing =
  (place: ByRow, held: IntCells, counts: IntCells, distinct: IntCells): Collect =>
  (row, old, now) => {
    const was = held.data[row] - 1;
    const is = place(row);
    if (was === is) return false;
    held.set(row, is + 1);
    if (was >= 0) {
      counts.set(was, counts.data[was] - 1);
      if (counts.data[was] === 0) distinct.set(old, distinct.data[old] - 1);
    }
    if (is >= 0) {
      counts.set(is, counts.data[is] + 1);
      if (counts.data[is] === 1) distinct.set(now, distinct.data[now] + 1);
    }
    return true;
  };
