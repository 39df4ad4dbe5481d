import { type CSSProperties, memo, type ReactNode, useContext } from "react";
import type { Ref } from "../engine/index.ts";
import { CellStrip } from "./CellStrip.tsx";
import { type Grid, gridSpots, ROW_MARGIN } from "./grid-spots.ts";
import { Live } from "./live.ts";
import { type Look, type Marks, useMarks } from "./marks.ts";
import { type TipLines, tip, tipText } from "./Tooltip.tsx";
import type { Size } from "./use-size.ts";
import { VirtualList } from "./VirtualList.tsx";

export interface GridColumn {
  readonly label: string;
  /** Neighbouring columns with the same group share a heading, such as a day's slots. */
  readonly group?: string;
  readonly shaded?: boolean;
  /** What its heading selects. */
  readonly thing?: Ref;
}

export interface GridCell {
  readonly column: number;
  /** How many columns it covers. The default is 1. */
  readonly span?: number;
  readonly text?: string;
  /** A second line, shown where the row is tall enough. */
  readonly detail?: string;
  /** A CSS colour, such as `tint(3)`. */
  readonly color?: string;
  /** The share of the cell, from the left, that the colour fills. The default is 1. */
  readonly fill?: number;
  /** A broken hard rule, a soft cost, or a place that cannot be used. */
  readonly mark?: "breach" | "flaw" | "closed";
  readonly tip: TipLines;
  /** It differs from what was agreed, and gets a dashed edge. */
  readonly changed?: boolean;
  /** The model itself pins it. */
  readonly pinned?: boolean;
  /** The entities in it. Of several, each click selects the next. */
  readonly things?: readonly Ref[];
  /** Facts that it stands for, such as a lecture's course. */
  readonly related?: readonly Ref[];
}

export interface GridRow {
  readonly label: string;
  /** Shown quietly after the label, such as a room's seats. */
  readonly note?: string;
  readonly tip?: TipLines;
  /** What its label selects, and other facts that the label stands for. */
  readonly thing?: Ref;
  readonly related?: readonly Ref[];
  /** The next row belongs with this one, as a room's beds do, so no line parts them. */
  readonly continues?: boolean;
  /** A row without cells is a heading for those below it. */
  readonly cells?: readonly GridCell[];
}

interface Props extends Grid {
  /** For screen readers. */
  readonly label: string;
  /** Columns stretch to fill the width, and scroll rather than get narrower than this. */
  readonly minimumColumnWidth?: number;
  /** Rows stretch to fill the height, between these two. */
  readonly rowHeights?: readonly [least: number, most: number];
  readonly labelWidth?: number;
}

const HEADING_HEIGHT = 22;
/** In lower rows, labels of two lines would run into each other. */
const WRAPPED_HEIGHT = 30;
/** With more places in sight, the eye cannot follow fades, and during a run elements are too slow: a canvas takes over. */
const MOST_ANIMATED = 300;

/** Things by time: a timetable, a roster or a Gantt chart. Headings stay in sight and rows are virtualised. */
export function PlanGrid(props: Props): ReactNode {
  const { label, columns, rowCount, row, minimumColumnWidth = 28, rowHeights = [24, 48], labelWidth = 148 } = props;
  const live = useContext(Live);
  const marks = useMarks();
  const starts = columns.flatMap(({ group }, at) => (group && group !== columns[at - 1]?.group ? [at] : []));
  const place = (column: number, span = 1): CSSProperties => ({
    left: `${(100 * column) / columns.length}%`,
    width: `${(100 * span) / columns.length}%`,
  });
  const backdrop = columns.map(
    ({ shaded }, at) =>
      (shaded || starts.includes(at)) && (
        <div
          // biome-ignore lint/suspicious/noArrayIndexKey: a column is its position.
          key={at}
          className={`absolute inset-y-0 ${shaded ? "bg-sunken" : ""} ${starts.includes(at) ? "border-line-strong/60 border-l" : ""}`}
          style={place(at)}
        />
      ),
  );

  return (
    <VirtualList label={label}>
      {(room) => {
        const side = Math.min(labelWidth, Math.round(room.width * 0.3));
        const headerHeight = HEADING_HEIGHT * (starts.length > 0 ? 2 : 1);
        const fitting = Math.floor((room.height - headerHeight) / Math.max(1, rowCount));
        const cramped = side < labelWidth;
        const height = Math.max(rowHeights[0], cramped ? WRAPPED_HEIGHT : 0, Math.min(rowHeights[1], fitting));
        const animated = Math.min(rowCount, room.height / height) * columns.length <= MOST_ANIMATED;
        const minimumWidth = side + columns.length * minimumColumnWidth;
        // A row has a line below it and a margin on its right.
        const strip =
          live && !animated
            ? { width: Math.max(room.width, minimumWidth) - side - ROW_MARGIN, height: height - 1 }
            : undefined;
        return {
          count: rowCount,
          height,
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
                  >
                    {columns[start].group}
                  </div>
                ))}
                {columns.map((column, at) => (
                  <div
                    // biome-ignore lint/suspicious/noArrayIndexKey: a column is its position.
                    key={at}
                    className="absolute bottom-0.5 truncate rounded-sm py-0.5 text-center text-muted"
                    style={place(at)}
                    data-look={labelLook(marks, column)}
                  >
                    {column.label}
                  </div>
                ))}
              </div>
            </div>
          ),
          row: (index) => (
            <Row {...{ index, row, columns, side, backdrop, cramped, animated, strip, marks }} tall={height >= 44} />
          ),
        };
      }}
    </VirtualList>
  );
}

