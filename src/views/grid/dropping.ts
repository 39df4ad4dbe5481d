import { greatest, least, range } from "d3-array";
import { figure } from "../../formats/message-text.ts";
import type { Axis } from "../../planner/views/axis.ts";
import { type GridPlan, linesIn } from "../../planner/views/grid-plan.ts";
import { readAt, reader } from "../../planner/views/picture.ts";
import { assign, trade } from "../drag/moves.ts";
import type { Drop } from "../drag/surface.ts";
import { someOf } from "../short-text.ts";
import { valueWords } from "../things.ts";

type Values = Record<string, number>;

/** What dropping a thing on a row and a column does. Spots count the axes' lines, and column -1 is a row's label. */
export function dropOn(plan: GridPlan, thing: number, row: number, column: number): Drop | undefined {
  const { picture } = plan;
  if (picture.counterpart) return tradeColumns(plan, thing, column);
  return picture.isFixed ? tradeCells(plan, thing, row, column) : move(plan, thing, row, column);
}

const valuesOf = ({ picture, snapshot }: GridPlan, thing: number): Values =>
  Object.fromEntries(picture.variables.map(({ key }) => [key, snapshot.values[key][thing]]));

const at = (plan: GridPlan, row: number, column: number, span = 1): number[] =>
  plan
    .inRow(row)
    .filter((other) =>
      plan.columnsOf(other).some((start) => start < column + span && column < start + plan.spanOf(other)),
    );

/** Neither cell can move, so the two trade what is in them. */
function tradeCells(plan: GridPlan, thing: number, row: number, column: number): Drop | undefined {
  const there = at(plan, row, column);
  const other = there.includes(thing) ? thing : there[0];
  if (other === undefined) return undefined;
  const back = plan.isBlank(other) ? "" : `, in trade for ${valueWords(plan.picture, plan.snapshot, other)}`;
  return {
    words: `To ${plan.picture.names[other]}${back}`,
    placements: trade(plan.snapshot, other, valuesOf(plan, thing), [thing]),
  };
}

/** A thing keeps its row. That row trades two columns, and so do those of all the counterparts that this reaches. */
function tradeColumns(plan: GridPlan, thing: number, to: number): Drop | undefined {
  const { picture, snapshot } = plan;
  const [[own], [from]] = [plan.rowsOf(thing), plan.columnsOf(thing)];
  if (to < 0) return undefined;
  const counterpart = reader(picture.counterpart, snapshot);
  const circle = new Set(to === from ? [] : [own]);
  for (const row of circle)
    for (const each of [...at(plan, row, from), ...at(plan, row, to)]) circle.add(counterpart(each) ?? row);
  const [source, target] = [from, to].map((column) => picture.columns.lines[column].title);
  return {
    words: `To ${target}, so ${figure(circle.size)} ${picture.rows.nouns[1]} trade it with ${source}`,
    placements: [...circle].flatMap((row) => {
      const [[first], [second]] = [at(plan, row, from), at(plan, row, to)];
      return first === undefined || second === undefined ? [] : trade(snapshot, second, valuesOf(plan, first), [first]);
    }),
    spot: { row: own, column: to },
    also: [...circle].slice(1).flatMap((row) => [from, to].map((column) => ({ row, column }))),
  };
}

/** Along an axis that no variable decides, a thing stays where it is. Those that are in its way get its old place. */
function move(plan: GridPlan, thing: number, pointedRow: number, pointedColumn: number): Drop | undefined {
  const { picture, snapshot } = plan;
  const settle = ({ reading }: Axis, own: readonly number[], pointed: number): number | undefined =>
    reading.variable || own.includes(pointed) ? pointed : own[0];
  const row = settle(picture.rows, plan.rowsOf(thing), pointedRow);
  const column = settle(picture.columns, plan.columnsOf(thing), pointedColumn);
  if (row === undefined || column === undefined || column < 0) return undefined;
  const span = plan.spanOf(thing);
  const spot = { row, column, span };
  if (plan.inRow(row).includes(thing) && plan.columnsOf(thing).includes(column))
    return { words: "", placements: [], spot };
  const others = picture.shared ? [] : at(plan, row, column, span).filter((other) => other !== thing);
  const leadsThere = (key: string, value: number): boolean =>
    [picture.rows, picture.columns].every(
      ({ reading }, side) =>
        reading.variable !== key || linesIn(readAt(reading, thing, value)).includes(side ? column : row),
    );
  const isOnAxis = ({ key }: { key: string }): number =>
    Number(key === picture.rows.reading.variable || key === picture.columns.reading.variable);
  const values: Values = {};
  for (const variable of picture.variables.toSorted((a, b) => isOnAxis(b) - isOnAxis(a))) {
    const { key, names, optional } = variable;
    if (!isOnAxis(variable) && (names.length === 0 || (optional && snapshot.values[key][thing] < 0))) continue;
    const open = range(names.length).filter((value) => leadsThere(key, value));
    if (open.length === 0) return undefined;
    const theirs = snapshot.values[key][others[0]];
    values[key] = open.includes(theirs) ? theirs : choose(plan, thing, key, open, values);
  }
  const names = someOf(others.map((other) => picture.names[other]));
  return {
    words: `To ${valueWords(picture, snapshot, thing, values)}${names && `, trading places with ${names}`}`,
    placements: others.length > 0 ? trade(snapshot, thing, values, others) : assign(snapshot, thing, values),
    spot,
  };
}

/** The thing's own value if that is free, and otherwise the free one that fits most tightly. */
function choose(plan: GridPlan, thing: number, key: string, open: readonly number[], chosen: Values): number {
  const { picture, snapshot } = plan;
  const [own, { load, shared }] = [snapshot.values[key][thing], picture];
  const need = reader(load?.need, snapshot);
  const taken = new Map<number, number>();
  const settled = Object.entries(chosen);
  for (const [other, value] of snapshot.values[key].entries()) {
    if (other !== thing && settled.every(([each, then]) => snapshot.values[each][other] === then))
      taken.set(value, (taken.get(value) ?? 0) + (need(other) ?? 1));
  }
  const free = shared ? open : open.filter((value) => !taken.has(value));
  if (load?.capacity.variable !== key)
    return free.includes(own) ? own : (free[0] ?? (open.includes(own) ? own : open[0]));
  const left = (value: number): number =>
    (readAt(load.capacity, thing, value) ?? 0) - (taken.get(value) ?? 0) - (need(thing) ?? 0);
  if (free.includes(own) && (!shared || left(own) >= 0)) return own;
  const fitting = free.filter((value) => left(value) >= 0);
  return least(fitting, left) ?? greatest(free.length > 0 ? free : open, left) ?? open[0];
}
