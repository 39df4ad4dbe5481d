import type { ModelBuilder } from "../builder/builder.ts";
import type { EntitySet } from "../model/entity-set.ts";
import { ModelError } from "../model/errors.ts";
import type { Entities, Variable } from "../model/handles.ts";
import { checkOptions } from "../model/option-names.ts";
import type { WorkingPlan } from "../model/working-plan.ts";
import { attachRows, rowMethodOf } from "../search/row-method.ts";
import { Grid } from "./model/grid.ts";
import type { Breaches, RowOptions, Rows } from "./model/options.ts";
import { blocks, wholeBlocks } from "./rules/blocks.ts";
import { coverBreaches, rowBreaches } from "./rules/breaches.ts";
import { Covers } from "./rules/covers.ts";
import { rests, stretches } from "./rules/rests.ts";
import { runs, successions } from "./rules/sequences.ts";
import { counts, total, windows } from "./rules/totals.ts";
import { adviseOnRows } from "./search/advice.ts";
import { buildRows, searchRows } from "./search/phases.ts";

type ValueIn<Variables> = Variables[keyof Variables] extends Variable<infer Value> ? Value : never;
type AnyRows = Rows<unknown, unknown, unknown>;

/** By plan: the rules that were made, in turn. */
const made = new WeakMap<WorkingPlan, { readonly methods: AnyRows; readonly rules: Breaches<unknown>[] }>();

/**
 * Lays entities with one variable out as a table, such as people by days, and offers rules on its rows and columns.
 * `row` and `column` name the properties that place an entity. The solver then rebuilds a whole row at a time.
 * It is no method of the model, so that only the programs which use it carry its search.
 */
export function rows<Problem, Item, Variables, Row extends keyof Item & string, Column extends keyof Item & string>(
  model: ModelBuilder<Problem>,
  cells: Entities<Item, Variables, unknown>,
  row: Row,
  column: Column,
  options: NoInfer<RowOptions<Item[Row], Item[Column], ValueIn<Variables>>> = {},
): Rows<Item[Row], Item[Column], ValueIn<Variables>> {
  const { plan } = model as unknown as { plan: WorkingPlan };
  const first = made.get(plan);
  // A model's function runs again on the views. These rules read no view, so the first ones stand.
  if (first && plan.view !== undefined) {
    const waiting = [...first.rules];
    return around(first.methods, () => waiting.shift() as Breaches<unknown>) as never;
  }
  if (rowMethodOf(plan)) throw new ModelError("A model has rows only once. Put all the cells in one list.");
  checkOptions("The declaration of rows", options, ["before"]);
  const grid = new Grid(cells as unknown as EntitySet, row, column, options as RowOptions<unknown, unknown, unknown>);
  attachRows(plan, {
    advise: (blueprint, scoring) => adviseOnRows(grid, blueprint, scoring),
    build: (run) => buildRows(grid, run),
    search: (run) => searchRows(grid, run),
  });
  const methods = methodsOf(grid);
  const rules: Breaches<unknown>[] = [];
  made.set(plan, { methods, rules });
  return around(methods, (make) => rules[rules.push(make()) - 1]) as never;
}

function around(methods: AnyRows, call: (make: () => Breaches<unknown>) => Breaches<unknown>): AnyRows {
  const entries = Object.entries(methods).map(([name, method]) => [
    name,
    (...given: unknown[]) => call(() => method(...given)),
  ]);
  return Object.fromEntries(entries);
}

function methodsOf(grid: Grid): AnyRows {
  const covers = new Covers(grid);
  const only = <Given>(method: string, limits: Given, ...names: string[]): Given => {
    checkOptions(`The call of ${method}`, limits, names);
    return limits;
  };
  const methods: { [Name in keyof AnyRows]: (...given: Parameters<AnyRows[Name]>) => Breaches<unknown> } = {
    successions: (banned) => rowBreaches(grid, successions(grid, banned)),
    runs: (test, limits) => rowBreaches(grid, runs(grid, test, only("runs", limits, "least", "most"))),
    rests: (times, limits) => rowBreaches(grid, rests(grid, times, only("rests", limits, "least", "per"))),
    stretches: (times, limits) => rowBreaches(grid, stretches(grid, times, only("stretches", limits, "rest", "most"))),
    wholeBlocks: (test, blockOf) => rowBreaches(grid, wholeBlocks(grid, test, blockOf)),
    blocks: (test, blockOf, limits) =>
      rowBreaches(grid, blocks(grid, test, blockOf, only("blocks", limits, "least", "most"))),
    total: (amount, limits) =>
      rowBreaches(grid, total(grid, amount, only("total", limits, "least", "most", "per", "squared"))),
    counts: (most) => rowBreaches(grid, counts(grid, most)),
    windows: (amount, limits) =>
      rowBreaches(grid, windows(grid, amount, only("windows", limits, "length", "most", "per"))),
    cover: (needs) => coverBreaches(grid, covers.ofNeeds(needs), false),
    apart: (pairs, test) => coverBreaches(grid, covers.ofPairs(pairs, test, false), true),
    together: (pairs, test) => coverBreaches(grid, covers.ofPairs(pairs, test, true), true),
  };
  return methods as AnyRows;
}
