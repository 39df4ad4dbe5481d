import type { Node, Penalty } from "../../graph/nodes.ts";
import { select } from "../../graph/paths.ts";
import { faultOf } from "../../scoring/network/network.ts";
import type { Rule } from "../../scoring/scoring.ts";
import type { Grid } from "../model/grid.ts";

/** Calls `add` with what a rule on single cells charges each cell for each value, where that is not zero. */
export function tabulate(grid: Grid, rule: Rule, add: (entity: number, value: number, amount: number) => void): void {
  try {
    for (const penalty of rule.penalties) tabulatePenalty(grid, penalty, add);
  } catch (error) {
    throw faultOf(rule.name, error);
  }
}

function tabulatePenalty(
  { set, variable }: Grid,
  { input, amount, rewards }: Penalty,
  add: (entity: number, value: number, amount: number) => void,
): void {
  const tests: ((item: unknown) => boolean)[] = [];
  let node: Node = input;
  for (; "input" in node; node = node.input) if (node.kind === "filter") tests.unshift(node.test);
  const measure = (typeof amount === "string" ? (item: unknown) => select(amount, item) : (amount ?? (() => 1))) as (
    item: unknown,
  ) => number;
  const { name, values, size, field, restricted } = variable;
  const shown = field.coding?.values ?? Array.from({ length: size }, (_, value) => variable.valueAt(value));
  const byPosition = node.kind === "positions";
  const sign = rewards ? -1 : 1;
  for (const entity of variable.movable) {
    const view = byPosition ? {} : set.views[entity];
    const [held, heldByView] = [values[entity], view[name]];
    const item = byPosition ? entity : view;
    try {
      for (let value = 0; value < size; value++) {
        if (restricted && !variable.permits(entity, value)) continue;
        values[entity] = value;
        view[name] = shown[value];
        let passes = true;
        for (let at = 0; passes && at < tests.length; at++) passes = tests[at](item);
        const charged = passes ? measure(item) : 0;
        if (charged > 0) add(entity, value, sign * charged);
      }
    } finally {
      values[entity] = held;
      view[name] = heldByView;
    }
  }
}
