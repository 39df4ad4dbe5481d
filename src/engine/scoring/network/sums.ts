import { pathOf, type Selector } from "../../graph/paths.ts";
import { asRecord, isTuple } from "../../model/equality.ts";
import { ModelError } from "../../model/errors.ts";
import { codingOf, indexing, measure, valueReader } from "./columns.ts";
import { ExactSquares, ExactSums, LARGEST_TERM } from "./decimals.ts";
import { noNumber } from "./faults.ts";
import type { Collect, Collector, Grouping } from "./group.ts";
import type { Network } from "./network.ts";
import type { ByRow } from "./table.ts";
import type { FloatCells, IntCells } from "./trail.ts";

/** Adds a term to a total, or with a sign of -1, takes it out. */
type Add = (cell: number, value: number, sign: number) => void;

const isSmall = (value: unknown): boolean => ((value as number) | 0) === value;

export const sum = (name: string, of: Selector): Collector => ({
  name,
  reads: [of],
  build(grouping) {
    const { network, source, space } = grouping;
    const { specialise, trail } = network;
    const terms = measure(network, source, of);
    const sums = new ExactSums(trail, space.size);
    const { whole } = sums;
    return {
      collect:
        terms.fixed && terms.whole
          ? specialise(summingWhole)(terms.at, whole)
          : following(grouping, terms, specialise(adding)(whole, checked(sums, network.rule))),
      reader: () => (terms.whole ? specialise(indexing)(whole.data) : specialise(totalling)(sums, whole.data)),
    };
  },
});

/** The sum, over all pairs of members, of their squared difference: exact, and zero only when all are equal. */
export const unfairness = (name: string, of: Selector): Collector => ({
  name,
  reads: [of],
  build(grouping) {
    const { network, source, space, counts } = grouping;
    const { add, reader } = exactTotals(network, space.size, source.size, () => counts);
    return { collect: following(grouping, measure(network, source, of), add), reader };
  },
});

/** A total for each group, of so many rows. With `counts`, they read as unfairness. */
export function exactTotals(
  { specialise, trail, rule }: Pick<Network, "specialise" | "trail" | "rule">,
  size: number,
  rows: number,
  counts?: () => Int32Array,
): { readonly add: Add; reader(): ByRow } {
  if (!counts) {
    const sums = new ExactSums(trail, size);
    return {
      add: specialise(adding)(sums.whole, checked(sums, rule)),
      reader: () => specialise(totalling)(sums, sums.whole.data),
    };
  }
  const sums = new ExactSquares(trail, size);
  const { whole, wholeSquares } = sums;
  return {
    add: specialise(squaring)(whole, wholeSquares, 2 ** 52 / rows, checked(sums, rule)),
    reader: () => specialise(spreading)(sums, whole.data, wholeSquares.data, counts()),
  };
}

export const sumEach = (name: string, of: Selector, length: number): Collector => ({
  name,
  reads: [of],
  build({ network, source, space }) {
    const { specialise, trail, rule } = network;
    const fits = (list: unknown): list is ArrayLike<number> => isTuple(list) && list.length === length;
    const sums = new ExactSums(trail, space.size * length);
    const reader = (): ByRow<unknown> => specialise(copying)(sums, sums.whole.data, asRecord(new Float64Array(length)));
    const coding = codingOf(source, of);
    if (coding?.values.every((list) => fits(list) && Array.from(list).every(isSmall))) {
      const terms = new Float64Array(coding.values.length * length);
      for (const [at, list] of coding.values.entries()) terms.set(list as number[], at * length);
      const collect = coding.code
        ? specialise(summingCoded)(terms, length, sums.whole, coding.code, trail.ints(source.size))
        : specialise(summingEach)(terms, length, sums.whole);
      return { collect, reader };
    }
    const read = valueReader(network, source, of);
    const listAt = (row: number): ArrayLike<number> => {
      const list = read(row);
      if (fits(list)) return list;
      throw new ModelError(`The rule "${rule}" adds up ${pathOf(of)}, which must be a list of ${length} numbers.`);
    };
    const add = specialise(adding)(sums.whole, checked(sums, rule));
    return { collect: specialise(summingLists)(listAt, length, add, trail.floats(source.size * length)), reader };
  },
});

