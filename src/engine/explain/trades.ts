import { nameOf } from "../model/describe-value.ts";
import type { EntitySet, View } from "../model/entity-set.ts";

/** What an entity is in each of two plans, by position. -1 where it is missing. */
export type Pair = readonly [old: number, now: number];

/** By variable, then by entity. */
type Values = readonly ArrayLike<number>[];

/**
 * Gives equal entities the same number. Unless the model says what makes them `alike`, they are those without a name
 * or id whose properties are the same, apart from the variables.
 */
function kindsOf(set: EntitySet | undefined): number[] {
  if (!set) return [];
  const [parts, kinds] = [new Map<unknown, number>(), new Map<string, number>()];
  const numbered = <Key>(known: Map<Key, number>, key: Key): number =>
    known.get(key) ?? known.set(key, known.size).size - 1;
  const { alike } = set.options;
  return set.items.map((item, row) => {
    const facts = alike
      ? [alike(item)].flat()
      : nameOf(item) === undefined
        ? Object.entries(item as View).flatMap((entry) => (set.fields.has(entry[0]) ? [] : entry))
        : [];
    // With nothing to go by, its position is what it is.
    return numbered(kinds, facts.length === 0 ? `#${row}` : facts.map((fact) => numbered(parts, fact)).join());
  });
}

/** Pairs equal entities of two plans anew, so that as few values as possible differ. */
export function withoutTrades(
  pairs: readonly Pair[],
  sets: readonly [old: EntitySet | undefined, now: EntitySet],
  values: readonly [old: Values, now: Values],
): Pair[] {
  const [oldKinds, kinds] = sets.map(kindsOf);
  // An entity that is gone belongs with the successors of its equals.
  const successors = new Map(pairs.flatMap(([old, now]) => (old < 0 || now < 0 ? [] : [[oldKinds[old], kinds[now]]])));
  const groups = new Map<number | undefined, Pair[]>();
  for (const pair of pairs) {
    const kind = pair[1] < 0 ? (successors.get(oldKinds[pair[0]]) ?? -1 - pair[0]) : kinds[pair[1]];
    if (!groups.get(kind)?.push(pair)) groups.set(kind, [pair]);
  }
  const place = ([old, now]: Pair): number => (now < 0 ? kinds.length + old : now);
  return [...groups.values()]
    .flatMap((group) => (group.length > 1 ? matched(group, values) : group))
    .sort((a, b) => place(a) - place(b));
}

/** Matches by all variables, then by each one, then by none. Each time, an entity tries its own past first. */
function matched(group: readonly Pair[], [before, after]: readonly [Values, Values]): Pair[] {
  const [olds, nows] = [0, 1].map((side) => new Set(group.map((pair) => pair[side]).filter((at) => at >= 0)));
  const all = [...after.keys()];
  const found: Pair[] = [];
  const take = (old: number, now: number): void => {
    olds.delete(old);
    nows.delete(now);
    found.push([old, now]);
  };
  for (const variables of [all, ...all.map((one) => [one]), []]) {
    const key = (values: Values, entity: number): string => variables.map((at) => values[at][entity]).join();
    for (const [old, now] of group)
      if (olds.has(old) && nows.has(now) && key(before, old) === key(after, now)) take(old, now);
    const waiting = new Map<string, number[]>();
    for (const old of [...olds].reverse())
      if (!waiting.get(key(before, old))?.push(old)) waiting.set(key(before, old), [old]);
    for (const now of nows) {
      const old = waiting.get(key(after, now))?.pop();
      if (old !== undefined) take(old, now);
    }
  }
  return [...found, ...[...nows].map((now): Pair => [-1, now]), ...[...olds].map((old): Pair => [old, -1])];
}
