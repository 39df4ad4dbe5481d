import { ModelError } from "../../engine/index.ts";
import { inWords } from "../tables/schema.ts";
import { type Axis, type AxisOptions, axisOf, axisOptions } from "./axis.ts";
import { type Coloring, coloringOf, type Palette } from "./colors.ts";
import type { AnySelector, Outline } from "./outline.ts";
import { type Picture, type Reading, readAt } from "./picture.ts";
import { type Things, thingsOf } from "./things.ts";
import { type ItemOf, type Lines, type ListIn, linesOf, type Selected, type Selector, type View } from "./view.ts";

/** What a row and a column have to say together, whether or not anything is there. */
export interface SpotNote<Tip = Lines> {
  /** Nothing should go there, as on a day of leave. */
  readonly closed?: boolean;
  /** It differs from what was agreed. */
  readonly changed?: boolean;
  /** It adds to the penalty, in a way that no thing there is blamed for. */
  readonly flawed?: boolean;
  /** A character after the text, such as a tick for a wish that is met. */
  readonly sign?: string;
  readonly tip?: Tip;
}

/** How many are needed: exactly, or between two limits. */
export type Need = number | { readonly least?: number; readonly most?: number };

export interface GridOptions<Problem, List, Item, Rows, Columns, Cover> {
  /** The list of the things in the cells. */
  readonly of: List;
  readonly title?: string;
  /** What one and several of the things are called, where their list's name does not say it best. */
  readonly called?: readonly [one: string, many: string];
  readonly rows: Rows | AxisOptions<Problem, Rows, NoInfer<Selected<Item, Rows>>>;
  readonly columns: Columns | AxisOptions<Problem, Columns, NoInfer<Selected<Item, Columns>>>;
  /** How many columns a thing covers. */
  readonly span?: Selector<Item, Problem, number>;
  /** The default is the thing's name, or its value where it cannot move. Long texts are shortened, each differently. */
  readonly text?: Selector<Item, Problem>;
  /** A second line, where there is room. The default is the values that row and column do not show. */
  readonly detail?: Selector<Item, Problem>;
  readonly tip?: Selector<Item, Problem, Lines>;
  /** Things that it gives the same for share a colour. */
  readonly color?: Selector<Item, Problem>;
  readonly palette?: Palette;
  /** Several things may be in one cell, so a dropped one displaces none. */
  readonly shared?: boolean;
  /** What a thing needs of one of its values, such as seats of a room. A drop that must choose a value goes by it. */
  readonly load?: {
    readonly need: Selector<Item, Problem, number>;
    readonly capacity: Selector<Item, Problem, number>;
  };
  /** Added up for each row, and shown with its label. Without `of`, things are counted. */
  readonly total?: { readonly of?: Selector<Item, Problem, number>; readonly unit?: string };
  /** Rows at the foot, which count the things in each column by some value. */
  readonly cover?: {
    readonly by: Cover;
    needs?(value: NoInfer<Selected<Item, Cover>>, column: NoInfer<Selected<Item, Columns>>): Need | undefined;
  };
  spot?(
    row: NoInfer<Selected<Item, Rows>>,
    column: NoInfer<Selected<Item, Columns>>,
    plan: Problem,
  ): SpotNote | undefined;
  /** What the signs of `spot` mean, and its `closed` and `changed`, for the legend. */
  readonly signs?: Readonly<Record<string, string>>;
  /** The row of a thing's counterpart in the same column, as a team's opponent. A drag takes all counterparts along. */
  readonly counterpart?: Selector<Item, Problem>;
}

export interface GridPicture extends Picture, Things {
  readonly kind: "grid";
  readonly rows: Axis;
  readonly columns: Axis;
  /** No plan moves a thing: its variables say what is in its cell, as in a rota. */
  readonly isFixed: boolean;
  readonly span?: Reading<number>;
  readonly text: Reading<string>;
  readonly detail?: Reading<string>;
  readonly coloring: Coloring;
  readonly shared?: boolean;
  readonly load?: { readonly need: Reading<number>; readonly capacity: Reading<number> };
  readonly total?: { readonly of?: Reading<number>; readonly unit?: string };
  /** `needs` goes by line and then column. */
  readonly cover?: Axis & { readonly needs?: readonly (readonly (Need | undefined)[])[] };
  /** By row and column. */
  readonly spots: readonly (Readonly<Record<number, SpotNote<string>>> | undefined)[];
  readonly signs?: Readonly<Record<string, string>>;
  readonly counterpart?: Reading<number>;
}

