import type { Ref } from "../engine/index.ts";
import type { Drop, Spot } from "./drag/surface.ts";
import type { GridCell, GridColumn, GridRow } from "./grid-cells.ts";
import type { ListSpots } from "./list-surface.ts";
import { sameThing } from "./marks.ts";
import { tipText } from "./Tooltip.tsx";

export interface Grid {
  readonly columns: readonly GridColumn[];
  readonly rowCount: number;
  /** Asked only for the rows in sight, and once for all when something has to be found. */
  readonly row: (index: number) => GridRow;
  /** What dropping a thing on a cell does. Column -1 is the row's label. */
  readonly drop?: (thing: Ref, spot: Spot) => Drop | undefined;
}

/** To the right of every row. */
export const ROW_MARGIN = 8;
/** Of a long list of lit things, only the first are worth scrolling to. */
const MOST_SOUGHT = 20;

/** A grid's cells, with its labels as column -1 and its headings as row -1. `side` is the width of the labels. */
export function gridSpots({ columns, rowCount, row, drop }: Grid, side: number): ListSpots {
  const has = (spot: Spot): boolean =>
    spot.row >= -1 && spot.row < rowCount && spot.column >= -1 && spot.column < columns.length;
  /** The one on top first. */
  const covering = ({ cells = [] }: GridRow, at: number): GridCell[] =>
    cells.filter(({ column, span = 1 }) => column <= at && at < column + span).reverse();
  const titleOf = (column: number): string =>
    columns[column]?.tip?.[0] || [columns[column]?.group, columns[column]?.label].join(" ").trim();
  const columnWidth = (width: number): number => (width - side - ROW_MARGIN) / columns.length;
  /** The whole of the cell that a spot is in. */
  const widened = (spot: Spot): Spot => {
    const [cell] = spot.row >= 0 && has(spot) ? covering(row(spot.row), spot.column) : [];
    return { row: spot.row, column: cell?.column ?? spot.column, span: cell?.span };
  };

  return {
    ruler: {
      side,
      columnAt: (x, width) => Math.min(columns.length - 1, Math.floor((x - side) / columnWidth(width))),
      edges(spot, width, carried) {
        const { column, span = 1 } = carried ? spot : widened(spot);
        return [side + column * columnWidth(width), side + (column + span) * columnWidth(width)];
      },
    },
    drop: (thing, spot) => (spot.row >= 0 && has(spot) ? drop?.(thing, spot) : undefined),

    contents(spot) {
      if (!has(spot)) return undefined;
      const listed = (thing: Ref | undefined): Ref[] => (thing ? [thing] : []);
      if (spot.row < 0) return { things: listed(columns[spot.column]?.thing), words: titleOf(spot.column) };
      const own = row(spot.row);
      const { label, note, tip = [label, note] } = own;
      if (spot.column < 0 || !own.cells) return { things: listed(own.thing), words: tipText(tip) };
      const cells = covering(own, spot.column);
      return {
        things: cells.flatMap(({ things = [] }) => things),
        words: cells.map((cell) => tipText(cell.tip)).join("\n") || `${tip[0]}, ${titleOf(spot.column)}: empty`,
      };
    },

    step(spot, [across, down], carried) {
      const { column, span = 1 } = carried || down ? { column: spot.column } : widened(spot);
      const next = { row: spot.row + down, column: across > 0 ? column + span : column + across };
      return has(next) ? next : undefined;
    },

    find(things) {
      const wanted = things.slice(0, MOST_SOUGHT);
      let best: { spot?: Spot; rank: number } = { rank: Number.POSITIVE_INFINITY };
      // A cell's own things count before labels and headings, and those before what a cell merely stands for.
      const offer = (shown: readonly (Ref | undefined)[], tier: number, spot: Spot): void => {
        const at = wanted.findIndex((thing) => shown.some((each) => sameThing(each, thing)));
        if (at >= 0 && tier * MOST_SOUGHT + at < best.rank) best = { spot, rank: tier * MOST_SOUGHT + at };
      };
      for (const [column, { thing }] of columns.entries()) offer([thing], 1, { row: -1, column });
      for (let index = 0; index < rowCount && best.rank > 0; index++) {
        const { thing, related: kin = [], cells = [] } = row(index);
        offer([thing, ...kin], 1, { row: index, column: -1 });
        for (const { things: own = [], related = [], column } of cells) {
          offer(own, 0, { row: index, column });
          offer(related, 2, { row: index, column });
        }
      }
      return best.spot;
    },
  };
}
