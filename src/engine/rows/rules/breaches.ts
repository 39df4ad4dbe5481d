import type { Node, NodeOf, Penalty } from "../../graph/nodes.ts";
import type { Impact, Weight } from "../../graph/weights.ts";
import type { Grid } from "../model/grid.ts";
import type { Breaches, RowBreach } from "../model/options.ts";
import { coverCounter } from "./covers.ts";
import type { Cover, RowRule } from "./rule.ts";

/** What the node of a declared rule means to the search. */
export const meanings = new WeakMap<Node, { readonly rule?: RowRule; readonly covers?: readonly Cover[] }>();

/** A breach as the model is told of it, and the things that it is about. */
type Teller = (line: number, slot: number) => { readonly item: unknown; readonly things: readonly unknown[] };

/** A rule on rows is an ordinary rule: a node whose lines are counted afresh when one of their cells changes. */
function breachesOf(node: NodeOf<"lines">, tell: Teller): Breaches<unknown> {
  const told = (match: unknown): ReturnType<Teller> => {
    const { place } = match as { place: number };
    return tell(Math.floor(place / node.slots), place % node.slots);
  };
  const impact = (weight: Weight, penalty: Penalty): Impact =>
    ({
      ...weight,
      penalties: [penalty],
      explain: (sentence: (item: unknown, amount: number) => string) =>
        impact(weight, { ...penalty, sentence: (match, amount) => sentence(told(match).item, amount) }),
      involving: (things: (item: unknown) => Iterable<unknown>) =>
        impact(weight, { ...penalty, involved: (match) => things(told(match).item) }),
    }) as unknown as Impact;
  const amount = (match: { amount: number }): number => match.amount;
  return {
    penalize: (weight) => impact(weight, { input: node, amount, rewards: false, involved: (at) => told(at).things }),
  };
}

/** A line that is not begun breaks nothing, so a problem without a plan has no breaches. */
const isBegun = ({ variable }: Grid, cells: Int32Array): boolean => cells.some((cell) => variable.values[cell] >= 0);

export function rowBreaches(grid: Grid, rule: RowRule): Breaches<unknown> {
  const { set, variable, cells, start, columns, values } = grid;
  const line = new Int32Array(grid.width);
  const node: NodeOf<"lines"> = {
    kind: "lines",
    set,
    reads: [variable.name],
    lineOf: (entity) => grid.rowOf[entity],
    lines: cells,
    positionOf: (entity) => grid.columnOf[entity],
    slots: rule.slots,
    count(row, post) {
      if (isBegun(grid, cells[row])) rule.scan(row, grid.read(row, line), post);
    },
  };
  meanings.set(node, { rule });
  return breachesOf(node, (row, slot) => {
    let [first, last, found] = [start, start, 0];
    rule.scan(row, grid.read(row, line), (at, _amount, ...breach) => {
      if (at === slot) [first, last, found] = breach;
    });
    const held = rule.byValue ? [values[slot]] : Array.from(line.subarray(first, last + 1), (value) => values[value]);
    const item: RowBreach<unknown, unknown, unknown> = {
      row: grid.rows[row],
      first: columns[first],
      last: columns[last],
      values: held,
      found,
    };
    // A run that was too short before the plan began is the fault of the cell that ends it.
    const stretch = [...cells[row].subarray(Math.max(0, first - start), Math.max(1, last + 1 - start))];
    const blamed = stretch.filter((cell) => !rule.whole || (rule.byValue && variable.values[cell] === slot));
    return { item, things: [item.row, ...blamed.map((cell) => set.items[cell])] };
  });
}

export function coverBreaches(grid: Grid, covers: readonly Cover[], ofPairs: boolean): Breaches<unknown> {
  const { set, variable, cells, start, columns, values } = grid;
  const byColumn = columns.slice(start).map((): Cover[] => []);
  for (const cover of covers) byColumn[cover.at - start].push(cover);
  const lines = byColumn.map((_, column) => Int32Array.from(cells, (row) => row[column]));
  const countIn = coverCounter(grid);
  const node: NodeOf<"lines"> = {
    kind: "lines",
    set,
    reads: [variable.name],
    lineOf: (entity) => grid.columnOf[entity],
    lines,
    slots: byColumn.reduce((most, { length }) => Math.max(most, length), 1),
    count(column, post) {
      if (isBegun(grid, lines[column])) countIn(byColumn[column], post);
    },
  };
  meanings.set(node, { covers });
  return breachesOf(node, (column, slot) => {
    const cover = byColumn[column][slot];
    const { source, group, at, value, most } = cover;
    const holders = group.rows.map((row) => cells[row][column]).filter((cell) => variable.values[cell] === value);
    const blamed = holders.map((cell) => set.items[cell]);
    if (ofPairs) return { item: { pair: source, column: columns[at], value: values[value] }, things: blamed };
    const found = holders.length;
    return { item: { need: source, found }, things: [columns[at], values[value], ...(found > most ? blamed : [])] };
  });
}
