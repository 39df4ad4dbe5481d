import { max, range } from "d3-array";
import type { Heading, Line } from "../../planner/views/axis.ts";
import type { GridPicture } from "../../planner/views/grid.ts";
import type { Drop, Spot } from "../drag/surface.ts";
import type { GridColumn, GridRow } from "../grid-cells.ts";
import type { Cells } from "./cells.ts";
import { dropOn } from "./dropping.ts";

/** A grid's lines as they are arranged on screen. */
export interface Layout {
  readonly columns: readonly GridColumn[];
  readonly rowCount: number;
  row(cells: Cells, at: number): GridRow;
  /** The most things in one cell of a row. */
  depth(cells: Cells, at: number): number;
  drop(cells: Cells, thing: number, spot: Spot): Drop | undefined;
}

type Entry = { readonly line: number } | { readonly heading: Heading } | { readonly cover: number };

/** Every row, or those of one group, under the groups' headings and above the cover. */
export function overview({ rows, columns, cover }: GridPicture, group?: string): Layout {
  const entries = rows.lines.flatMap(({ group: own }, line): Entry[] => {
    if (group !== undefined && own?.label !== group) return [];
    return own && own.label !== rows.lines[line - 1]?.group?.label ? [{ heading: own }, { line }] : [{ line }];
  });
  if (cover) entries.push({ heading: { label: "Cover" } }, ...cover.lines.map((_, at) => ({ cover: at })));
  const shownAt = new Map(entries.flatMap((entry, at) => ("line" in entry ? [[entry.line, at]] : [])));
  const onScreen = (spot: Spot): Spot[] =>
    shownAt.has(spot.row) ? [{ ...spot, row: shownAt.get(spot.row) ?? 0 }] : [];
  const coverages = new WeakMap<Cells, ReturnType<Cells["plan"]["coverage"]>>();
  return {
    columns: columns.lines.map(({ title, tip, group: own, ...line }, at) => ({
      ...line,
      group: own?.label,
      tip: [title, !columns.isCalendar && line.note, tip, at === columns.now && "The present begins here"],
      isNow: at > 0 && at === columns.now,
    })),
    rowCount: entries.length,
    row(cells, at) {
      const entry = entries[at];
      if ("heading" in entry) return entry.heading;
      if ("line" in entry) return { ...cells.label(entry.line), cells: cells.of(entry.line) };
      const coverage = coverages.get(cells) ?? cells.plan.coverage();
      coverages.set(cells, coverage);
      const line = cover?.lines[entry.cover] as Line;
      return {
        label: line.label,
        cells: coverage[entry.cover].flatMap((each, column) => cells.coverCell(line, column, each)),
      };
    },
    depth(cells, at) {
      const entry = entries[at];
      return "line" in entry ? (max(cells.plan.piles(entry.line), ({ things }) => things.length) ?? 1) : 1;
    },
    drop(cells, thing, { row, column }) {
      const entry = entries[row];
      const drop = "line" in entry ? dropOn(cells.plan, thing, entry.line, column) : undefined;
      return drop && { ...drop, spot: drop.spot && onScreen(drop.spot)[0], also: drop.also?.flatMap(onScreen) };
    },
  };
}

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MOST_ACROSS = 7;

/** The groups of the columns, and the places that each group has. Nothing unless the groups are much alike. */
export function foldsOf({ columns, counterpart }: GridPicture): [groups: string[], slots: string[]] | undefined {
  const { lines, isCalendar } = columns;
  if (counterpart || !lines.every(({ group }) => group)) return undefined;
  const groups = [...new Set(lines.map(({ group }) => group?.label ?? ""))];
  const labels = [...new Set(lines.map(({ slot, label }) => slot ?? label))];
  const slots = isCalendar ? WEEKDAYS : labels.every((label) => /^\d\d:\d\d$/.test(label)) ? labels.sort() : labels;
  const places = new Set(lines.map(({ group, slot, label }) => `${group?.label}\n${slot ?? label}`));
  return groups.length > 1 && slots.length < lines.length && places.size === lines.length ? [groups, slots] : undefined;
}

/** One row on its own, folded into a week or a calendar. */
export function folded({ columns }: GridPicture, line: number, [groups, slots]: [string[], string[]]): Layout {
  const isTurned = columns.isCalendar || groups.length > MOST_ACROSS;
  const [down, across] = isTurned ? [groups, slots] : [slots, groups];
  const spots = columns.lines.map(({ group, slot, label }): Spot => {
    const [first, second] = [groups.indexOf(group?.label ?? ""), slots.indexOf(slot ?? label)];
    return isTurned ? { row: first, column: second } : { row: second, column: first };
  });
  const named = (label: string): string => (/^\d+$/.test(label) ? `Slot ${label}` : label);
  const inRow = (row: number): number[] => range(spots.length).filter((column) => spots[column].row === row);
  return {
    columns: across.map((label) => ({ label: named(label), shaded: columns.isCalendar && label.startsWith("S") })),
    rowCount: down.length,
    row: (cells, row) => ({
      label: named(down[row]),
      cells: cells
        .of(line)
        // What covers several columns is repeated, since they need not stay side by side.
        .flatMap((cell) => range(cell.span ?? 1).map((at) => ({ ...cell, column: cell.column + at, span: 1 })))
        .filter(({ column }) => spots[column].row === row)
        .map((cell) => ({
          ...cell,
          column: spots[cell.column].column,
          detail: cell.detail ?? (columns.isCalendar ? columns.lines[cell.column].title : undefined),
        }))
        .sort((a, b) => a.column - b.column),
    }),
    depth: (cells, row) =>
      max(cells.plan.piles(line), ({ column, things }) => (spots[column].row === row ? things.length : 1)) ?? 1,
    drop(cells, thing, { row, column }) {
      const target = inRow(row).find((each) => spots[each].column === column);
      const drop = target === undefined ? undefined : dropOn(cells.plan, thing, line, target);
      if (!drop || (drop.spot && drop.spot.row !== line)) return undefined;
      return { ...drop, spot: drop.spot && spots[drop.spot.column] };
    },
  };
}
