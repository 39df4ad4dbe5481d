import type { Condition, Node, Penalty } from "../../../graph/nodes.ts";
import { readerOf } from "../../../graph/paths.ts";
import type { EntitySet, View } from "../../../model/entity-set.ts";
import { equal, ValueMap } from "../../../model/equality.ts";

export type Read<Value = unknown> = (item: unknown) => Value;

/** The steps at the end of a stream that look at one item at a time. `pass` gives undefined for one that drops out. */
export function tailOf(node: Node, stop?: Node): { readonly root: Node; readonly pass: Read } {
  if (node === stop || (node.kind !== "filter" && node.kind !== "reading" && node.kind !== "map")) {
    return { root: node, pass: (item) => item };
  }
  const { root, pass } = tailOf(node.input, stop);
  if (node.kind === "reading") return { root, pass };
  const step = node.kind === "map" ? readerOf(node.to) : (item: unknown) => (node.test(item) ? item : undefined);
  return {
    root,
    pass(item) {
      const passed = pass(item);
      return passed === undefined ? undefined : step(passed);
    },
  };
}

/** Where a penalty's last steps start, and what they make of an item from there. */
export function amountOf({ input, amount, rewards }: Penalty, stop?: Node): { root: Node; amount: Read<number> } {
  const { root, pass } = tailOf(input, stop);
  const read = amount === undefined ? () => 1 : readerOf(amount);
  return {
    root,
    amount(item) {
      const passed = pass(item);
      const found = passed === undefined ? 0 : Number(read(passed));
      if (!(found >= 0)) throw new RangeError("The amount is no number from 0 up.");
      return rewards ? -found : found;
    },
  };
}

/** For a stream with at most one item for each entity of a set, or for each element of its lists: that item. */
export function byEntity(node: Node): { readonly set: EntitySet; readonly item: Read } | undefined {
  const { root, pass } = tailOf(node);
  if (root.kind === "source") return { set: root.set, item: pass };
  if (root.kind !== "flatten" || typeof root.from !== "string") return undefined;
  const owners = tailOf(root.input);
  const isList = owners.root.kind === "source" && owners.root.set.fields.has(root.from);
  const set = isList && owners.root.kind === "source" && owners.root.set.links.get(root.from)?.target;
  if (!set) return undefined;
  return {
    set,
    item(element) {
      const parent = owners.pass((element as View).owner);
      return parent === undefined ? undefined : pass({ parent, [root.name]: element });
    },
  };
}

/** An item of a stream. `holds` tells whether the stream still has it, after other values have been staged. */
export interface Match {
  readonly item: unknown;
  holds(): boolean;
}

const MOST_PAIRS = 1_000_000;

/** A stream's items as the views stand, by plain loops. With `only`, no other entities count. It knows no groups. */
export function matchesOf(node: Node, only?: readonly View[]): Match[] {
  switch (node.kind) {
    case "source":
      return (only && node.set.fields.size > 0 ? only : node.set.views).map((item) => ({ item, holds: () => true }));
    case "reading":
      return matchesOf(node.input, only);
    case "filter":
      return matchesOf(node.input, only).flatMap(({ item, holds }) =>
        node.test(item) ? [{ item, holds: () => holds() && node.test(item) }] : [],
      );
    case "flatten": {
      const read = readerOf(node.from);
      return matchesOf(node.input, only).flatMap(({ item: parent, holds }) =>
        Array.from((read(parent) ?? []) as unknown[], (each) => ({ item: { parent, [node.name]: each }, holds })),
      );
    }
    case "join": {
      const lefts = matchesOf(node.input, only);
      const rights = node.other ? matchesOf(node.other, only) : lefts;
      const tests = node.conditions.map(testOf);
      const meet = (left: Match, right: Match): boolean => tests.every((test) => test(left.item, right.item));
      const sides = node.conditions.find(({ kind }) => kind === "same")?.sides;
      const [leftKey, rightKey] = sides?.map(([key]) => readerOf(key)) ?? [() => 0, () => 0];
      const byKey = new ValueMap<number[]>();
      for (const [place, { item }] of rights.entries()) {
        const key = rightKey(item);
        if (!byKey.get(key)?.push(place)) byKey.add(key, [place]);
      }
      const partners = lefts.map(({ item }) => byKey.get(leftKey(item)) ?? []);
      if (partners.reduce((sum, { length }) => sum + length, 0) > MOST_PAIRS)
        throw new RangeError("There are too many pairs to look at.");
      return lefts.flatMap((left, at) =>
        partners[at]
          .filter((place) => (node.other || place > at) && meet(left, rights[place]))
          .map((place) => ({
            item: { left: left.item, right: rights[place].item },
            holds: () => left.holds() && rights[place].holds() && meet(left, rights[place]),
          })),
      );
    }
    default:
      throw new RangeError(`A ${node.kind} cannot be looked into.`);
  }
}

function testOf(condition: Condition): (left: unknown, right: unknown) => boolean {
  if (condition.kind === "where") return condition.test;
  const [[a, aEnd], [b, bEnd]] = condition.sides.map((side) => side.map(readerOf)) as Read<number>[][];
  if (condition.kind === "related") return (left, right) => condition.test(a(left), b(right));
  if (condition.kind === "lessThan") return (left, right) => a(left) < b(right);
  if (condition.kind === "same") return (left, right) => a(left) !== undefined && equal(a(left), b(right));
  return (left, right) => Math.max(a(left), b(right)) < Math.min(aEnd(left), bEnd(right));
}

/** The tasks that an item names, by way of properties and lists. It looks no further than a task. */
export function namedBy(item: unknown, tasks: ReadonlyMap<unknown, number>, depth = 3): number[] {
  if (typeof item !== "object" || item === null || depth === 0 || ArrayBuffer.isView(item)) return [];
  const parts: unknown[] = item instanceof Set ? [...item] : Object.values(item);
  if (typeof parts[0] === "number" && Array.isArray(item)) return [];
  return [...new Set(parts.flatMap((part) => tasks.get(part) ?? namedBy(part, tasks, depth - 1)))];
}
