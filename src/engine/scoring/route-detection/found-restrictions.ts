import { attempt } from "../../attempt.ts";
import type { Node } from "../../graph/nodes.ts";
import type { Selector } from "../../graph/paths.ts";
import { readerOf } from "../../graph/paths.ts";
import type { Allowed, Tie } from "../../model/list-restrictions.ts";
import { DERIVED, INDEX, type ListProbe, OWNER } from "./list-probe.ts";
import { type ProbedRule, stemOf } from "./probed-rules.ts";

const MOST_PAIRS_OF_ELEMENT_AND_OWNER = 3_000_000;
const SAMPLES = 40;
/** More elements than this with one key are a category, not a shipment. */
const LARGEST_GROUP = 8;

/** What hard rules say about owners and ties. */
export interface FoundRestrictions {
  readonly allowed: Allowed | undefined;
  readonly ties: readonly Tie[];
  /** The rules that say it. */
  readonly barring: readonly ProbedRule[];
  readonly tying: readonly ProbedRule[];
}

export function findRestrictions(probe: ListProbe, rules: readonly ProbedRule[]): FoundRestrictions {
  const hard = rules.filter(({ rule, penalty }) => rule.hard && !penalty.rewards);
  const { elements, owners } = probe.lists;
  const tying = new Set<ProbedRule>();
  const ties = [...suspectedPairs(probe, hard).values()].flatMap(
    (pair) => attempt(() => tieOf(probe, pair, tying)) ?? [],
  );
  const affordable = elements.size * owners.size <= MOST_PAIRS_OF_ELEMENT_AND_OWNER;
  const barring = hard.filter((each) => affordable && !tying.has(each) && attempt(() => readsOnlyOwner(probe, each)));
  // A rule that read nothing but the element's owner gives the same in every plan where it has that owner.
  const allowed: Allowed = (element, owner) =>
    !barring.some(({ amount }) =>
      attempt(() => probe.clear().add(element, owner).watch() && amount() > 0 && probe.readOnly(OWNER)),
    );
  return { allowed: barring.length > 0 ? allowed : undefined, ties, barring, tying: [...tying] };
}

function readsOnlyOwner(probe: ListProbe, { penalty, amount }: ProbedRule): boolean {
  const { elements, owners } = probe.lists;
  const stem = stemOf(penalty.input);
  if (stem.kind !== "source" || stem.set !== elements) return false;
  let reads = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    probe
      .clear()
      .add(Math.floor((sample * elements.size) / SAMPLES), sample % owners.size)
      .watch();
    amount();
    if (!probe.readOnly(OWNER)) return false;
    reads |= probe.reads;
  }
  // A rule against leaving elements out reads their owners too, but says nothing on which.
  return reads !== 0 && elements.items.every((_, element) => probe.clear().add(element, -1) && amount() === 0);
}

/** Two elements that some rules look at together. Each look starts from an element, a fact, or both elements. */
interface Pair {
  readonly first: number;
  readonly second: number;
  readonly looks: { readonly rule: ProbedRule; readonly element?: number; readonly fact?: number }[];
}

function suspectedPairs(probe: ListProbe, rules: readonly ProbedRule[]): Map<number, Pair> {
  const { elements, owners } = probe.lists;
  const pairs = new Map<number, Pair>();
  const suspect = (a: number, b: number, look: Pair["looks"][number]): void => {
    const [first, second] = [Math.min(a, b), Math.max(a, b)];
    const pair = pairs.get(first * elements.size + second) ?? { first, second, looks: [] };
    pairs.set(first * elements.size + second, pair);
    pair.looks.push(look);
  };
  for (const rule of rules) {
    const stem = stemOf(rule.penalty.input);
    if (stem.kind !== "source") {
      for (const group of attempt(() => sharingKeys(probe, stem)) ?? []) {
        for (const [at, a] of group.entries()) for (const b of group.slice(at + 1)) suspect(a, b, { rule });
      }
      continue;
    }
    if (stem.set === owners || (stem.set !== elements && stem.set.fields.size > 0)) continue;
    const own = stem.set === elements;
    // Every element is in a list, so that no test stops before it has come to the other one.
    probe.clear().owner.fill(0);
    for (let row = 0; row < stem.set.size; row++) {
      probe.fact = row;
      probe.elements[0] = row;
      probe.count = Number(own);
      probe.watch();
      if (own) probe.touched.mark(row);
      attempt(rule.amount);
      const { rows, count } = probe.touched;
      if (count === 2) suspect(rows[0], rows[1], own ? { rule, element: row } : { rule, fact: row });
    }
    probe.count = 0;
    probe.owner.fill(-1);
  }
  return pairs;
}

