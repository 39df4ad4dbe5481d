import type { Selector } from "../../graph/paths.ts";
import type { Load } from "../../graph/stream.ts";
import { ModelError } from "../../model/errors.ts";
import { measure } from "./columns.ts";
import { ExactSums, LARGEST_TERM } from "./decimals.ts";
import type { Collector } from "./group.ts";
import { Trail } from "./trail.ts";

/** The members' load over time. Like `list`, it keeps only who the members are, and sweeps them when it is read. */
export const load = (name: string, start: Selector, end: Selector, amount: Selector | undefined): Collector => ({
  name,
  reads: [start, end, ...(amount ? [amount] : [])],
  build({ network, source, members }) {
    const buckets = members();
    const { rule } = network;
    const [startOf, endOf] = [start, end].map((time) => measure(network, source, time).at);
    const amountOf = amount ? measure(network, source, amount).at : () => 1;
    const trail = new Trail();
    const exact = new ExactSums(trail, 1);
    const sweep = (group: number): Load[] => {
      const changes = new Map<number, number[]>();
      const note = (time: number, change: number): unknown =>
        changes.get(time)?.push(change) ?? changes.set(time, [change]);
      let whole = true;
      for (let row = buckets.first(group); row >= 0; row = buckets.next(row)) {
        const [from, to, used] = [+startOf(row), +endOf(row), +amountOf(row)];
        if (!(Math.abs(used) < LARGEST_TERM)) {
          throw new ModelError(`The rule "${rule}" has a load of ${used}. Check for a missing property.`);
        }
        if (!(from < to)) continue;
        whole &&= (used | 0) === used;
        note(from, used);
        note(to, -used);
      }
      const loads: Load[] = [];
      let [from, level] = [0, 0];
      for (const time of Float64Array.from(changes.keys()).sort()) {
        let next = level;
        for (const change of changes.get(time) ?? []) {
          if (whole) next += change;
          else exact.add(0, change, 1);
        }
        if (!whole) next = exact.at(0);
        if (next === level) continue;
        if (level !== 0) loads.push({ from, to: time, load: level });
        [from, level] = [time, next];
      }
      trail.forget();
      return loads;
    };
    return { collect: () => true, reader: () => sweep };
  },
});
