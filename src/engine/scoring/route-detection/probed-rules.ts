import type { Collector, Condition, Node, NodeOf, Penalty } from "../../graph/nodes.ts";
import type { Selector } from "../../graph/paths.ts";
import { readerOf } from "../../graph/paths.ts";
import type { View } from "../../model/entity-set.ts";
import { thrownBy } from "../../model/errors.ts";
import type { Rule, Scoring } from "../scoring.ts";
import type { ListProbe } from "./list-probe.ts";

/** Hands each item of a stream, as the probe stands, to a visitor. */
type Items = (visit: (item: unknown) => void) => void;

/** One penalty of a rule in force, on a probe. */
export interface ProbedRule {
  readonly rule: Rule;
  readonly penalty: Penalty;
  /** Before weighting, and negative for a reward. It throws where the stream has a step that probes do not follow. */
  amount(): number;
}

export function probedRules(probe: ListProbe, scoring: Scoring): ProbedRule[] {
  return scoring.rules.flatMap((rule) => {
    const twin = probe.blueprint.rules.find(({ name }) => name === rule.name)?.impact;
    const { penalties = [] } = (twin ?? {}) as { penalties?: Penalty[] };
    return (rule.weight > 0 ? penalties : []).map((penalty) => {
      const sum = summing(probe, penalty.input, penalty.amount);
      const amount = (): number => {
        try {
          return penalty.rewards ? -sum() : sum();
        } catch (error) {
          throw thrownBy(`The rule "${rule.name}"`, error);
        }
      };
      return { rule, penalty, amount };
    });
  });
}

/** Adds up a measure, 1 unless given, over a stream. */
export function summing(probe: ListProbe, node: Node, measure: Selector | undefined): () => number {
  const items = itemsOf(probe, node);
  const read = measure ? readerOf(measure) : () => 1;
  let sum = 0;
  const add = (item: unknown): void => {
    sum += read(item) as number;
  };
  return () => {
    sum = 0;
    items(add);
    return sum;
  };
}

/** The node that a stream stems from, past the steps that only leave items out. */
export const stemOf = (node: Node): Node =>
  node.kind === "filter" || node.kind === "reading" ? stemOf(node.input) : node;

/** Whether an item of a stream's stem reaches its end. */
export const passes = (node: Node, item: unknown): boolean =>
  (node.kind !== "filter" && node.kind !== "reading") ||
  (passes(node.input, item) && (node.kind === "reading" || node.test(item)));

const unsupported = (): never => {
  throw new TypeError("A probe does not follow this step.");
};

function itemsOf(probe: ListProbe, node: Node): Items {
  const stem = stemOf(node);
  const all =
    stem.kind === "source"
      ? sourceItems(probe, stem)
      : stem.kind === "group"
        ? groups(probe, stem)
        : stem.kind === "join"
          ? pairs(probe, stem)
          : unsupported;
  if (stem === node) return all;
  let visitor: (item: unknown) => void;
  const filter = (item: unknown): void => {
    if (passes(node, item)) visitor(item);
  };
  return (visit) => {
    visitor = visit;
    all(filter);
  };
}

function sourceItems(probe: ListProbe, { set, complete }: NodeOf<"source">): Items {
  const { items } = set;
  const { elements, owners, owner } = probe;
  if (set === probe.lists.elements) {
    return (visit) => {
      for (let at = 0; at < probe.count; at++) if (!complete || owner[elements[at]] >= 0) visit(items[elements[at]]);
    };
  }
  if (set === probe.lists.owners) {
    return (visit) => {
      for (let at = 0; at < probe.ownerCount; at++) visit(items[owners[at]]);
    };
  }
  return set.fields.size === 0 ? (visit) => visit(items[probe.fact]) : unsupported;
}

function listed(items: Items): unknown[] {
  const list: unknown[] = [];
  items((item) => list.push(item));
  return list;
}

function groups(probe: ListProbe, { input, keys, collectors }: NodeOf<"group">): Items {
  const members = itemsOf(probe, input);
  const readers = keys.map(([, key]) => readerOf(key));
  return (visit) => {
    const found: { values: unknown[]; items: unknown[] }[] = [];
    for (const item of listed(members)) {
      const values = readers.map((read) => read(item));
      if (values.some((value) => value === undefined || value === null)) continue;
      const group = found.find((each) => each.values.every((value, at) => value === values[at]));
      if (group) group.items.push(item);
      else found.push({ values, items: [item] });
    }
    for (const { values, items } of found) {
      const group: View = {};
      for (const [at, [name]] of keys.entries()) group[name] = values[at];
      for (const collector of collectors) group[collector.name] = collected(collector, items);
      visit(group);
    }
  };
}

function collected(collector: Collector, items: readonly unknown[]): unknown {
  const values = (collector.of ? items.map(readerOf(collector.of)) : items) as number[];
  switch (collector.kind) {
    case "count":
      return items.length;
    case "countDistinct":
      return new Set(values.filter((value) => value !== undefined && value !== null)).size;
    case "sum":
      return values.reduce((sum, value) => sum + value, 0);
    case "min":
    case "max":
      return Math[collector.kind](...values);
    default:
      return unsupported();
  }
}

function pairs(probe: ListProbe, { input, other, conditions }: NodeOf<"join">): Items {
  const [lefts, rights] = [input, other ?? input].map((side) => itemsOf(probe, side));
  const rowOf = (item: unknown): number => probe.lists.elements.rowOf(item);
  return (visit) => {
    for (const left of listed(lefts)) {
      for (const right of listed(rights)) {
        if (!other && rowOf(left) < 0) unsupported();
        if ((other || rowOf(left) < rowOf(right)) && conditions.every((each) => holds(each, left, right)))
          visit({ left, right });
      }
    }
  };
}

function holds(condition: Condition, left: unknown, right: unknown): boolean {
  if (condition.kind === "where") return condition.test(left, right);
  const [a, b] = [left, right].map((item, side) => readerOf(condition.sides[side][0])(item) ?? Number.NaN);
  if (condition.kind === "same") return a === b;
  return condition.kind === "lessThan" ? (a as number) < (b as number) : unsupported();
}
