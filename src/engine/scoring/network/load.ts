import type { Selector } from "../../graph/paths.ts";
import type { Load } from "../../graph/stream.ts";
import { ModelError } from "../../model/errors.ts";
import { measure } from "./columns.ts";
import type { Collector } from "./group.ts";

/** Sums of decimals are rounded to so many parts of a unit, so that the order of adding does not show. */
const PARTS = 1e9;

/** The members' load over time. Like `list`, it keeps only who the members are, and sweeps them when it is read. */
export const load = (name: string, start: Selector, end: Selector, amount: Selector | undefined): Collector => ({
  name,
  reads: [start, end, ...(amount ? [amount] : [])],
  build({ network, source, members }) {
    const buckets = members();
    const { rule } = network;
    const [startOf, endOf] = [start, end].map((time) => measure(network, source, time).at);
    const amountOf = amount ? measure(network, source, amount).at : () => 1;
    const sweep = (group: number): Load[] => {
      const changes = new Map<number, number>();
      for (let row = buckets.first(group); row >= 0; row = buckets.next(row)) {
        const [from, to, used] = [+startOf(row), +endOf(row), +amountOf(row)];
        if (Number.isNaN(used)) {
          throw new ModelError(`The rule "${rule}" has a load that is no number. Check for a missing property.`);
        }
        if (!(from < to)) continue;
        changes.set(from, added(changes.get(from) ?? 0, used));
        changes.set(to, added(changes.get(to) ?? 0, -used));
      }
      const loads: Load[] = [];
      let [from, level] = [0, 0];
      for (const time of Float64Array.from(changes.keys()).sort()) {
        const change = changes.get(time) as number;
        if (change === 0) continue;
        if (level !== 0) loads.push({ from, to: time, load: level });
        [from, level] = [time, added(level, change)];
      }
      return loads;
    };
    return { collect: () => true, reader: () => sweep };
  },
});

function added(a: number, b: number): number {
  const sum = a + b;
  return Number.isInteger(sum) ? sum : Math.round(sum * PARTS) / PARTS;
}
