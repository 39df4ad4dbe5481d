import { EntitySet } from "../model/entity-set.ts";
import type { Node, Penalty } from "./nodes.ts";

/** A function of a rule that is handed the entities or facts of one set, one at a time. */
export interface EntityFunction {
  readonly set: EntitySet;
  /** It is only handed entities whose variables all have values. */
  readonly complete: boolean;
  readonly call: (item: unknown) => unknown;
}

/** Whether a part of a rule holds any function, and not only paths. */
export function callsFunctions(part: unknown): boolean {
  if (typeof part !== "object" || part === null || part instanceof EntitySet) return typeof part === "function";
  return Object.entries(part).some(([name, inner]) => !UNSCORED.includes(name) && callsFunctions(inner));
}

const UNSCORED = ["domains", "sentence", "involved"];

/** In an order that depends only on how the rule is built. */
export function entityFunctionsOf({ input, amount }: Penalty): EntityFunction[] {
  const found: EntityFunction[] = [];
  const note = (node: Node, selectors: readonly unknown[]): void => {
    let at = node;
    while (at.kind === "filter" || at.kind === "reading" || at.kind === "firstOfEach" || at.kind === "exists")
      at = at.input;
    if (at.kind !== "source") return;
    for (const call of selectors)
      if (typeof call === "function") found.push({ ...at, call: call as EntityFunction["call"] });
  };
  const nodes = new Set([input]);
  note(input, [amount]);
  for (const node of nodes) {
    if (!("input" in node)) continue;
    const other = ("other" in node && node.other) || node.input;
    nodes.add(node.input).add(other);
    if (node.kind === "filter") note(node.input, [node.test]);
    if (node.kind === "firstOfEach") note(node.input, node.keys);
    if (node.kind === "flatten") note(node.input, [node.from]);
    if (node.kind === "map") note(node.input, [node.to]);
    if (node.kind === "group") note(node.input, [...node.keys.flat(), ...node.collectors.flatMap(Object.values)]);
    for (const { sides } of "conditions" in node ? node.conditions : []) {
      note(node.input, sides[0]);
      note(other, sides[1]);
    }
  }
  return found;
}