type Loose = GridOptions<unknown, string, never, AnySelector, AnySelector, AnySelector>;

const MOST_COLUMNS = 5000;

/** Things in rows and columns: a timetable, a rota or a chart of beds. */
export function grid<
  Problem,
  List extends ListIn<Problem>,
  Rows extends Selector<ItemOf<Problem, List>, Problem>,
  Columns extends Selector<ItemOf<Problem, List>, Problem>,
  Cover extends Selector<ItemOf<Problem, List>, Problem>,
>(options: GridOptions<Problem, List, ItemOf<Problem, List>, Rows, Columns, Cover>): View<Problem> {
  return (outline) => gridPicture(outline, options as unknown as Loose);
}

function gridPicture<Problem>(outline: Outline<Problem>, options: Loose): GridPicture {
  const { of: list, palette, shared, load, total, signs, counterpart } = options;
  const things = thingsOf(outline, list, options.tip);
  const number = (selector: AnySelector): Reading<number> => outline.number(list, selector);
  const span = options.span ? number(options.span) : undefined;
  const rows = axisOf(outline, list, axisOptions(options.rows), "rows");
  const reach = span && ((index: number): number => readAt(span, index, 0) ?? 1);
  const columns = axisOf(outline, list, axisOptions(options.columns), "columns", reach);
  if (columns.values.length > MOST_COLUMNS)
    throw new ModelError(`A grid of ${list} would have ${columns.values.length} columns. Show them on a timeline.`);
  const onAxes = [rows, columns].map(({ axis }) => axis.reading.variable);
  const unshown = outline.basicsOf(list).filter(({ key }) => !onAxes.includes(key));
  const isFixed = unshown.length > 0 && onAxes.every((key) => key === undefined);
  const value = isFixed ? unshown.shift()?.name : undefined;
  const text = options.text ?? value;
  const detail = options.detail ?? unshown[0]?.name;
  const [row, color] = [rows.axis.nouns[0], options.color ?? value ?? text ?? ((item: unknown) => item)];
  const rowAt = new Map(rows.values.map((each, at) => [each, at]));
  return {
    ...things,
    nouns: options.called ?? things.nouns,
    kind: "grid",
    title: options.title ?? (isFixed ? inWords(things.nouns[1]) : `By ${row}`),
    rows: rows.axis,
    columns: columns.axis,
    isFixed,
    span,
    text: text ? outline.text(list, text) : { values: things.names },
    detail: detail ? outline.text(list, detail) : undefined,
    coloring: coloringOf(outline, list, color, palette),
    shared,
    load: load && { need: number(load.need), capacity: number(load.capacity) },
    total: total && { unit: total.unit, of: total.of ? number(total.of) : undefined },
    cover: coverOf(outline, options, columns.values),
    spots: options.spot ? rows.values.map((each) => spotsOf(outline, options, each, columns.values)) : [],
    signs,
    counterpart: counterpart ? outline.read(list, counterpart, (each) => rowAt.get(each)) : undefined,
  };
}

function coverOf<Problem>(
  outline: Outline<Problem>,
  { of, cover }: Loose,
  columns: readonly unknown[],
): GridPicture["cover"] {
  if (!cover) return undefined;
  const { axis, values } = axisOf(outline, of, { by: cover.by }, "rows");
  const needs =
    cover.needs && values.map((value) => columns.map((column) => cover.needs?.(value as never, column as never)));
  return { ...axis, needs };
}

function spotsOf<Problem>(
  { plan }: Outline<Problem>,
  options: Loose,
  row: unknown,
  columns: readonly unknown[],
): Record<number, SpotNote<string>> {
  const spots: Record<number, SpotNote<string>> = {};
  for (const [at, column] of columns.entries()) {
    const { closed, changed, flawed, sign, tip } = options.spot?.(row as never, column as never, plan) ?? {};
    const lines = linesOf(tip);
    if (closed || changed || flawed || sign || lines) spots[at] = { closed, changed, flawed, sign, tip: lines };
  }
  return spots;
}