// A sum that has once been NaN stays NaN, so it cannot be left to the penalty to complain.
const checked =
  (sums: ExactSums, rule: string): Add =>
  (cell, value, sign) => {
    if (Number.isNaN(value)) noNumber(rule);
    if (Math.abs(value) >= LARGEST_TERM) {
      throw new ModelError(
        `The rule "${rule}" adds up ${value}, which is too large. Keep terms below ${LARGEST_TERM}.`,
      );
    }
    sums.add(cell, value, sign);
  };

const following = ({ network, source }: Grouping, { at, fixed }: ReturnType<typeof measure>, add: Add): Collect =>
  fixed
    ? network.specialise(summingFixed)(at, add)
    : network.specialise(summing)(at, add, network.trail.floats(source.size));

const adding =
  (whole: FloatCells, otherwise: Add): Add =>
  (cell, value, sign) => {
    if ((value | 0) === value) whole.set(cell, whole.data[cell] + sign * value);
    else otherwise(cell, value, sign);
  };

const squaring =
  (whole: FloatCells, squares: FloatCells, largest: number, otherwise: Add): Add =>
  (cell, value, sign) => {
    if ((value | 0) === value && value * value <= largest) {
      whole.set(cell, whole.data[cell] + sign * value);
      squares.set(cell, squares.data[cell] + sign * value * value);
    } else otherwise(cell, value, sign);
  };

const totalling =
  (sums: ExactSums, whole: Float64Array): ByRow =>
  (group) =>
    sums.plain ? whole[group] : sums.at(group);

const spreading =
  (sums: ExactSquares, whole: Float64Array, squares: Float64Array, counts: Int32Array): ByRow =>
  (group) => {
    const most = counts[group] * squares[group];
    return sums.plain && most < 2 ** 53 ? most - whole[group] * whole[group] : sums.unfairness(group, counts[group]);
  };

const summingWhole =
  (at: ByRow, sums: FloatCells): Collect =>
  (row, old, now) => {
    if (old === now) return false;
    const value = at(row);
    if (old >= 0) sums.set(old, sums.data[old] - value);
    if (now >= 0) sums.set(now, sums.data[now] + value);
    return true;
  };

const summingFixed =
  (at: ByRow, add: Add): Collect =>
  (row, old, now) => {
    if (old === now) return false;
    const value = at(row);
    if (old >= 0) add(old, value, -1);
    if (now >= 0) add(now, value, 1);
    return true;
  };

const summing =
  (at: ByRow, add: Add, held: FloatCells): Collect =>
  (row, old, now) => {
    const was = held.data[row];
    const value = now < 0 ? 0 : +at(row);
    if (old === now && was === value) return false;
    if (was !== value) held.set(row, value);
    if (old >= 0) add(old, was, -1);
    if (now >= 0) add(now, value, 1);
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

const summingCoded =
  (terms: Float64Array, length: number, sums: FloatCells, code: ByRow, held: IntCells): Collect =>
  (row, old, now) => {
    const was = held.data[row];
    const is = now < 0 ? was : code(row);
    if (old === now && was === is) return false;
    if (was !== is) held.set(row, is);
    for (let at = 0; at < length; at++) {
      if (old >= 0 && was >= 0) sums.set(old * length + at, sums.data[old * length + at] - terms[was * length + at]);
      if (now >= 0 && is >= 0) sums.set(now * length + at, sums.data[now * length + at] + terms[is * length + at]);
    }
    return true;
  };

const summingLists =
  (listAt: ByRow<ArrayLike<number>>, length: number, add: Add, held: FloatCells): Collect =>
  (row, old, now) => {
    const list = now < 0 ? undefined : listAt(row);
    let changed = old !== now;
    for (let at = 0; at < length; at++) {
      const was = held.data[row * length + at];
      const value = list === undefined ? 0 : +list[at];
      if (old === now && was === value) continue;
      changed = true;
      held.set(row * length + at, value);
      if (old >= 0) add(old * length + at, was, -1);
      if (now >= 0) add(now * length + at, value, 1);
    }
    return changed;
  };

const copying =
  (sums: ExactSums, whole: Float64Array, into: Float64Array): ByRow<Float64Array> =>
  (group) => {
    const first = group * into.length;
    for (let at = 0; at < into.length; at++) into[at] = sums.plain ? whole[first + at] : sums.at(first + at);
    return into;
  };
