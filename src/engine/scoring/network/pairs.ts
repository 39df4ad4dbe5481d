import type { Condition } from "../../graph/nodes.ts";
import type { Marker } from "../../model/signal.ts";
import type { Buckets } from "./buckets.ts";
import { calling, codingVia } from "./columns.ts";
import { itemReader } from "./items.ts";
import type { Network } from "./network.ts";
import { orderOf } from "./order.ts";
import type { ByRow, Table } from "./table.ts";

export const SIDES = ["left", "right"];

const MOST_TABULATED = 2 ** 21;

/** No index keeps any two rows apart, so a function on pairs is called for all of them sooner or later. */
export const isCross = (conditions: readonly Condition[]): boolean => conditions.every(({ kind }) => kind === "where");

/** What a function gives for each two entities or facts, by left row and then by right. Undefined if it reads a variable. */
export function tabulatePairs<Value>(
  { plan }: Network,
  [{ set: lefts }, { set: rights }]: readonly Table[],
  call: (left: unknown, right: unknown) => Value,
): Value[] | undefined {
  if (!lefts || !rights || lefts.size * rights.size > MOST_TABULATED) return undefined;
  return plan.traps.attempt(() => {
    const values: Value[] = [];
    for (const left of lefts.views) for (const right of rights.views) values.push(call(left, right));
    return values;
  });
}

/** What each function on a join's pairs gives for all of them, or undefined where that depends on the plan. */
export type Tabulations = Map<unknown, unknown[] | undefined>;

/** How to read a table whose rows each stand for a row of two others. With `known`, functions are worked out beforehand. */
export function pairsOf(
  network: Network,
  tables: readonly Table[],
  rowsOf: readonly ByRow[],
  known: Tabulations | undefined,
): Pick<Table, "origins" | "reader" | "coding" | "tabulated" | "compare"> {
  const [left, right] = tables.map(orderOf);
  return {
    origins: () => (pair) => tables.map((table, side) => [table, rowsOf[side](pair)]),
    reader: () =>
      itemReader(
        network,
        SIDES.map((name, side) => [
          name,
          network.specialise(calling)(rowsOf[side], tables[side].reader() as (row: unknown) => unknown),
        ]),
      ),
    coding([head, ...rest]) {
      const side = SIDES.indexOf(head);
      return side < 0 ? undefined : codingVia(network, tables[side].coding(rest), rowsOf[side]);
    },
    tabulated(call) {
      if (known && !known.has(call)) {
        const values = tabulatePairs(network, tables, (left, right) => call({ left, right } as never));
        // An object may be the pair itself, or be made anew.
        known.set(call, values?.some((value) => typeof value === "object") ? undefined : values);
      }
      const values = known?.get(call);
      return values && { values, code: network.specialise(crossing)(rowsOf[0], rowsOf[1], tables[1].size), reads: [] };
    },
    compare: (a, b) => left(rowsOf[0](a), rowsOf[0](b)) || right(rowsOf[1](a), rowsOf[1](b)),
  };
}

const crossing =
  (left: ByRow, right: ByRow, width: number): ByRow =>
  (pair) =>
    left(pair) * width + right(pair);

export const marking =
  (buckets: Buckets) =>
  (bucket: number, into: Marker): void => {
    for (let row = buckets.first(bucket); row >= 0; row = buckets.next(row)) into.mark(row);
  };
