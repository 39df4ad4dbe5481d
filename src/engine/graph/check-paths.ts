import { followPath, Parts, UNKNOWN, type Viewed } from "../model/path-check.ts";
import type { Collector, Node, Penalty } from "./nodes.ts";
import type { Selector } from "./paths.ts";

type Values = readonly unknown[];

const RUN = new Parts(new Map(["first", "last", "length", "count"].map((name) => [name, [0]])));

/** Refuses a path in a rule that names nothing, since it would match nothing in silence. */
export function checkPaths(plan: Viewed, rules: readonly { name: string; penalties: readonly Penalty[] }[]): void {
  const known = new Map<Node, Values>();
  let subject = "";
  const follow = (items: Values, of: Selector | undefined, isKey: boolean): Values =>
    typeof of === "string" ? followPath(plan, items, of, subject, isKey) : [UNKNOWN];
  const parts = (...named: (readonly [string, Values])[]): Values => [new Parts(new Map(named))];

  const collected = (members: Values, collector: Collector): Values => {
    for (const [part, of] of Object.entries(collector)) {
      if (part !== "name" && part !== "kind") follow(members, of, collector.kind === "countDistinct");
    }
    return collector.kind === "list" ? [members] : collector.kind === "runs" ? [[RUN]] : [UNKNOWN];
  };

  const itemsOf = (node: Node): Values => {
    const items = known.get(node) ?? checked(node);
    known.set(node, items);
    return items;
  };

  const checked = (node: Node): Values => {
    if (node.kind === "source") return node.set.views;
    if (node.kind === "positions" || node.kind === "lines") return [UNKNOWN];
    const items = itemsOf(node.input);
    switch (node.kind) {
      case "filter":
        return items;
      case "reading":
      case "firstOfEach":
        for (const key of node.kind === "reading" ? node.paths : node.keys) follow(items, key, true);
        return items;
      case "map":
        return follow(items, node.to, true);
      case "concat":
        return [...items, ...itemsOf(node.other)];
      case "flatten": {
        const lists = follow(items, node.from, true);
        const elements = lists.flatMap((list) => (Array.isArray(list) ? list : list ? UNKNOWN : []));
        return parts(["parent", items], [node.name, elements]);
      }
      case "group":
        return parts(
          ...node.keys.map(([name, key]) => [name, follow(items, key, true)] as const),
          ...node.collectors.map((collector) => [collector.name, collected(items, collector)] as const),
        );
      case "join":
      case "exists": {
        const both = [items, node.other ? itemsOf(node.other) : items];
        for (const { kind, sides } of node.conditions) {
          const isKey = kind === "same" || kind === "related";
          for (const side of [0, 1]) for (const of of sides[side]) follow(both[side], of, isKey);
        }
        return node.kind === "join" ? parts(["left", both[0]], ["right", both[1]]) : items;
      }
    }
  };

  for (const { name, penalties } of rules) {
    subject = `The rule "${name}"`;
    for (const { input, amount } of penalties) follow(itemsOf(input), amount, false);
  }
}
