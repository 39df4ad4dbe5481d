import type { Marker } from "../../model/signal.ts";
import type { Buckets } from "./buckets.ts";
import { calling, codingVia } from "./columns.ts";
import { itemReader } from "./items.ts";
import type { Network } from "./network.ts";
import { orderOf } from "./order.ts";
import type { ByRow, Table } from "./table.ts";

export const SIDES = ["left", "right"];

/** How to read a table whose rows each stand for a row of two others. */
export function pairsOf(
  network: Network,
  tables: readonly Table[],
  rowsOf: readonly ByRow[],
): Pick<Table, "origins" | "reader" | "coding" | "compare"> {
  const [left, right] = tables.map(orderOf);
  return {
    origins: () => (pair) => tables.map((table, side) => [table, rowsOf[side](pair)]),
    reader: () =>
      itemReader(
        network,
        SIDES.map((name, side) => [
          name,
          network.own(calling)(rowsOf[side], tables[side].reader() as (row: unknown) => unknown),
        ]),
      ),
    coding([head, ...rest]) {
      const side = SIDES.indexOf(head);
      return side < 0 ? undefined : codingVia(network, tables[side].coding(rest), rowsOf[side]);
    },
    compare: (a, b) => left(rowsOf[0](a), rowsOf[0](b)) || right(rowsOf[1](a), rowsOf[1](b)),
  };
}

export const marking =
  (buckets: Buckets) =>
  (bucket: number, into: Marker): void => {
    for (let row = buckets.first(bucket); row >= 0; row = buckets.next(row)) into.mark(row);
  };
