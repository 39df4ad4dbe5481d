import type { Snapshot } from "../../engine/index.ts";
import type { Swatch } from "./colors.ts";
import type { GridPicture } from "./grid.ts";
import { reader } from "./picture.ts";

/** The things that begin in one cell, by their positions in their list. */
export interface Pile {
  readonly column: number;
  readonly span: number;
  readonly things: number[];
}

/** How many things of one kind a column has, and how many it should have. */
export interface Coverage {
  readonly count: number;
  readonly least: number;
  readonly most: number;
}

export const linesIn = (lines: number | readonly number[] | undefined): readonly number[] =>
  typeof lines === "number" ? [lines] : (lines ?? []);

/** Where a plan puts the things of a grid. */
export class GridPlan {
  /** The things that have no cell. */
  readonly waiting: number[] = [];
  readonly rowsOf: (thing: number) => readonly number[];
  readonly columnsOf: (thing: number) => readonly number[];
  readonly spanOf: (thing: number) => number;
  readonly textOf: (thing: number) => string | undefined;
  readonly detailOf: (thing: number) => string | undefined;
  readonly swatchOf: (thing: number) => Swatch | undefined;
  readonly picture: GridPicture;
  readonly snapshot: Snapshot;
  private readonly rows: number[][];

  constructor(picture: GridPicture, snapshot: Snapshot) {
    this.picture = picture;
    this.snapshot = snapshot;
    const [row, column] = [picture.rows, picture.columns].map(({ reading }) => reader(reading, snapshot));
    const [span, swatch] = [picture.span, picture.coloring.reading].map((reading) => reader(reading, snapshot));
    this.rowsOf = (thing) => linesIn(row(thing));
    this.columnsOf = (thing) => linesIn(column(thing));
    this.spanOf = (thing) => Math.max(1, Math.round(span(thing) ?? 1));
    this.textOf = reader(picture.text, snapshot);
    this.detailOf = reader(picture.detail, snapshot);
    this.swatchOf = (thing) => picture.coloring.swatches[swatch(thing) ?? -1];
    this.rows = picture.rows.lines.map(() => []);
    // A thing that no row of this view is about, such as a lecture in no curriculum, is not waiting.
    const isHidden = picture.rows.reading.variable === undefined;
    for (let thing = 0; thing < picture.names.length; thing++) {
      const own = row(thing);
      const isPlaced = column(thing) !== undefined && (own !== undefined || isHidden);
      if (!isPlaced || (!picture.isFixed && this.isOpen(thing))) this.waiting.push(thing);
      else if (typeof own === "number") this.rows[own].push(thing);
      else for (const each of own ?? []) this.rows[each].push(thing);
    }
  }

  /** It lacks a value that it must have. */
  isOpen(thing: number): boolean {
    return this.picture.variables.some(({ key, optional }) => !optional && this.snapshot.values[key][thing] < 0);
  }

  /** It has no value at all, or in a cell that cannot move, none that shows: a day off. */
  isBlank(thing: number): boolean {
    const { variables, isFixed } = this.picture;
    if (isFixed && !this.textOf(thing)) return true;
    return variables.length > 0 && variables.every(({ key }) => this.snapshot.values[key][thing] < 0);
  }

  inRow(row: number): readonly number[] {
    return this.rows[row];
  }

  /** From left to right. */
  piles(row: number): Pile[] {
    const piles = new Map<number, Pile>();
    const width = this.picture.columns.lines.length;
    for (const thing of this.rows[row]) {
      for (const column of this.columnsOf(thing)) {
        const span = Math.min(this.spanOf(thing), width - column);
        const key = column * (width + 1) + span;
        if (!piles.get(key)?.things.push(thing)) piles.set(key, { column, span, things: [thing] });
      }
    }
    return [...piles.values()].sort((a, b) => a.column - b.column || b.span - a.span);
  }

  /** By row. */
  totals(): number[] {
    const of = this.picture.total?.of;
    const amount = of ? reader(of, this.snapshot) : (thing: number): number => Number(!this.isBlank(thing));
    return this.rows.map((things) => things.reduce((sum, thing) => sum + (amount(thing) ?? 0), 0));
  }

  /** By line of the cover, and column. Where no needs are given, a column needs the things that belong in it. */
  coverage(): Coverage[][] {
    const { cover, columns, names } = this.picture;
    if (!cover) return [];
    const table = (): Int32Array[] => cover.lines.map(() => new Int32Array(columns.lines.length));
    const [placed, all] = [table(), table()];
    const [linesOf, waiting] = [reader(cover.reading, this.snapshot), new Set(this.waiting)];
    for (let thing = 0; thing < names.length; thing++) {
      for (const line of linesIn(linesOf(thing))) {
        for (const first of this.columnsOf(thing)) {
          for (let column = first; column < first + this.spanOf(thing); column++) {
            all[line][column]++;
            if (!waiting.has(thing)) placed[line][column]++;
          }
        }
      }
    }
    return placed.map((counts, line) =>
      Array.from(counts, (count, column) => {
        const need = cover.needs ? cover.needs[line][column] : all[line][column];
        const { least = 0, most = Infinity } = typeof need === "number" ? { least: need, most: need } : (need ?? {});
        return { count, least, most };
      }),
    );
  }
}

/** A cell of a grid that is laid out as a sheet. */
export interface SheetCell {
  readonly text: string;
  /** One of the app's ten colours, from 0, or -1 for grey. */
  readonly color?: number;
  readonly isHeading?: boolean;
}

/** The grid as rows of cells with their whole texts, headings included: the view as a workbook would have it. */
export function gridSheet(picture: GridPicture, snapshot: Snapshot): SheetCell[][] {
  const plan = new GridPlan(picture, snapshot);
  const { rows, columns, total, cover } = picture;
  const heading = (text: string): SheetCell => ({ text, isHeading: true });
  const totals = total && plan.totals();
  const textOf = (thing: number): string => {
    const [text = "", detail] = [plan.textOf(thing), plan.detailOf(thing)];
    return `${text && (plan.swatchOf(thing)?.sign ?? "")}${text}${detail ? ` (${detail})` : ""}`;
  };
  const body = rows.lines.flatMap(({ title, group }, row) => {
    const cells = columns.lines.map((): SheetCell => ({ text: "" }));
    for (const { column, span, things } of plan.piles(row)) {
      for (let at = column; at < column + span; at++) {
        const text = [cells[at].text, ...things.map(textOf)].filter(Boolean).join(", ");
        cells[at] = { text, color: plan.swatchOf(things[0])?.color };
      }
    }
    const starts = group && group.label !== rows.lines[row - 1]?.group?.label;
    const sum = totals ? [{ text: String(Math.round(totals[row] * 100) / 100) }] : [];
    return [...(starts ? [[heading(group.label)]] : []), [heading(title), ...cells, ...sum]];
  });
  const foot = plan
    .coverage()
    .map((counts, line) => [
      heading(cover?.lines[line].title ?? ""),
      ...counts.map(({ count }) => ({ text: String(count) })),
    ]);
  const corner = rows.nouns[0].replace(/^./, (first) => first.toUpperCase());
  const sum = total ? [total.unit ? `Total (${total.unit})` : "Total"] : [];
  const top = [corner, ...columns.lines.map(({ title }) => title), ...sum].map(heading);
  return [top, ...body, ...(foot.length > 0 ? [[heading("Cover")], ...foot] : [])];
}
