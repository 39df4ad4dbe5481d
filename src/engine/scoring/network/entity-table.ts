import type { Selector } from "../../graph/paths.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import { dependenciesOf } from "../../model/links.ts";
import type { Signal } from "../../model/signal.ts";
import { tabulate } from "../tabulation.ts";
import { calling, codingOf, codingVia, fixedValues, indexing, numbersAt } from "./columns.ts";
import { dependents } from "./following.ts";
import type { Network } from "./network.ts";
import type { ByRow, Coding, Table } from "./table.ts";

/** A row for each entity or fact. With `complete`, entities that lack a value are left out. */
export function entityTable(network: Network, set: EntitySet, complete: boolean): Table {
  const tabulated: NonNullable<Table["tabulated"]> = (call) => {
    const found = tabulate(network.plan, set, complete, call);
    if (!found) return undefined;
    const { digits, width, values } = found;
    const first = digits.length > 0 ? network.specialise(multiplying)(width) : undefined;
    const code = digits.reduce(
      (rest, { codes, stride }) => network.specialise(addingDigit)(rest as ByRow, codes, stride),
      first,
    );
    return { values, code, reads: digits.map(({ name }) => name) };
  };
  return {
    size: set.size,
    tabulated,
    set,
    constant: set.fields.size === 0 && dependenciesOf(set, "*").length === 0,
    lasting: true,
    has: complete ? network.specialise(assigned)(set.missing) : () => true,
    reader() {
      // A function can get from one entity to any other.
      for (const each of [set, ...network.plan.sets]) each.viewed = true;
      return network.specialise(indexing)(set.views);
    },
    coding: (path) => entityCoding(network, set, path),
    watch(reads) {
      if (network.countsOnce) return set.completed;
      const paths = reads.flatMap((read) => (typeof read === "string" ? read : (tabulated(read)?.reads ?? "*")));
      return network.once(set, paths, () => changesOf(network, set, paths));
    },
  };
}

function changesOf(network: Network, set: EntitySet, paths: readonly string[]): Signal {
  const dependencies = [...new Set(paths)].flatMap((path) => dependenciesOf(set, path));
  const own = [...set.fields.values()].filter((field) => dependencies.some((on) => on.field === field && !on.spread));
  const linked = dependencies.filter(({ spread }) => spread);
  if (linked.length === 0 && own.length <= 2) {
    return network.merge(own.length > 0 ? own.map(({ changed }) => changed) : [set.completed]);
  }
  // Every field is marked when an entity becomes complete, or ceases to be.
  const [signal] = dependents(network, set.size, [...own.map((field) => ({ field })), ...linked]);
  return own.length > 0 ? signal : network.merge([set.completed, signal]);
}

/** A table whose items are the entities' positions. */
export function positionTable(network: Network, set: EntitySet, reads: readonly string[]): Table {
  const table = entityTable(network, set, false);
  return {
    ...table,
    reader: () => (row) => row,
    coding: () => undefined,
    tabulated: undefined,
    watch: () => table.watch(reads),
  };
}

function entityCoding(network: Network, set: EntitySet, path: readonly string[]): Coding | undefined {
  const [head, ...rest] = path;
  const field = set.fields.get(head);
  if (field) {
    const values = field.coding && fixedValues(network, field.coding.values, rest);
    return values && field.coding && { values, code: network.specialise(indexing)(field.coding.codes) };
  }
  const values = fixedValues(network, set.views, path);
  if (values) return { values };
  const link = set.links.get(head);
  return link?.fixed && codingVia(network, entityCoding(network, link.target, rest), link.fixed);
}

/** Leaves out the rows that fail a test. It keeps no state: whoever reads it asks again. */
export function filteredTable(network: Network, source: Table, test: (item: unknown) => boolean): Table {
  const { specialise } = network;
  const coding = codingOf(source, test);
  const passes = coding
    ? specialise(nonZero)(numbersAt(network, coding, (answer) => (answer ? 1 : 0)).at)
    : specialise(calling)(source.reader(), test);
  return { ...source, has: specialise(both)(source.has, passes), watch: (reads) => source.watch([...reads, test]) };
}

/** Takes a function to read only the given paths, unless it is known what it reads. */
export function narrowedTable(source: Table, paths: readonly string[]): Table {
  const isKnown = (read: Selector): boolean => (typeof read === "string" ? read !== "*" : !!source.tabulated?.(read));
  return { ...source, watch: (reads) => source.watch(reads.flatMap((read) => (isKnown(read) ? read : paths))) };
}

const multiplying =
  (width: number): ByRow =>
  (row) =>
    row * width;

const addingDigit =
  (rest: ByRow, codes: Int32Array, stride: number): ByRow =>
  (row) =>
    rest(row) + (codes[row] + 1) * stride;

const nonZero =
  (at: ByRow): ByRow<boolean> =>
  (row) =>
    at(row) > 0;

const assigned =
  (missing: Uint8Array): ByRow<boolean> =>
  (row) =>
    missing[row] === 0;

export const both =
  (first: ByRow<boolean>, second: ByRow<boolean>): ByRow<boolean> =>
  (row) =>
    first(row) && second(row);
