import { group, max, min, range, sort, tickStep } from "d3-array";
import { type Cell, MOST } from "../../sandbox/protocol.ts";
import type { GridCell, GridColumn, GridRow } from "../../views/PlanGrid.tsx";
import { tint } from "../../views/palette.ts";

/** Up to so many units of a time line get a column each. */
const MOST_UNITS = 36;
const TICKS = 10;

const natural = new Intl.Collator("en", { numeric: true }).compare;
const tidy = (value: number): number => Number(value.toPrecision(12));

interface Axis {
  readonly columns: GridColumn[];
  place(cell: Cell): { column: number; span: number };
}

/** Columns with names stand in the order in which they first appear. */
function namedAxis(cells: readonly Cell[]): Axis {
  const names = [...new Set(cells.map(({ column }) => String(column)))].slice(0, MOST.gridColumns);
  return {
    columns: names.map((label) => ({ label })),
    place({ column: name, span }) {
      const column = Math.max(0, names.indexOf(String(name)));
      return { column, span: Math.min(span, names.length - column) };
    },
  };
}

function timeAxis(cells: readonly Cell[]): Axis {
  const first = min(cells, ({ column }) => Number(column)) ?? 0;
  const last = max(cells, ({ column, span }) => Number(column) + span) ?? 0;
  const step = last - first <= MOST_UNITS ? 1 : tickStep(first, last, TICKS);
  const from = Math.floor(first / step) * step;
  const count = Math.min(MOST_UNITS + 1, Math.ceil((last - from) / step) || 1);
  return {
    columns: range(count).map((at) => ({
      label: [from + at * step, ...(step === 1 ? [] : [from + (at + 1) * step])].map(tidy).join("–"),
      shaded: at % 2 === 1,
    })),
    place: ({ column, span }) => ({ column: (Number(column) - from) / step, span: span / step }),
  };
}

/** Cells that overlap go into lanes of their own, so that a clash can be seen. */
function lanesOf(cells: readonly GridCell[]): GridCell[][] {
  const lanes: GridCell[][] = [];
  const endOf = ({ column, span = 1 }: GridCell): number => tidy(column + span);
  for (const cell of sort(cells, ({ column }) => column)) {
    const free = lanes.find((lane) => endOf(lane[lane.length - 1]) <= tidy(cell.column));
    if (free) free.push(cell);
    else lanes.push([cell]);
  }
  return lanes;
}

/** Rows and colours go by name, so that they stay put while the plan changes. */
export function layOut(cells: readonly Cell[]): { columns: GridColumn[]; rows: GridRow[] } {
  const timed = cells.every(({ column }) => typeof column === "number");
  const { columns, place } = timed ? timeAxis(cells) : namedAxis(cells);
  const colors = [...new Set(cells.map(({ color = "" }) => color))].sort(natural);
  const drawn = (cell: Cell): GridCell => ({
    ...place(cell),
    text: cell.text,
    color: tint(colors.indexOf(cell.color ?? "")),
    mark: cell.mark,
    tip: [
      cell.text,
      `${cell.row}, ${cell.column}${timed ? ` to ${tidy(Number(cell.column) + cell.span)}` : ""}`,
      cell.color !== cell.text && cell.color,
      cell.notes,
    ],
  });
  const rows = [...group(cells, ({ row }) => row)]
    .sort(([a], [b]) => natural(a, b))
    .flatMap(([label, own]) =>
      lanesOf(own.map(drawn)).map((lane, at, lanes) => ({
        label: at === 0 ? label : "",
        continues: at < lanes.length - 1,
        cells: lane,
      })),
    );
  return { columns, rows };
}
