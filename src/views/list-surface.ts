import type { RefObject } from "react";
import type { Ref } from "../engine/index.ts";
import type { Spot, Spots, Surface } from "./drag/surface.ts";

/** The spots of a list. A column is an element with `data-column` in its row, unless `ruler` works it out. */
export interface ListSpots extends Spots, Pick<Surface, "aside"> {
  /** In pixels from the left of a row that is `width` wide. */
  readonly ruler?: {
    /** The width of the labels that stay in sight, as column -1. */
    readonly side: number;
    columnAt(x: number, width: number, row: number, carried?: Ref): number;
    /** For rows that pan by themselves, where the list does not scroll sideways. */
    pan?(pixels: number): void;
    edges(spot: Spot, width: number, carried?: Ref): readonly [left: number, right: number];
  };
}

export function listSurface(
  scroller: RefObject<HTMLElement | null>,
  count: number,
  heightOf: (row: number) => number,
  spots: ListSpots,
): Surface {
  const { ruler } = spots;
  const rowAt = (row: number): HTMLElement | null | undefined => scroller.current?.querySelector(`[data-row="${row}"]`);
  const headerHeight = (): number => rowAt(-1)?.offsetHeight ?? 0;
  return {
    ...spots,
    contents: (spot) => (spot.row < count ? spots.contents(spot) : undefined),
    inset: () => ({ x: ruler?.side ?? 0, y: headerHeight() }),
    scrollBy: (across, down) => {
      if (across) ruler?.pan?.(across);
      scroller.current?.scrollBy(across, down);
    },

    at({ x, y }, carried) {
      const under = document.elementFromPoint(x, y);
      const line = under?.closest<HTMLElement>("[data-row]");
      if (!under || !line || !scroller.current) return undefined;
      const row = Number(line.dataset.row);
      if (ruler) {
        const { left, width } = line.getBoundingClientRect();
        const isLabel = x - left - scroller.current.scrollLeft < ruler.side;
        return { row, column: isLabel ? -1 : ruler.columnAt(x - left, width, row, carried) };
      }
      const cell = under.closest<HTMLElement>("[data-column]");
      return cell ? { row, column: Number(cell.dataset.column) } : undefined;
    },

    first() {
      let row = 0;
      for (let top = 0; row < count - 1 && top < (scroller.current?.scrollTop ?? 0); row++) top += heightOf(row);
      return count > 0 ? { row, column: 0 } : undefined;
    },

    shape(spot, carried) {
      const line = rowAt(spot.row);
      if (!line || !scroller.current) return undefined;
      const element = ruler ? line : line.querySelector(`[data-column="${spot.column}"]`);
      if (!element) return undefined;
      const { x, y, width, height } = element.getBoundingClientRect();
      if (!ruler) return { x, y, width, height };
      const { scrollLeft } = scroller.current;
      const [left, right] = spot.column < 0 ? [scrollLeft, scrollLeft + ruler.side] : ruler.edges(spot, width, carried);
      return { x: x + left, y, width: right - left, height };
    },

    reveal(spot, carried) {
      const list = scroller.current;
      if (!list) return;
      if (spot.row >= 0) {
        let top = 0;
        for (let row = 0; row < spot.row; row++) top += heightOf(row);
        list.scrollTop = scrollFor(list.scrollTop, list.clientHeight - headerHeight(), top, top + heightOf(spot.row));
      }
      if (ruler && spot.column >= 0) {
        const [left, right] = ruler.edges(spot, list.scrollWidth, carried);
        const { side } = ruler;
        if (ruler.pan)
          ruler.pan(
            scrollFor(
              0,
              list.clientWidth - side,
              left - side,
              Math.min(right - side, left - side + list.clientWidth / 2),
            ),
          );
        else list.scrollLeft = scrollFor(list.scrollLeft, list.clientWidth - side, left - side, right - side);
      }
    },
  };
}

/** Scrolls as little as shows a stretch, or, if that is far away, centres it. */
function scrollFor(now: number, room: number, start: number, end: number): number {
  const least = Math.min(start, Math.max(now, end - room));
  return Math.abs(least - now) > 2 * (end - start) ? (start + end - room) / 2 : least;
}
