import type { Selector } from "../../graph/paths.ts";
import { shown } from "../../model/describe-value.ts";
import { ModelError } from "../../model/errors.ts";
import { Signal } from "../../model/signal.ts";
import { NumericDate } from "../../model/times.ts";
import type { Buckets } from "./buckets.ts";
import { valueReader } from "./columns.ts";
import { type Comparable, comparable } from "./comparable.ts";
import type { Collect, Collector } from "./group.ts";
import type { Network, Step } from "./network.ts";
import type { ByRow, Table } from "./table.ts";
import type { FloatCells, IntCells } from "./trail.ts";

/** Reads a number or a time, and NaN where there is none. */
export function magnitude(network: Network, table: Table, of: Selector): Comparable & { readonly at: ByRow } {
  const { rule } = network;
  const refuse = (text: string): never => {
    throw new ModelError(`The rule "${rule}" takes the least or most of ${shown(text)}. Give a number or a date.`);
  };
  return comparable(network, table, of, refuse) as Comparable & { at: ByRow };
}

/** The largest value times `sign`, times `sign` again. Members without a value do not count, and no value gives 0. */
export const extreme = (name: string, of: Selector, sign: 1 | -1): Collector => ({
  name,
  reads: [of],
  build({ network, source, space, members }) {
    const { specialise, trail } = network;
    const { at, seen } = magnitude(network, source, of);
    const [tops, held] = [space, source].map(({ size }) => trail.floats(size));
    // How many members have the top, or -1 while that has to be found again.
    const ties = trail.ints(space.size);
    const lost = new Signal(space.size);
    const buckets = members();
    let read: ByRow<unknown> | undefined;
    const timeOf = (group: number, milliseconds: number): unknown => {
      if (seen.time instanceof Date) return new NumericDate(milliseconds);
      read ??= valueReader(network, source, of);
      let member = buckets.first(group);
      while (member >= 0 && held.data[member] !== tops.data[group]) member = buckets.next(member);
      return member < 0 ? 0 : read(member);
    };
    // Reading a member later needs its view to have been kept.
    if (seen.time && !(seen.time instanceof Date)) read = valueReader(network, source, of);
    return {
      collect: specialise(topping)(at, sign, held, tops, ties, lost),
      finish: specialise(rescanning)(lost, buckets, held.data, tops, ties),
      reader: () => specialise(signed)(tops.data, sign, seen, timeOf),
    };
  },
});

const topping =
  (at: ByRow, sign: number, held: FloatCells, tops: FloatCells, ties: IntCells, lost: Signal): Collect =>
  (row, old, now) => {
    const was = held.data[row];
    const value = now < 0 ? 0 : sign * at(row);
    if (old === now && was === value) return false;
    held.set(row, value);
    if (old >= 0 && was === tops.data[old] && ties.data[old] > 0) {
      ties.set(old, ties.data[old] === 1 ? -1 : ties.data[old] - 1);
      if (ties.data[old] < 0) lost.mark(old);
    }
    if (now < 0 || Number.isNaN(value)) return true;
    // A top that was lost still bounds the other members.
    if (ties.data[now] === 0 || value > tops.data[now]) {
      tops.set(now, value);
      ties.set(now, 1);
    } else if (value === tops.data[now]) ties.set(now, Math.max(0, ties.data[now]) + 1);
    return true;
  };

/** Members are scanned only when the last holder of the top has left, and then once for all that a move changed. */
const rescanning =
  (lost: Signal, members: Buckets, held: Float64Array, tops: FloatCells, ties: IntCells): Step =>
  () => {
    for (let at = 0; at < lost.count; at++) {
      const group = lost.rows[at];
      if (ties.data[group] >= 0) continue;
      let top = 0;
      let holders = 0;
      for (let member = members.first(group); member >= 0; member = members.next(member)) {
        const value = held[member];
        if (value > top || (holders === 0 && !Number.isNaN(value))) {
          top = value;
          holders = 1;
        } else if (value === top) holders++;
      }
      tops.set(group, top);
      ties.set(group, holders);
    }
    lost.clear();
  };

const signed =
  (
    tops: Float64Array,
    sign: number,
    seen: Comparable["seen"],
    timeOf: (group: number, milliseconds: number) => unknown,
  ): ByRow<unknown> =>
  (group) => {
    const value = sign * tops[group] + 0;
    return seen.time === undefined ? value : timeOf(group, value);
  };
