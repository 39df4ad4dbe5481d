import { followPath, Parts, UNKNOWN, type Viewed } from "../model/path-check.ts";
import type { Collector, Node, Penalty } from "./nodes.ts";
import type { Selector } from "./paths.ts";

type Values = readonly unknown[];

const RUN = new Parts(new Map(["first", "last", "length", "count"].map((name) => [name, [0]])));

type Rules = readonly { name: string; penalties: readonly Penalty[] }[];

/** How many items are tried before all are. A path is sound as soon as it leads somewhere from one of them. */
const SAMPLES = [8, 512];

/** Refuses a path in a rule that names nothing, since it would match nothing in silence. */
export function checkPaths(plan: Viewed, rules: Rules): void {
  const doubtful = rules.filter((rule) => !SAMPLES.some((most) => followAll(plan, [rule], most)));
  followAll(plan, doubtful);
}

/** Follows the rules' paths from at most so many items. True if each of them leads to something. */
function followAll(plan: Viewed, rules: Rules, most?: number): boolean {
  let sound = true;
  const known = new Map<Node, Values>();
  let subject = "";
  const follow = (items: Values, of: Selector | undefined, isKey: boolean): Values => {
    const reached = typeof of === "string" ? followPath(plan, items, of, subject, isKey, most) : [UNKNOWN];
    sound &&= reached.length > 0;
    return reached;
  };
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
    if (node.kind === "source") return most === undefined ? node.set.views : node.set.views.slice(0, most);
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
  return sound;
}