/** The small groups of elements that agree in the fixed keys of a join or a grouping. */
function sharingKeys(probe: ListProbe, stem: Node): number[][] {
  const { elements } = probe.lists;
  const isElements = (node: Node | undefined): boolean => {
    const source = node && stemOf(node);
    return source === undefined || (source.kind === "source" && source.set === elements);
  };
  let keys: (readonly Selector[])[] = [];
  if (stem.kind === "group" && isElements(stem.input)) keys = stem.keys.map(([, key]) => [key]);
  if (stem.kind === "join" && isElements(stem.input) && isElements(stem.other)) {
    keys = stem.conditions.flatMap(({ kind, sides }) => (kind === "same" ? [sides.flat()] : []));
  }
  return keys.flatMap((selectors) => {
    const groups = new Map<unknown, Set<number>>();
    probe.clear().watch();
    for (const read of selectors.map(readerOf)) {
      for (const [element, item] of elements.items.entries()) {
        const key = read(item);
        if (probe.reads !== 0) return [];
        if (key !== undefined && key !== null) groups.set(key, (groups.get(key) ?? new Set()).add(element));
      }
    }
    return [...groups.values()].flatMap((group) => (group.size > 1 && group.size <= LARGEST_GROUP ? [[...group]] : []));
  });
}

/** Lays the two out in every way that matters, and sees which ways the rules forbid whatever else the plan holds. */
function tieOf(probe: ListProbe, { first, second, looks }: Pair, tying: Set<ProbedRule>): Tie | undefined {
  const { owners, optional } = probe.lists;
  const objecting = new Set<ProbedRule>();
  const forbids = (a: number, ownerOfA: number, b: number, ownerOfB: number, gap = 0): boolean => {
    const together = ownerOfA === ownerOfB;
    const objects = ({ rule, element, fact = 0 }: Pair["looks"][number]): boolean => {
      probe.clear().add(a, ownerOfA).add(b, ownerOfB).fact = fact;
      if (together) probe.derive().position[b] += gap;
      const { elements } = probe;
      // A look that starts from one element must not be charged for what the other one looks at.
      if (element === b) [elements[0], elements[1]] = [b, a];
      probe.watch().count = element === undefined ? 2 : 1;
      try {
        const amount = rule.amount();
        probe.count = 2;
        // Derived values along one list, such as times, tell the order as well as positions do.
        return amount > 0 && probe.readOnly(together ? OWNER | INDEX | DERIVED : OWNER);
      } finally {
        probe.count = 2;
      }
    };
    const found = looks.filter((look) => attempt(() => objects(look)));
    for (const { rule } of found) objecting.add(rule);
    return found.length > 0;
  };
  const some = [...new Set([0, first, second].map((seed) => seed % owners.size))];
  const apart = (owner: number): boolean => {
    const other = (owner + 1) % owners.size;
    if (other !== owner && !(forbids(first, owner, second, other) && forbids(second, owner, first, other)))
      return false;
    return !optional || (forbids(first, owner, second, -1) && forbids(second, owner, first, -1));
  };
  if (!some.every(apart)) return undefined;
  const never = (a: number, b: number): boolean =>
    some.every((owner) => forbids(a, owner, b, owner) && forbids(a, owner, b, owner, 7));
  const [reversed, ordered] = [never(first, second), never(second, first)];
  if ((reversed && ordered) || objecting.size === 0) return undefined;
  for (const rule of objecting) tying.add(rule);
  return reversed ? { first: second, second: first, ordered: true } : { first, second, ordered };
}
