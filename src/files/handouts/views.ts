import { reviewPlan, type Snapshot } from "../../engine/index.ts";
import { type Display, type DisplayTable, displayOf, spanInWords } from "../../planner/day/display.ts";
import type { Planner } from "../../planner/planner.ts";
import { clock } from "../../planner/tables/values.ts";
import type { GridPicture } from "../../planner/views/grid.ts";
import { gridSheet } from "../../planner/views/grid-plan.ts";
import { type Picture, reader } from "../../planner/views/picture.ts";
import { picturesOf } from "../../planner/views/pictures.ts";
import type { TablePicture } from "../../planner/views/table.ts";
import type { Span, TimelinePicture } from "../../planner/views/timeline-picture.ts";

type Layout = Omit<DisplayTable, "title">;

/** A sheet holds no more, and nobody would read it. The handouts' sheets have the same duties. */
const MOST_CELLS = 200_000;
const MOST_COLUMNS = 2000;

/** The views that have rows and columns, as tables. A map or a chart of loads has none. */
export function viewTables<Problem>(planner: Planner<Problem>, plan: Problem): DisplayTable[] {
  const review = reviewPlan(planner.model, plan);
  const { snapshot } = review.preview([]);
  return picturesOf(planner, plan, review).flatMap((picture) => {
    const layout = layoutOf(picture, snapshot);
    const columns = layout?.headings.length ?? 0;
    return layout && columns <= MOST_COLUMNS && columns * layout.rows.length <= MOST_CELLS
      ? { title: picture.title, ...layout }
      : [];
  });
}

function layoutOf(picture: Picture, snapshot: Snapshot): Layout | undefined {
  if (picture.kind === "grid") return ofGrid(picture as GridPicture, snapshot);
  if (picture.kind === "table") return ofTable(picture as TablePicture, snapshot);
  return picture.kind === "timeline" ? ofTimeline(picture as TimelinePicture) : undefined;
}

const filledUp = (rows: readonly (readonly Display[])[], length: number): Display[][] =>
  rows.map((row) => Array.from({ length }, (_, at) => row[at] ?? { text: "" }));

function ofGrid(picture: GridPicture, snapshot: Snapshot): Layout {
  const [top, ...body] = gridSheet(picture, snapshot);
  // The first column has names, which stay text even where they are digits.
  const cells = body.map((row) =>
    row.map(({ text, color }, at) => ({
      text,
      color,
      number: at > 0 && /^(0|[1-9]\d{0,9})(\.\d+)?$/.test(text) && color === undefined ? Number(text) : undefined,
    })),
  );
  return { headings: top.map(({ text }) => text), rows: filledUp(cells, top.length) };
}

function ofTable({ names, columns }: TablePicture, snapshot: Snapshot): Layout {
  const readers = columns.map(({ numbers, text }) => reader<number | string>(numbers ?? text, snapshot));
  return {
    headings: ["Name", ...columns.map(({ title }) => title)],
    rows: names.map((text, at) => [{ text }, ...readers.map((read) => displayOf(read(at)))]),
  };
}

/** Each row has its bars side by side, in the order of time. */
function ofTimeline({ rows, bars, names, axis }: TimelinePicture): Layout {
  const local = (minutes: number): string => new Date(minutes * 60_000).toISOString().slice(0, 16);
  const inWords = ([from, to]: Span): string =>
    axis === "dates"
      ? spanInWords({ start: local(from), end: local(to) })
      : [from, to].map(axis === "clock" ? clock : String).join("–");
  const lines = rows.map(({ name, bars: own }) => [
    { text: name },
    ...own
      .flatMap((at) => (bars[at].span ? { ...bars[at], span: bars[at].span, name: names[at] } : []))
      .sort((a, b) => a.span[0] - b.span[0])
      .map(({ name: title, span, color, late }) => ({ text: `${title}\n${inWords(span)}`, color, warning: late })),
  ]);
  const length = lines.reduce((most, line) => Math.max(most, line.length), 1);
  return {
    headings: Array.from({ length }, (_, at) => (at === 0 ? "Name" : `No. ${at}`)),
    rows: filledUp(lines, length),
  };
}
