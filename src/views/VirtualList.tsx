import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { useSurface } from "./drag/use-hand.ts";
import { type ListSpots, listSurface } from "./list-surface.ts";
import { type Size, useSize } from "./use-size.ts";

export interface Rows {
  readonly count: number;
  /** In pixels: the same for all rows, or by row. */
  readonly height: number | readonly number[];
  readonly row: (index: number) => ReactNode;
  /** Stays in sight above the rows. Its spots are those of row -1. */
  readonly header?: ReactNode;
  /** Below this width the list scrolls sideways. */
  readonly minimumWidth?: number;
  /** For a list whose things can be selected and moved. */
  readonly spots?: ListSpots;
}

interface Props {
  /** For screen readers. */
  readonly label: string;
  /** Lays the rows out in the room that the list has. */
  readonly children: (room: Size) => Rows;
}

const OVERSCAN_PIXELS = 64;

/** Fills its parent, scrolls, and renders only the rows in sight. */
export function VirtualList({ label, children }: Props): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const room = useSize(scroller);
  const { count, height, row, header, minimumWidth, spots } = children(room);
  const heightOf = (index: number): number => (typeof height === "number" ? height : height[index]);
  const list = useVirtualizer({
    count: room.width > 0 ? count : 0,
    getScrollElement: () => scroller.current,
    estimateSize: heightOf,
    overscan: Math.ceil(OVERSCAN_PIXELS / (heightOf(0) || OVERSCAN_PIXELS)),
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: the virtualiser keeps the old heights until told.
  useLayoutEffect(() => list.measure(), [list, String(height)]);
  useSurface(scroller, spots && listSurface(scroller, count, heightOf, spots));
  return (
    // The focus ring lies on top, where sticky headings do not cut into it.
    <div className="relative flex min-h-0 min-w-0 flex-1 flex-col after:pointer-events-none after:absolute after:inset-0 after:border-accent has-[>:focus-visible]:after:border-2">
      <section
        ref={scroller}
        aria-label={label}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to reach it to scroll it.
        tabIndex={0}
        className="isolate min-h-0 flex-1 overflow-auto outline-none [scrollbar-gutter:stable]"
      >
        <div style={{ minWidth: minimumWidth }}>
          {header && (
            <div data-row={-1} className="sticky top-0 z-20 bg-surface">
              {header}
            </div>
          )}
          <div className="relative" style={{ height: list.getTotalSize() }}>
            {list.getVirtualItems().map(({ index, start, size }) => (
              <div key={index} data-row={index} className="absolute inset-x-0" style={{ top: start, height: size }}>
                {row(index)}
              </div>
            ))}
          </div>
        </div>
      </section>
    </div>
  );
}
