import { below, pathOf, type Selector } from "../../graph/paths.ts";
import { type Marker, Signal } from "../../model/signal.ts";
import { Buckets } from "./buckets.ts";
import { calling, codingOf, codingVia, fixedValues, indexing, valueReader } from "./columns.ts";
import { itemReader } from "./items.ts";
import type { Network } from "./network.ts";
import { MOST_MATCHES, Slots } from "./slots.ts";
import type { ByRow, Table } from "./table.ts";

type List = readonly unknown[] | undefined;

/** A row for each element of each row's list. Its item holds the element under `name`, and the `parent`. */
export function flattenedTable(network: Network, source: Table, name: string, from: Selector): Table {
  const coding = codingOf(source, from);
  return coding && !coding.code
    ? fixedLists(network, source, name, coding.values as readonly List[])
    : changingLists(network, source, name, from);
}

function fixedLists(network: Network, source: Table, name: string, lists: readonly List[]): Table {
  const { own } = network;
  const elements = lists.flatMap((list) => list ?? []);
  const starts = new Int32Array(lists.length + 1);
  const parents = new Int32Array(elements.length);
  for (const [parent, list] of lists.entries()) {
    starts[parent + 1] = starts[parent] + (list?.length ?? 0);
    parents.fill(parent, starts[parent], starts[parent + 1]);
  }
  const ofParent = <Value>(read: ByRow<Value>): ByRow<Value> =>
    own(calling)(own(indexing)(parents), read as (parent: unknown) => Value);
  // Elements that are entities change too, and the parent's link to them reports that.
  const entities = elements.some((element) => network.plan.homeOf(element));
  return {
    size: elements.length,
    constant: source.constant && !entities,
    has: ofParent(source.has),
    origins: () => (row) => [[source, parents[row]]],
    reader: () =>
      itemReader(network, [
        ["parent", ofParent(source.reader())],
        [name, own(indexing)(elements)],
      ]),
    coding([head, ...rest]) {
      if (head === "parent") return rest.length > 0 ? codingVia(network, source.coding(rest), parents) : undefined;
      const values = fixedValues(network, elements, rest);
      return values && { values };
    },
    watch: (paths) =>
      network.spread(source.watch(entities ? ["*"] : below("parent", paths)), elements.length, own(children)(starts)),
  };
}

function changingLists(network: Network, source: Table, name: string, from: Selector): Table {
  const { own, trail } = network;
  const input = source.watch(["*", pathOf(from)]);
  const slots = new Slots(trail, Math.min(MOST_MATCHES, Math.max(2 ** 16, source.size * 1024)), network.rule);
  const byParent = new Buckets(trail, slots.size, source.size);
  const places = trail.ints(slots.size);
  const output = new Signal(slots.size);
  const listOf = valueReader(network, source, from) as ByRow<List>;
  let scoring = 0;
  network.add(() => {
    scoring++;
    output.clear();
    for (let at = 0; at < input.count; at++) {
      const parent = input.rows[at];
      const wanted = source.has(parent) ? (listOf(parent)?.length ?? 0) : 0;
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
  return {
    size: slots.size,
    has: (row) => parentOf(row) >= 0,
    used: () => slots.used(),
    origins: () => (row) => [[source, parentOf(row)]],
    reader() {
      const [read, readList] = [source.reader(), valueReader(network, source, from) as ByRow<List>];
      const item: Record<string, unknown> = {};
      const last = { scoring: -1, parent: -1, list: undefined as List };
      return own(flattening)(item, name, places.data, parentOf, (parent) => {
        if (last.scoring !== scoring || last.parent !== parent) {
          item.parent = read(parent);
          last.list = readList(parent);
          last.scoring = scoring;
          last.parent = parent;
        }
        return last.list;
      });
    },
    coding: ([head, ...rest]) =>
      head === "parent" && rest.length > 0 ? codingVia(network, source.coding(rest), parentOf) : undefined,
    watch: () => output,
  };
}

const children =
  (starts: Int32Array) =>
  (parent: number, into: Marker): void => {
    for (let row = starts[parent]; row < starts[parent + 1]; row++) into.mark(row);
  };

const flattening =
  (
    item: Record<string, unknown>,
    name: string,
    places: Int32Array,
    parentOf: ByRow,
    listOf: ByRow<List>,
  ): ByRow<unknown> =>
  (row) => {
    item[name] = listOf(parentOf(row))?.[places[row]];
    return item;
  };
