import { below, type Selector } from "../../graph/paths.ts";
import type { Dependency } from "../../model/links.ts";
import { type Marker, Signal } from "../../model/signal.ts";
import { listOf, type Values } from "../../model/value-range.ts";
import { Buckets } from "./buckets.ts";
import { calling, codingOf, codingVia, fixedValues, indexing, valueReader } from "./columns.ts";
import { dependenciesOfValues, dependents, entityChanges } from "./following.ts";
import { itemReader } from "./items.ts";
import type { Network } from "./network.ts";
import { orderOf } from "./order.ts";
import { marking } from "./pairs.ts";
import { Slots } from "./slots.ts";
import type { ByRow, Table } from "./table.ts";

type List = readonly unknown[];

const NONE: List = [];

const elementsOf = ({ rule }: Network, list: unknown): List =>
  Array.isArray(list)
    ? list
    : list === undefined || list === null
      ? NONE
      : listOf(list as Values, `the rule "${rule}"`);

/** A row for each element of each row's list. Its item holds the element under `name`, and the `parent`. */
export function flattenedTable(network: Network, source: Table, name: string, from: Selector): Table {
  const coding = codingOf(source, from);
  return coding && !coding.code
    ? fixedLists(
        network,
        source,
        name,
        coding.values.map((list) => elementsOf(network, list)),
      )
    : changingLists(network, source, name, from);
}

/** The elements of some lists in one, with where each list starts, and the list of each element. */
export function laidOut(lists: readonly (List | undefined)[]): {
  elements: unknown[];
  starts: Int32Array;
  parents: Int32Array;
} {
  const starts = new Int32Array(lists.length + 1);
  for (let parent = 0; parent < lists.length; parent++)
    starts[parent + 1] = starts[parent] + (lists[parent]?.length ?? 0);
  const elements = new Array<unknown>(starts[lists.length]);
  const parents = new Int32Array(elements.length);
  for (let parent = 0; parent < lists.length; parent++) {
    for (let row = starts[parent]; row < starts[parent + 1]; row++) {
      elements[row] = lists[parent]?.[row - starts[parent]];
      parents[row] = parent;
    }
  }
  return { elements, starts, parents };
}

function fixedLists(network: Network, source: Table, name: string, lists: readonly List[]): Table {
  const { specialise } = network;
  const { elements, starts, parents } = laidOut(lists);
  const ofParent = <Value>(read: ByRow<Value>): ByRow<Value> =>
    specialise(calling)(specialise(indexing)(parents), read as (parent: unknown) => Value);
  const reading = (paths: readonly string[]): Dependency[] => dependenciesOfValues(network, elements, paths);
  return {
    size: elements.length,
    constant: source.constant && reading(["*"]).length === 0,
    has: ofParent(source.has),
    origins: () => (row) => [[source, parents[row]]],
    reader: () =>
      itemReader(network, [
        ["parent", ofParent(source.reader())],
        [name, specialise(indexing)(elements)],
      ]),
    coding([head, ...rest]) {
      if (head === "parent") return codingVia(network, source.coding(rest), parents);
      const values = head === name ? fixedValues(network, elements, rest) : undefined;
      return values && { values };
    },
    watch: (paths) =>
      network.merge([
        network.spread(source.watch(below("parent", paths)), elements.length, specialise(children)(starts)),
        ...dependents(network, elements.length, network.countsOnce ? [] : reading(below(name, paths))),
      ]),
  };
}

function changingLists(network: Network, source: Table, name: string, from: Selector): Table {
  const { specialise, trail } = network;
  const input = source.watch(typeof from === "string" ? [from] : ["*"]);
  const slots = new Slots(trail, Math.min(network.mostMatches, Math.max(2 ** 16, source.size * 1024)), network.rule);
  const byParent = new Buckets(trail, slots.size, source.size);
  const places = trail.ints(slots.size);
  const output = new Signal(slots.size);
  const listReader = (): ByRow<List> =>
    specialise(calling)(valueReader(network, source, from), (list) => elementsOf(network, list));
  const listAt = listReader();
  // Tells a reader whether the list that it read last still holds. Undoing takes it back too.
  const version = trail.floats(1);
  let versions = 0;
  network.add(() => {
    if (input.count > 0) version.set(0, ++versions);
    output.clear();
    for (let at = 0; at < input.count; at++) {
      const parent = input.rows[at];
      const wanted = source.has(parent) ? listAt(parent).length : 0;
      // The bucket's head is always the last element.
      let length = byParent.first(parent) < 0 ? 0 : places.data[byParent.first(parent)] + 1;
      for (; length < wanted; length++) {
        const row = slots.take();
        byParent.move(row, parent);
        places.set(row, length);
      }
      for (let row = byParent.first(parent); row >= 0; row = byParent.next(row)) output.mark(row);
      for (; length > wanted; length--) {
        const row = byParent.first(parent);
        byParent.move(row, -1);
        slots.give(row);
      }
    }
  });
  const parentOf = (row: number): number => byParent.bucketOf(row);
  const has = (row: number): boolean => parentOf(row) >= 0;
  const elementReader = (): ByRow<unknown> => specialise(element)(listReader(), parentOf, places.data, version.data);
  const order = orderOf(source);
  return {
    size: slots.size,
    has,
    used: () => slots.used(),
    compare: (a, b) => order(parentOf(a), parentOf(b)) || places.data[a] - places.data[b],
    origins: () => (row) => [[source, parentOf(row)]],
    reader: () =>
      itemReader(network, [
        ["parent", specialise(calling)(parentOf, source.reader() as (row: unknown) => unknown)],
        [name, elementReader()],
      ]),
    coding: ([head, ...rest]) => (head === "parent" ? codingVia(network, source.coding(rest), parentOf) : undefined),
    watch(paths) {
      const inElement = below(name, paths);
      const inList = typeof from === "string" ? inElement.map((path) => `${from}.${path}`) : [];
      const further = [...below("parent", paths), ...inList].filter((path) => path !== "*" || typeof from === "string");
      const ofParents =
        further.length > 0 ? [network.spread(source.watch(further), slots.size, specialise(marking)(byParent))] : [];
      const changed = network.merge([output, ...ofParents]);
      return network.merge([
        changed,
        ...entityChanges(
          network,
          { size: slots.size, has, used: () => slots.used() },
          changed,
          elementReader(),
          inElement,
        ),
      ]);
    },
  };
}

const children =
  (starts: Int32Array) =>
  (parent: number, into: Marker): void => {
    for (let row = starts[parent]; row < starts[parent + 1]; row++) into.mark(row);
  };

const element = (listAt: ByRow<List>, parentOf: ByRow, places: Int32Array, version: Float64Array): ByRow<unknown> => {
  const last = { version: -1, parent: -1, list: [] as List };
  return (row) => {
    const parent = parentOf(row);
    if (last.version !== version[0] || last.parent !== parent) {
      last.list = listAt(parent);
      last.version = version[0];
      last.parent = parent;
    }
    return last.list[places[row]];
  };
};
