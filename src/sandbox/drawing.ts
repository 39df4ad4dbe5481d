import { grid, tableView, timeline, type View } from "../planner/index.ts";
import { inspect, isObject } from "./inspect.ts";
import { CodeError } from "./syntax.ts";

type Fields = Record<string, unknown>;
type Loose = Record<string, Fields[]>;

const title = "Drawing";

/** A cell with no row or no column is left out, as an unassigned thing is. */
function placedCells(drawn: unknown): Fields[] {
  if (Array.isArray(drawn) && drawn.every(isObject))
    return drawn.filter(({ row, column }) => (row ?? null) !== null && (column ?? null) !== null);
  throw new CodeError(
    "Grid error",
    `grid gave ${inspect(drawn, 1)}. It should give a list of cells such as { of, row, column }.`,
  );
}

/**
 * The view of a bare model's export `grid`, which turns a complete plan into cells. Until it has given any, or if it
 * fails, the things of `list` are shown in a table.
 */
export const drawing =
  (draw: (plan: unknown) => unknown, list: string, fail: (error: unknown) => void): View<Loose> =>
  (outline) => {
    // Whatever the cells are made of, they are made again for each plan.
    outline.watch.wasRead = true;
    let cells: Fields[] = [];
    try {
      cells = placedCells(draw(outline.plan));
    } catch (error) {
      const isOpen = outline.variables.some(
        ({ kind, list, name, optional }) =>
          kind !== "derived" && !optional && outline.items(list).some((item) => item[name] === undefined),
      );
      if (!isOpen) fail(error);
    }
    const of = cells.map((cell) => outline.refOf(cell.of)).find(Boolean)?.list;
    if (!of) return tableView<Loose, string>({ of: list, title })(outline);

    const cellOf = new Map(cells.map((cell) => [cell.of, cell]));
    const part = (name: string) => (thing: unknown) => cellOf.get(thing)?.[name];
    const [row, column] = [part("row"), part("column")];
    const span = (thing: unknown): number => Number(part("span")(thing) ?? 1);
    const text = (thing: unknown): unknown => part("text")(thing) ?? thing;
    const color = (thing: unknown): unknown => part("color")(thing) ?? row(thing);
    const distinct = (name: string): unknown[] => [...new Set(cells.map((cell) => cell[name]))];
    const [rows, columns] = [
      { by: row, values: distinct("row") },
      { by: column, values: distinct("column") },
    ];
    const view = cells.every((cell) => typeof cell.column === "number")
      ? timeline({ of, title, row, start: column, duration: span, label: text, color } as never)
      : grid({ of, title, rows, columns, span, text, color, shared: true } as never);
    return (view as View<Loose>)(outline);
  };
