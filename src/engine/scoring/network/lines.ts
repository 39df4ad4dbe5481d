import type { NodeOf } from "../../graph/nodes.ts";
import { Signal } from "../../model/signal.ts";
import { entityTable } from "./entity-table.ts";
import type { Network } from "./network.ts";
import type { Table } from "./table.ts";

/** A row for each slot of each line. Its amount holds only in the scoring in which its line changed. */
export function lineTable(network: Network, { set, reads, lines, lineOf, slots, count }: NodeOf<"lines">): Table {
  const input = entityTable(network, set, false).watch(reads);
  const amounts = new Float64Array(lines.length * slots);
  const output = new Signal(amounts.length);
  // The slots that have ever had an amount. Few have, and the rest need no posting.
  const used = lines.map(() => new Signal(slots));
  const changed = network.spread(input, lines.length, (entity, into) => into.mark(lineOf(entity)));
  let line = 0;
  const post = (slot: number, amount: number): void => {
    used[line].mark(slot);
    amounts[line * slots + slot] = amount;
  };
  network.add(() => {
    output.clear();
    for (let at = 0; at < changed.count; at++) {
      line = changed.rows[at];
      const own = used[line];
      for (let place = 0; place < own.count; place++) amounts[line * slots + own.rows[place]] = 0;
      count(line, post);
      for (let place = 0; place < own.count; place++) output.mark(line * slots + own.rows[place]);
    }
  });
  return {
    size: amounts.length,
    has: () => true,
    coding: () => undefined,
    watch: () => output,
    reader() {
      const item = { place: 0, amount: 0 };
      return (place) => {
        item.place = place;
        item.amount = amounts[place];
        return item;
      };
    },
  };
}