/** Labels are never dimmed: they are how the lit cells are read. */
const labelLook = (marks: Marks, { thing, related }: Pick<GridRow, "thing" | "related">): Look =>
  marks.look([...(thing ? [thing] : []), ...(related ?? [])])?.replace("dim", "") || undefined;

interface RowProps extends Pick<Props, "row" | "columns"> {
  readonly index: number;
  readonly marks: Marks;
  /** The width of the label. */
  readonly side: number;
  readonly backdrop: ReactNode;
  readonly tall: boolean;
  /** The label has less room than it asked for. It wraps, since its end often tells the rows apart. */
  readonly cramped: boolean;
  readonly animated: boolean;
  /** The size of the canvas, if the cells go on one. */
  readonly strip?: Size;
}

/** A component of its own, so that React can pause between rows. */
function Row({ index, row, columns, side, backdrop, tall, cramped, animated, strip, marks }: RowProps): ReactNode {
  const own = row(index);
  const { label, note, tip: lines = [label, note], continues, cells, thing } = own;
  if (!cells) return <Heading label={label} note={note} look={labelLook(marks, own)} />;
  const looks = cells.map(({ things = [], related, column, pinned, color, mark }) => {
    // A veil over nothing would only bleach the shading behind it.
    if (!color && !mark && things.length === 0) return undefined;
    const look = marks.look(things, { related, within: [thing, ...(own.related ?? []), columns[column]?.thing] });
    return pinned ? `${look ?? ""} pinned` : look;
  });
  const endOf = (cell: GridCell | undefined): number => (cell ? cell.column + (cell.span ?? 1) : 0);
  return (
    <div className={`flex h-full border-b pr-2 ${continues ? "border-transparent" : "border-line/60"}`}>
      <div
        className="sticky left-0 z-10 flex shrink-0 items-center justify-between gap-2 bg-surface pr-2 pl-4 text-xs data-look:rounded-md"
        style={{ width: side }}
        data-look={labelLook(marks, own)}
        {...tip(...lines)}
      >
        <span className={`font-medium ${cramped ? "wrap-anywhere line-clamp-2 text-2xs leading-[10px]" : "truncate"}`}>
          {label}
        </span>
        {note && side > 120 && <span className="shrink-0 text-2xs text-muted tabular-nums">{note}</span>}
      </div>
      <div className="relative flex-1">
        {backdrop}
        {strip ? (
          <CellStrip cells={cells} looks={looks} columns={columns.length} {...strip} />
        ) : (
          <div className="absolute inset-0 flex contain-strict">
            {cells.map((cell, at) => (
              <Cell
                key={cells[at - 1]?.column === cell.column ? `${cell.column}/${at}` : cell.column}
                {...{
                  text: cell.text,
                  color: cell.color,
                  fill: cell.fill,
                  mark: cell.mark,
                  changed: cell.changed,
                  animated,
                }}
                detail={tall ? cell.detail : undefined}
                look={looks[at]}
                tipped={tipText(cell.tip)}
                gap={(cell.column - endOf(cells[at - 1])) / columns.length}
                width={(cell.span ?? 1) / columns.length}
              />
            ))}
          </div>
        )}
      </div>
    </div>
  );
}

function Heading({ label, note, look }: GridRow & { look: Look }): ReactNode {
  return (
    <div className="flex h-full items-center bg-sunken text-xs" data-look={look}>
      <span className="sticky left-0 px-4 font-semibold">
        {label} {note && <span className="ml-1 font-normal text-muted">{note}</span>}
      </span>
    </div>
  );
}

interface CellProps extends Pick<GridCell, "text" | "detail" | "color" | "fill" | "mark" | "changed"> {
  readonly tipped: string;
  readonly look: Look;
  /** Shares of the row: from the cell before, and its own. */
  readonly gap: number;
  readonly width: number;
  readonly animated: boolean;
}

/** Hundreds change at once, so a plain cell is one element, and is not positioned: that would cost it a paint layer. */
const Cell = memo(function Cell(props: CellProps): ReactNode {
  const { text = "", detail, color, fill, mark = "", changed, tipped, look, gap, width, animated } = props;
  const isFilled = fill !== undefined && mark !== "breach";
  // An ellipsis would take more of a short code than the cell's edges do.
  const fit =
    text.length > 4 || detail ? "content-center text-ellipsis text-center" : "flex items-center justify-center";
  return (
    <div
      className={`min-w-0 shrink-0 overflow-clip whitespace-nowrap rounded-[5px] border ${changed ? "border-ink border-dashed" : "border-transparent"} bg-clip-padding font-medium ${fit} ${detail ? "px-1.5 text-xs" : "text-2xs tracking-tight"} ${animated ? "gentle:fade-in" : ""} ${isFilled ? "relative isolate" : ""} ${mark}`}
      style={{
        marginLeft: `${100 * gap}%`,
        width: `${100 * width}%`,
        backgroundColor: mark === "breach" ? undefined : isFilled ? "var(--color-sunken)" : color,
      }}
      data-tip={tipped}
      data-look={look}
    >
      {isFilled && (
        <>
          <span
            className={`absolute inset-y-0 left-0 -z-10 ${look?.includes("dim") ? "opacity-25" : ""}`}
            style={{ width: `${100 * fill}%`, backgroundColor: color }}
          />
          <span className={`absolute top-0 right-0 size-2 ${look?.includes("dim") ? "" : mark}`} />
        </>
      )}
      {text}
      {detail && <span className="block truncate font-normal text-2xs">{detail}</span>}
    </div>
  );
});
