import { pathOf, type Selector } from "../../graph/paths.ts";
import type { Marker } from "../../model/signal.ts";
import { codingOf, fixedValues, indexing, valueReader } from "./columns.ts";
import { dependenciesOfValues, dependents, entityChanges } from "./following.ts";
import type { Network } from "./network.ts";
import { orderOf } from "./order.ts";
import type { ByRow, Coding, Table } from "./table.ts";

/** The same rows, with what a path or a function gives as their items. */
export function mappedTable(network: Network, source: Table, to: Selector): Table {
  const { size, has, used, compare, identity } = source;
  const rows = {
    size,
    has,
    used,
    compare,
    identity,
    origins: (): ReturnType<NonNullable<Table["origins"]>> => (row) => [[source, row]],
  };
  const coding = codingOf(source, to);
  if (coding && !coding.code) {
    const { values } = coding;
    const reading = (paths: readonly string[]) => dependenciesOfValues(network, values, paths);
    return {
      ...rows,
      lasting: true,
      constant: reading(["*"]).length === 0,
      reader: () => network.specialise(indexing)(values),
      coding(path) {
        const reached = fixedValues(network, values, path);
        return reached && { values: reached };
      },
      watch: (reads) =>
        network.merge([
          source.watch([]),
          ...dependents(network, size, network.countsOnce ? [] : reading(reads.map(pathOf))),
        ]),
    };
  }
  const reader = (): ByRow<unknown> => valueReader(network, source, to);
  return {
    ...rows,
    reader,
    coding: (path) => (typeof to === "string" ? source.coding([...to.split("."), ...path]) : undefined),
    watch(reads) {
      const paths = reads.map(pathOf);
      // A row that gets another item is like one that went and came.
      const changed = source.watch(typeof to === "string" ? [to, ...paths.map((path) => `${to}.${path}`)] : ["*"]);
      return network.merge([changed, ...entityChanges(network, source, changed, reader(), paths)]);
    },
  };
}

/** The rows of one table, and then those of another. */
export function concatenatedTable(network: Network, first: Table, second: Table): Table {
  const { specialise } = network;
  const border = first.size;
  const size = border + second.size;
  const either = <Value>(a: ByRow<Value>, b: ByRow<Value>): ByRow<Value> => specialise(choosing)(border, a, b);
  const [ofFirst, ofSecond] = [first, second].map(orderOf);
  const compare = (a: number, b: number): number =>
    a < border !== b < border ? a - b : a < border ? ofFirst(a, b) : ofSecond(a - border, b - border);
  return {
    size,
    constant: first.constant && second.constant,
    lasting: first.lasting && second.lasting,
    has: either(first.has, second.has),
    used: () => border + (second.used?.() ?? second.size),
    compare: (first.compare ?? second.compare) && compare,
    origins: () => (row) => [row < border ? [first, row] : [second, row - border]],
    reader: () => either(first.reader(), second.reader()),
    coding(path): Coding | undefined {
      const [a, b] = [first, second].map((table) => table.coding(path));
      if (!a || !b) return undefined;
      const values = [...a.values, ...b.values];
      if (!a.code && !b.code) return { values };
      return { values, code: either(specialise(shifted)(a.code, 0), specialise(shifted)(b.code, a.values.length)) };
    },
    watch(paths) {
      const parts = [first, second].map((table, side) =>
        network.spread(table.watch(paths), size, specialise(moved)(side * border)),
      );
      return network.merge(parts);
    },
  };
}

const choosing =
  <Value>(border: number, first: ByRow<Value>, second: ByRow<Value>): ByRow<Value> =>
  (row) =>
    row < border ? first(row) : second(row - border);

const shifted =
  (code: ByRow | undefined, shift: number): ByRow =>
  (row) => {
    const position = code === undefined ? row : code(row);
    return position < 0 ? -1 : position + shift;
  };

const moved =
  (shift: number) =>
  (row: number, into: Marker): void =>
    into.mark(row + shift);
