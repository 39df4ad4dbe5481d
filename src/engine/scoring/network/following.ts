import type { View } from "../../model/entity-set.ts";
import { type Dependency, Reach } from "../../model/links.ts";
import { type Marker, Signal } from "../../model/signal.ts";
import { Buckets } from "./buckets.ts";
import { interned } from "./columns.ts";
import { Dictionary } from "./dictionary.ts";
import type { Network, Step } from "./network.ts";
import type { ByRow, Table } from "./table.ts";

// A key, an element or a mapped item can be an entity, or name one. A rule that reads it must follow its variables.

const MOST_BUCKETS = 2 ** 18;

const reachesFor = ({ plan }: Pick<Network, "plan">, paths: readonly string[]): Reach[] =>
  [...new Set(paths)].map((path) => new Reach(plan.homes, path.split(".")));

/** What some paths read from values that rows have for good. */
export const dependenciesOfValues = (
  network: Pick<Network, "plan">,
  values: readonly unknown[],
  paths: readonly string[],
): Dependency[] => reachesFor(network, paths).flatMap((reach) => reach.addAll(values));

/** The rows that some dependencies lead to. None without any. */
export function dependents(network: Network, size: number, dependencies: readonly Dependency[]): Signal[] {
  if (dependencies.length === 0) return [];
  const output = new Signal(size);
  network.add(network.specialise(following)([dependencies], output, output));
  return [output];
}

/** Rows that each have a code in a dictionary, or -1. `changed` has those whose code may be another. */
export interface Coded {
  readonly size: number;
  readonly changed: Signal;
  readonly code: ByRow;
  /** Reading a code is what puts its value into the dictionary. */
  readonly interning?: boolean;
}

/** The rows in whose key one of the paths has changed. */
export function keyChanges(network: Network, rows: Coded, dictionary: Dictionary, paths: readonly string[]): Signal[] {
  if (network.countsOnce) return [];
  const { specialise, trail } = network;
  const reaches = reachesFor(network, paths);
  for (const reach of reaches) dictionary.tell(reach);
  const lists = reaches.map(({ dependencies }) => dependencies);
  if (lists.length === 0 || (!dictionary.open && lists.every(({ length }) => length === 0))) return [];
  // Codes may share a bucket, and then a row is looked at in vain.
  const codes = Math.max(1, dictionary.values.length, dictionary.open ? Math.min(rows.size, MOST_BUCKETS) : 0);
  const buckets = new Buckets(trail, rows.size, codes);
  const output = new Signal(rows.size);
  const ofCode: Marker = {
    mark(code) {
      for (let row = buckets.first(code % codes); row >= 0; row = buckets.next(row)) output.mark(row);
    },
  };
  network.add(specialise(filing)(rows, codes, buckets, lists));
  network.add(specialise(following)(lists, ofCode, output));
  return [output];
}

/** The rows of a table whose value is an entity, or names one, in which one of the paths has changed. */
export function entityChanges(
  network: Network,
  rows: Pick<Table, "size" | "has" | "used">,
  changed: Signal,
  read: ByRow<unknown>,
  paths: readonly string[],
): Signal[] {
  if (paths.length === 0 || network.countsOnce) return [];
  const { plan } = network;
  const leadsOn = (value: unknown, depth: number): boolean => {
    if (typeof value !== "object" || value === null) return false;
    if (plan.isCopy(value)) return true;
    if (depth > 0) for (const name in value) if (leadsOn((value as View)[name], depth - 1)) return true;
    return false;
  };
  const dictionary = new Dictionary();
  const code = interned(network, rows, network.specialise(selecting)(rows.has, read, leadsOn), dictionary);
  return keyChanges(network, { size: rows.size, changed, code, interning: true }, dictionary, paths);
}

const selecting =
  (has: ByRow<boolean>, read: ByRow<unknown>, leadsOn: (value: unknown, depth: number) => boolean): ByRow<unknown> =>
  (row) => {
    const value = has(row) ? read(row) : undefined;
    return typeof value === "object" && leadsOn(value, 2) ? value : undefined;
  };

/** Until a value leads to an entity, no row needs to be found by its code. */
const filing =
  ({ changed, code, interning }: Coded, codes: number, buckets: Buckets, lists: readonly Dependency[][]): Step =>
  () => {
    let wanted = interning === true;
    for (let at = 0; at < lists.length; at++) wanted ||= lists[at].length > 0;
    for (let at = 0; wanted && at < changed.count; at++) {
      const found = code(changed.rows[at]);
      buckets.move(changed.rows[at], found < 0 ? -1 : found % codes);
    }
  };

const following =
  (lists: readonly (readonly Dependency[])[], into: Marker, output: Signal): Step =>
  () => {
    output.clear();
    for (let list = 0; list < lists.length; list++) {
      for (let at = 0; at < lists[list].length; at++) {
        const { field, spread } = lists[list][at];
        const { rows, count } = field.changed;
        for (let place = 0; place < count; place++) spread ? spread(rows[place], into) : into.mark(rows[place]);
      }
    }
  };
