import { range } from "d3-array";
import { type CSSProperties, type ReactNode, useContext } from "react";
import { labelLook, PART_HEIGHT, Row } from "./GridRow.tsx";
import { type Grid, gridSpots, ROW_MARGIN } from "./grid-spots.ts";
import { Live } from "./live.ts";
import { useMarks } from "./marks.ts";
import { tip } from "./Tooltip.tsx";
import { useLabels } from "./use-labels.ts";
import { VirtualList } from "./VirtualList.tsx";

export type { GridCell, GridColumn, GridRow } from "./grid-cells.ts";

interface Props extends Grid {
  /** For screen readers. */
  readonly label: string;
  /** All that cells may say, so that those which have to be shortened still differ. */
  readonly texts?: readonly (string | undefined)[];
  /** The width of the widest prefix. */
  readonly reserved?: number;
  /** Texts take two lines, and details give way to them. */
  readonly wraps?: boolean;
  /** How many lines each row needs, where cells list several things. */
  readonly linesOf?: (row: number) => number;
  /** Columns stretch to fill the width, and scroll rather than get narrower than this. */
  readonly minimumColumnWidth?: number;
  /** Rows stretch to fill the height, between these two. */
  readonly rowHeights?: readonly [least: number, most: number];
  readonly labelWidth?: number;
}

const NO_TEXTS: readonly string[] = [];
const [HEADING_HEIGHT, NOTE_HEIGHT] = [22, 14];
/** In lower rows, labels of two lines would run into each other. */
const WRAPPED_HEIGHT = 30;
/** With more places in sight, the eye cannot follow fades, and during a run elements are too slow: a canvas takes over. */
const MOST_ANIMATED = 300;

/** Things by time: a timetable, a roster or a Gantt chart. Headings stay in sight and rows are virtualised. */
export function PlanGrid(props: Props): ReactNode {
  const { label, columns, rowCount, row, linesOf, reserved = 0, wraps = false } = props;
  const { minimumColumnWidth = 28, rowHeights = [24, 48], labelWidth = 148 } = props;
  const live = useContext(Live);
  const marks = useMarks();
  const shorten = useLabels(props.texts ?? NO_TEXTS);
  const starts = columns.flatMap(({ group }, at) => (group && group !== columns[at - 1]?.group ? [at] : []));
  const hasNotes = columns.some(({ note }) => note);
  const place = (column: number, span = 1): CSSProperties => ({
    left: `${(100 * column) / columns.length}%`,
    width: `${(100 * span) / columns.length}%`,
  });
  const backdrop = columns.map(
    ({ shaded, isNow }, at) =>
      (shaded || isNow || starts.includes(at)) && (
        <div
          // biome-ignore lint/suspicious/noArrayIndexKey: a column is its position.
          key={at}
          className={`absolute inset-y-0 ${shaded ? "bg-sunken" : ""} ${isNow ? "-bottom-px -ml-px border-accent border-l-2" : starts.includes(at) ? "border-line-strong/60 border-l" : ""}`}
          style={place(at)}
        />
      ),
  );

  return (
    <VirtualList label={label}>
      {(room) => {
        const side = Math.min(labelWidth, Math.round(room.width * 0.3));
        const headerHeight = HEADING_HEIGHT * (starts.length > 0 ? 2 : 1) + (hasNotes ? NOTE_HEIGHT : 0);
        const fitting = Math.floor((room.height - headerHeight) / Math.max(1, rowCount));
        const cramped = side < labelWidth;
        const height = Math.max(rowHeights[0], cramped ? WRAPPED_HEIGHT : 0, Math.min(rowHeights[1], fitting));
        const heights = linesOf && range(rowCount).map((at) => Math.max(height, PART_HEIGHT * linesOf(at) + 7));
        const animated = Math.min(rowCount, room.height / height) * columns.length <= MOST_ANIMATED;
        const minimumWidth = side + columns.length * minimumColumnWidth;
        const width = Math.max(room.width, minimumWidth) - side - ROW_MARGIN;
        const common = { row, columns, side, width, reserved, wraps, backdrop, cramped, animated, marks, shorten };
        return {
          count: rowCount,
          height: heights ?? height,
          minimumWidth,
          spots: gridSpots(props, side),
          header: (
            <div className="flex border-b pr-2 text-xs" style={{ height: headerHeight }}>
              <div className="sticky left-0 z-10 shrink-0 bg-surface" style={{ width: side }} />
              <div className="relative flex-1">
                {backdrop}
                {starts.map((start, at) => (
                  <div
                    key={start}
                    className={`absolute top-0.5 truncate px-2 font-semibold ${starts.length === columns.length ? "text-center" : ""}`}
                    style={place(start, (starts[at + 1] ?? columns.length) - start)}
                    {...tip(columns[start].group)}
                  >
                    {columns[start].group}
                  </div>
                ))}
                {columns.map((column, at) => (
                  <div
                    // biome-ignore lint/suspicious/noArrayIndexKey: a column is its position.
                    key={at}
                    className={`absolute bottom-0.5 truncate rounded-sm py-0.5 text-center ${starts.length > 0 ? "text-muted" : "font-semibold"}`}
                    style={place(at)}
                    data-look={labelLook(marks, column)}
                    {...(column.tip && tip(...column.tip))}
                  >
                    {column.label}
                    {hasNotes && (
                      <span className="block h-3.5 truncate font-normal text-2xs text-muted">{column.note}</span>
                    )}
                  </div>
                ))}
              </div>
            </div>
          ),
          // A row has a line below it.
          row: (index) => (
            <Row {...common} index={index} height={(heights?.[index] ?? height) - 1} painted={live && !animated} />
          ),
        };
      }}
    </VirtualList>
  );
}
