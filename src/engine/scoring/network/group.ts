import type { NodeOf } from "../../graph/nodes.ts";
import { below, pathOf, type Selector } from "../../graph/paths.ts";
import { ModelError } from "../../model/errors.ts";
import { checkOptions } from "../../model/option-names.ts";
import { Signal } from "../../model/signal.ts";
import { listOf } from "../../model/value-range.ts";
import { Buckets } from "./buckets.ts";
import { fixedValues } from "./columns.ts";
import { keyChanges } from "./following.ts";
import { itemReader } from "./items.ts";
import { type KeySpace, keySpace } from "./keys.ts";
import type { Network, Step } from "./network.ts";
import { keyOrder } from "./order.ts";
import type { ByRow, Compare, Table } from "./table.ts";
import type { IntCells } from "./trail.ts";

/** Follows a changed row from its old group to its new one, either of which may be -1. True if a result changed. */
export type Collect = (row: number, old: number, now: number) => boolean;

/** What a collector may build on. */
export interface Grouping {
  readonly network: Network;
  readonly source: Table;
  readonly space: KeySpace;
  /** By group. Already up to date when a collector runs. */
  readonly counts: Int32Array;
  /** By row: its group plus one. */
  readonly groupOf: Int32Array;
  members(): Buckets;
}

export interface Collector {
  readonly name: string;
  readonly reads: readonly Selector[];
  /** `finish` runs after all the rows of a move are collected. */
  build(grouping: Grouping): { readonly collect?: Collect; readonly finish?: Step; reader(): ByRow<unknown> };
}

export type GroupPlan = Omit<NodeOf<"group">, "collectors"> & { readonly collectors: readonly Collector[] };

/** A row for each combination of keys, with what the collectors make of its members. */
export function groupTable(network: Network, source: Table, { keys, collectors, domains }: GroupPlan): Table {
  const { specialise, trail } = network;
  const names = [...keys.map(([name]) => name), ...collectors.map(({ name }) => name)];
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new ModelError(`The rule "${network.rule}" has two parts of a group called "${twice}". Rename one.`);
  const input = source.watch([...keys.map(([, key]) => key), ...collectors.flatMap(({ reads }) => reads)]);
  const further = domains && domainsOf(network, keys, domains);
  const space = keySpace(
    network,
    [{ table: domains ? { ...source, tabulated: undefined } : source, keys: keys.map(([, key]) => key) }],
    further,
  );
  if (domains && !space.dense) {
    throw new ModelError(
      `The rule "${network.rule}" includes empty groups, which cannot be listed. Group by paths to listed values.`,
    );
  }
  const output = new Signal(space.size);
  const counts = trail.ints(space.size);
  const groupOf = trail.ints(source.size);
  let buckets: Buckets | undefined;
  const members = (): Buckets => (buckets ??= new Buckets(trail, source.size, space.size));
  const built = collectors.map((collector) =>
    collector.build({ network, source, space, counts: counts.data, groupOf: groupOf.data, members }),
  );
  const collects = [
    ...(buckets ? [specialise(sorting)(buckets)] : []),
    ...built.flatMap(({ collect }) => collect ?? []),
  ];
  const collect = collects.length === 0 ? () => false : collects.reduce((a, b) => specialise(either)(a, b));
  network.add(specialise(grouping)(input, output, space.places[0], groupOf, counts, collect));
  for (const { finish } of built) if (finish) network.add(finish);
  const listable = space.dictionaries.every(({ values }) => values.length > 0);
  if (domains) network.add(() => network.start.count > 0 && output.markAll());

  const has = domains ? () => listable : specialise(occupied)(counts.data);
  return {
    size: space.size,
    has,
    compare: space.dense ? undefined : groupOrder(network, space),
    reader: () =>
      itemReader(network, [
        ...keys.map(
          ([name], key) => [name, specialise(decoding)(space.dictionaries[key].values, space.codes[key])] as const,
        ),
        ...built.map(({ reader }, index) => [collectors[index].name, reader()] as const),
      ]),
    origins() {
      const rows = new Map<number, [Table, number][]>();
      for (let row = 0, end = source.used?.() ?? source.size; row < end; row++) {
        const group = groupOf.data[row] - 1;
        if (group >= 0) (rows.get(group) ?? rows.set(group, []).get(group))?.push([source, row]);
      }
      return (group) => rows.get(group) ?? [];
    },
    coding([head, ...rest]) {
      const key = keys.findIndex(([name]) => name === head);
      if (key < 0 || space.dictionaries[key].open) return undefined;
      const values = fixedValues(network, space.dictionaries[key].values, rest);
      return values && { values, code: space.codes[key] };
    },
    watch(paths) {
      // Where a key is an entity, or names one, a rule may read its variables from the group.
      const more = keys.flatMap(([name], key) => {
        const code: ByRow = (group) => (has(group) ? space.codes[key](group) : -1);
        const rows = { size: space.size, changed: output, code };
        return keyChanges(network, rows, space.dictionaries[key], below(name, paths));
      });
      return network.merge([output, ...more]);
    },
  };
}

/** For each key: its values beyond those that it is known to take. */
export function domainsOf(
  { plan, rule }: Pick<Network, "plan" | "rule">,
  keys: GroupPlan["keys"],
  given: NonNullable<GroupPlan["domains"]>,
): unknown[][] {
  checkOptions(
    `The rule "${rule}" includes empty groups, but its list of keys`,
    given,
    keys.map(([name]) => name),
  );
  return keys.map(([name, key]) => {
    for (const variable of plan.basics) if (`.${pathOf(key)}`.endsWith(`.${variable.name}`)) variable.listValues();
    return listOf(given[name] ?? [], name).map((value) => plan.viewOf(value));
  });
}

/** Groups stand in the order of their keys. */
function groupOrder({ plan }: Network, { codes, dictionaries }: KeySpace): Compare {
  const compare = keyOrder(plan);
  return (a, b) => {
    for (const [key, { open, values }] of dictionaries.entries()) {
      const [ours, theirs] = [codes[key](a), codes[key](b)];
      if (ours !== theirs) return open ? compare(values[ours], values[theirs]) : ours - theirs;
    }
    return 0;
  };
}

const grouping =
  (input: Signal, output: Signal, place: ByRow, groupOf: IntCells, counts: IntCells, collect: Collect): Step =>
  () => {
    output.clear();
    for (let at = 0; at < input.count; at++) {
      const row = input.rows[at];
      const old = groupOf.data[row] - 1;
      const now = place(row);
      if (old !== now) {
        groupOf.set(row, now + 1);
        if (old >= 0) {
          counts.set(old, counts.data[old] - 1);
          output.mark(old);
        }
        if (now >= 0) counts.set(now, counts.data[now] + 1);
      } else if (now < 0) continue;
      if ((collect(row, old, now) || old !== now) && now >= 0) output.mark(now);
    }
  };

const sorting =
  (buckets: Buckets): Collect =>
  (row, _old, now) => {
    buckets.move(row, now);
    return false;
  };

const either =
  (first: Collect, second: Collect): Collect =>
  (row, old, now) => {
    const changed = first(row, old, now);
    return second(row, old, now) || changed;
  };

export const occupied =
  (counts: Int32Array): ByRow<boolean> =>
  (row) =>
    counts[row] > 0;

const decoding =
  (values: readonly unknown[], code: ByRow): ByRow<unknown> =>
  (group) =>
    values[code(group)];
