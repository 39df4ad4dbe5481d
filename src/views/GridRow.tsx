import { TriangleAlert } from "lucide-react";
import { memo, type ReactNode } from "react";
import { CellStrip } from "./CellStrip.tsx";
import type { GridCell, GridColumn, GridRow } from "./grid-cells.ts";
import type { Look, Marks } from "./marks.ts";
import { tint } from "./palette.ts";
import { tip, tipText } from "./Tooltip.tsx";
import type { Labeller } from "./use-labels.ts";

/** Of a line in a cell that lists several things. */
export const PART_HEIGHT = 15;
const [TWO_LINES, WITH_DETAIL, THREE_LINES] = [27, 38, 52];
/** A narrower cell has no room for a detail. */
const DETAIL_WIDTH = 60;

/** Labels are never dimmed: they are how the lit cells are read. */
export const labelLook = (marks: Marks, { thing, related }: Pick<GridRow, "thing" | "related">): Look =>
  marks.look([...(thing ? [thing] : []), ...(related ?? [])])?.replace("dim", "") || undefined;

interface Props {
  readonly index: number;
  readonly row: (index: number) => GridRow;
  readonly columns: readonly GridColumn[];
  readonly marks: Marks;
  readonly shorten: Labeller;
  /** The widths of the label and of all the cells. */
  readonly side: number;
  readonly width: number;
  readonly height: number;
  /** Kept free in every cell for a prefix, so that a text is shortened alike with and without one. */
  readonly reserved: number;
  /** Texts take two lines, so a detail needs a third. */
  readonly wraps: boolean;
  readonly backdrop: ReactNode;
  /** The label has less room than it asked for. It wraps, since its end often tells the rows apart. */
  readonly cramped: boolean;
  readonly animated: boolean;
  /** The cells go on a canvas. */
  readonly painted: boolean;
}

/** A component of its own, so that React can pause between rows. */
export function Row(props: Props): ReactNode {
  const { index, row, columns, side, width, height, backdrop, cramped, animated, painted, marks, shorten } = props;
  const own = row(index);
  const { label, note, share, mark, tip: lines = [label, note], continues, isNow, cells, thing } = own;
  if (!cells) return <Heading label={label} note={note} look={labelLook(marks, own)} />;
  const looks = cells.map(({ things = [], related, column, pinned, color, mark }) => {
    // A veil over nothing would only bleach the shading behind it.
    if (!color && !mark && things.length === 0) return undefined;
    const look = marks.look(things, { related, within: [thing, ...(own.related ?? []), columns[column]?.thing] });
    return pinned ? `${look ?? ""} pinned` : look;
  });
  const endOf = (cell: GridCell | undefined): number => (cell ? cell.column + (cell.span ?? 1) : 0);
  const roomIn = ({ span = 1 }: GridCell): number => {
    const whole = (span * width) / columns.length;
    return whole - (whole > DETAIL_WIDTH ? 10 : 3);
  };
  const hasDetail = (cell: GridCell): boolean =>
    Boolean(cell.detail) &&
    !cell.parts &&
    !painted &&
    height >= (props.wraps ? THREE_LINES : WITH_DETAIL) &&
    roomIn(cell) >= DETAIL_WIDTH;
  const labelOf = (cell: GridCell): string => {
    const { text = "", prefix = "", sign = "", parts } = cell;
    const more = parts && `+${parts.length - 1}`;
    if (more) return roomIn(cell) < DETAIL_WIDTH ? `×${parts.length}` : `${shorten(text, roomIn(cell) - 20)} ${more}`;
    const lines = height >= (hasDetail(cell) ? THREE_LINES : TWO_LINES) ? 2 : 1;
    return prefix + shorten(text, roomIn(cell) - props.reserved, lines) + sign;
  };
  const partsOf = (cell: GridCell): ReactNode =>
    cell.parts &&
    cell.parts.length * PART_HEIGHT < height &&
    cell.parts.map((part, at) => {
      const one = cell.things?.[at];
      return (
        <span
          key={one?.index ?? at}
          className="block rounded-xs leading-[15px] shadow-none!"
          {...(one && marks.of(one))}
        >
          {shorten(part, roomIn(cell))}
        </span>
      );
    });
  return (
    <div
      className={`flex h-full border-b pr-2 ${continues ? "border-transparent" : "border-line/60"} ${isNow ? "shadow-[0_-2px_0_var(--color-accent)]" : ""}`}
    >
      <div
        className={`sticky left-0 z-10 flex shrink-0 items-center gap-1 bg-surface pr-2 pl-4 text-xs data-look:rounded-md ${mark === "flaw" ? mark : ""}`}
        style={{ width: side }}
        data-look={labelLook(marks, own)}
        {...tip(...lines)}
      >
        {mark === "breach" && (
          <TriangleAlert role="img" aria-label="Breaks a must" className="-ml-3.5 size-3 shrink-0 text-bad -mr-0.5" />
        )}
        <span className={`font-medium ${cramped ? "wrap-anywhere line-clamp-2 text-2xs leading-[13px]" : "truncate"}`}>
          {label}
        </span>
        {note && (!cramped || side > 120) && (
          <span
            className={`ml-auto shrink-0 pl-1 text-right text-2xs tabular-nums ${share === undefined ? "text-muted" : "min-w-11 rounded-xs pr-1"}`}
            style={{
              backgroundImage:
                share === undefined
                  ? undefined
                  : `linear-gradient(to right, ${tint(9)} ${100 * share}%, var(--color-sunken) 0)`,
            }}
          >
            {note}
          </span>
        )}
      </div>
      <div className="relative flex-1">
        {backdrop}
        {painted ? (
          <CellStrip {...{ cells, looks, width, height }} labels={cells.map(labelOf)} columns={columns.length} />
        ) : (
          <div className="absolute inset-0 flex contain-strict">
            {cells.map((cell, at) => (
              <Cell
                key={cells[at - 1]?.column === cell.column ? `${cell.column}/${at}` : cell.column}
                {...{ color: cell.color, fill: cell.fill, mark: cell.mark, changed: cell.changed, animated }}
                detail={hasDetail(cell) ? cell.detail : undefined}
                look={looks[at]}
                tipped={tipText(cell.tip)}
                gap={(cell.column - endOf(cells[at - 1])) / columns.length}
                width={(cell.span ?? 1) / columns.length}
              >
                {partsOf(cell) || labelOf(cell)}
              </Cell>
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

interface CellProps extends Pick<GridCell, "detail" | "color" | "fill" | "mark" | "changed"> {
  readonly children: ReactNode;
  readonly tipped: string;
  readonly look: Look;
  /** Shares of the row: from the cell before, and its own. */
  readonly gap: number;
  readonly width: number;
  readonly animated: boolean;
}

/** Hundreds change at once, so a plain cell is one element, and is not positioned: that would cost it a paint layer. */
const Cell = memo(function Cell(props: CellProps): ReactNode {
  const { children, detail, color, fill, mark = "", changed, tipped, look, gap, width, animated } = props;
  const isFilled = fill !== undefined && mark !== "breach";
  return (
    <div
      className={`flex min-w-0 shrink-0 flex-col items-center justify-center overflow-clip whitespace-pre rounded-[5px] border text-center ${changed ? "border-ink border-dashed" : "border-transparent"} bg-clip-padding font-medium text-2xs leading-3 ${animated ? "gentle:fade-in" : ""} ${isFilled ? "relative isolate" : ""} ${mark}`}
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
      {children}
      {detail && <span className="max-w-full truncate px-1 font-normal leading-4">{detail}</span>}
    </div>
  );
});
