import { pathOf, type Selector } from "../../graph/paths.ts";
import { ModelError } from "../../model/errors.ts";
import type { Buckets } from "./buckets.ts";
import { codingOf, column, Dictionary, indexing, measure } from "./columns.ts";
import { noNumber } from "./faults.ts";
import type { Collect, Collector, Grouping } from "./group.ts";
import { extended } from "./keys.ts";
import type { ByRow } from "./table.ts";
import type { FloatCells, IntCells } from "./trail.ts";

export const count = (name: string): Collector => ({
  name,
  reads: [],
  build: ({ network, counts }) => ({ reader: () => network.own(indexing)(counts) }),
});

export const sum = (name: string, of: Selector): Collector => ({
  name,
  reads: [pathOf(of)],
  build(grouping) {
    const { collect, sums } = summed(grouping, measure(grouping.network, grouping.source, of));
    return { collect, reader: () => grouping.network.own(indexing)(sums) };
  },
});

export const sumEach = (name: string, of: Selector, length: number): Collector => ({
  name,
  reads: [pathOf(of)],
  build({ network, source, space }) {
    const coding = codingOf(source, of);
    const lists = coding?.code ? undefined : coding?.values;
    if (!lists?.every((list) => Array.isArray(list) && list.length === length && list.every(Number.isFinite))) {
      throw new ModelError(
        `The rule "${network.rule}" adds up ${pathOf(of)}, which must be a list of ${length} numbers that no variable changes.`,
      );
    }
    const terms = new Float64Array(source.size * length);
    for (const [row, list] of lists.entries()) terms.set(list as number[], row * length);
    const sums = network.trail.floats(space.size * length);
    return {
      collect: network.own(summingEach)(terms, length, sums),
      reader: () => network.own(copying)(sums.data, new Float64Array(length)),
    };
  },
});

/** The sum, over all pairs of members, of their squared difference: exact, and zero only when all are equal. */
export const unfairness = (name: string, of: Selector): Collector => ({
  name,
  reads: [pathOf(of)],
  build(grouping) {
    const { network, source, counts } = grouping;
    const { at, fixed } = measure(network, source, of);
    const plain = summed(grouping, { at, fixed });
    const squared = summed(grouping, { at: (row) => at(row) * at(row), fixed });
    return {
      collect(row, old, now) {
        const changed = plain.collect(row, old, now);
        return squared.collect(row, old, now) || changed;
      },
      reader: () => (group) => counts[group] * squared.sums[group] - plain.sums[group] * plain.sums[group],
    };
  },
});

export const countDistinct = (name: string, key: Selector): Collector => ({
  name,
  reads: [pathOf(key)],
  build({ network, source, space, groupOf }) {
    const { own, trail } = network;
    const dictionary = new Dictionary();
    const values = column(network, source, key, dictionary);
    const groups = { ...space, places: [own(groupNow)(groupOf)] };
    const inner = extended(network, groups, [source.size], [values], dictionary);
    const distinct = trail.ints(space.size);
    return {
      collect: own(distinguishing)(inner.places[0], trail.ints(source.size), trail.ints(inner.size), distinct),
      reader: () => own(indexing)(distinct.data),
    };
  },
});

/** The largest value times `sign`, times `sign` again. A group without members gives 0. */
export const extreme = (name: string, of: Selector, sign: 1 | -1): Collector => ({
  name,
  reads: [pathOf(of)],
  build({ network, source, space, members }) {
    const { own, trail } = network;
    const { at } = measure(network, source, of);
    const tops = trail.floats(space.size);
    return {
      collect: own(topping)(at, sign, members(), trail.floats(source.size), tops, trail.ints(space.size)),
      reader: () => own(signed)(tops.data, sign),
    };
  },
});

function summed({ network, source, space }: Grouping, { at, fixed }: ReturnType<typeof measure>) {
  const { own, trail, rule } = network;
  const sums = trail.floats(space.size);
  // A sum that has once been NaN stays NaN, so it cannot be left to the penalty to complain.
  const refuse = (): never => noNumber(rule);
  const collect = fixed
    ? own(summingFixed)(at, sums, refuse)
    : own(summing)(at, sums, trail.floats(source.size), refuse);
  return { collect, sums: sums.data };
}

const summingFixed =
  (at: ByRow, sums: FloatCells, refuse: () => never): Collect =>
  (row, old, now) => {
    if (old === now) return false;
    const value = at(row);
    if (Number.isNaN(value)) refuse();
    if (old >= 0) sums.set(old, sums.data[old] - value);
    if (now >= 0) sums.set(now, sums.data[now] + value);
    return true;
  };

const summing =
  (at: ByRow, sums: FloatCells, held: FloatCells, refuse: () => never): Collect =>
  (row, old, now) => {
    const was = held.data[row];
    const value = now < 0 ? 0 : +at(row);
    if (old === now && was === value) return false;
    if (Number.isNaN(value)) refuse();
    if (was !== value) held.set(row, value);
    if (old >= 0) sums.set(old, sums.data[old] - was);
    if (now >= 0) sums.set(now, sums.data[now] + value);
    return true;
  };

const summingEach =
  (terms: Float64Array, length: number, sums: FloatCells): Collect =>
  (row, old, now) => {
    if (old === now) return false;
    for (let at = 0; at < length; at++) {
      const term = terms[row * length + at];
      if (old >= 0) sums.set(old * length + at, sums.data[old * length + at] - term);
      if (now >= 0) sums.set(now * length + at, sums.data[now * length + at] + term);
    }
    return true;
  };

const copying =
  (sums: Float64Array, into: Float64Array): ByRow<Float64Array> =>
  (group) => {
    for (let at = 0; at < into.length; at++) into[at] = sums[group * into.length + at];
    return into;
  };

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

const topping =
  (at: ByRow, sign: number, members: Buckets, held: FloatCells, tops: FloatCells, ties: IntCells): Collect =>
  (row, old, now) => {
    const was = held.data[row];
    const value = now < 0 ? 0 : sign * at(row);
    if (old === now && was === value) return false;
    held.set(row, value);
    // Members are scanned only when the last holder of the top leaves.
    if (old >= 0 && was === tops.data[old]) {
      let top = was;
      let holders = ties.data[old] - 1;
      if (holders === 0) {
        top = 0;
        for (let member = members.first(old); member >= 0; member = members.next(member)) {
          if (member === row) continue;
          if (holders === 0 || held.data[member] > top) {
            top = held.data[member];
            holders = 1;
          } else if (held.data[member] === top) holders++;
        }
        tops.set(old, top);
      }
      ties.set(old, holders);
    }
    if (now >= 0) {
      if (ties.data[now] === 0 || value > tops.data[now]) {
        tops.set(now, value);
        ties.set(now, 1);
      } else if (value === tops.data[now]) ties.set(now, ties.data[now] + 1);
    }
    return true;
  };

const signed =
  (tops: Float64Array, sign: number): ByRow =>
  (group) =>
    sign * tops[group] + 0;
