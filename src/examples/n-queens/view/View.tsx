import { type ReactNode, useCallback, useMemo } from "react";
import { figure, plural } from "../../../formats/message-text.ts";
import type { CanvasSpots } from "../../../views/canvas-surface.ts";
import { assign } from "../../../views/drag/moves.ts";
import { firstSpot } from "../../../views/drag/surface.ts";
import type { Point } from "../../../views/interaction.ts";
import { useMarks } from "../../../views/marks.ts";
import { type TipLines, tipText } from "../../../views/Tooltip.tsx";
import { usePrevious } from "../../../views/use-previous.ts";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import type { ViewProps } from "../../../views/view.ts";
import { type Frame, ZoomCanvas } from "../../../views/ZoomCanvas.tsx";
import { queenName } from "../labels.ts";
import type { Board } from "../problem.ts";
import { type Attacks, drawBoard, findAttacks } from "./board-drawing.ts";

const ROW = "queens.row";

export function View({ problem: { size }, snapshot }: ViewProps<Board>): ReactNode {
  const rows = snapshot.values[ROW];
  const earlier = usePrevious(rows);
  const attacks = useMemo(() => findAttacks(rows), [rows]);
  const marks = useMarks();
  const draw = useCallback(
    (frame: Frame) => drawBoard(frame, rows, earlier, attacks, marks),
    [rows, earlier, attacks, marks],
  );

  /** The drawing has one row more than the board, at the top: row -1, for the queens that wait. */
  function queenNear({ x, y }: Point, reach: number): number | undefined {
    if (x < 0 || x >= size) return undefined;
    const away = (column: number): number => Math.max(Math.abs(column + 0.5 - x), Math.abs(rows[column] + 1.5 - y));
    let nearest = Math.floor(x);
    for (let column = Math.max(0, Math.floor(x - reach)); column < Math.min(size, x + reach); column++) {
      if (away(column) < away(nearest)) nearest = column;
    }
    return away(nearest) > Math.max(0.5, reach) ? undefined : nearest;
  }

  function describe(column: number): TipLines {
    if (rows[column] < 0) return [queenName({ column }), "Waiting for a row"];
    const attackers = attacks.attackers[column];
    return [
      queenName({ column }),
      `Row ${figure(rows[column] + 1)}`,
      attackers ? `Attacked by ${plural(attackers, "queen")}` : "Safe",
    ];
  }

  const spotOf = (column = -1) => (column in rows ? { row: rows[column], column } : undefined);
  const onBoard = (row: number): number => Math.max(-1, Math.min(size - 1, row));
  const spots: CanvasSpots = {
    at: (point, reach, carried) =>
      carried ? { row: onBoard(Math.floor(point.y) - 1), column: carried.index } : spotOf(queenNear(point, reach)),
    shape: ({ row, column }) => ({ x: column, y: row + 1, width: 1, height: 1 }),
    contents: ({ column }) =>
      column in rows ? { things: [{ list: "queens", index: column }], words: tipText(describe(column)) } : undefined,
    find: (things) => firstSpot(things, ({ index }) => spotOf(index)),
    step: ({ row, column }, [across, down], carried) =>
      carried ? (down ? { row: onBoard(row + down), column } : undefined) : spotOf(column + across + down),
    drop: ({ index }, { row }) => ({
      words: row < 0 ? "Off the board" : `To row ${figure(row + 1)}`,
      placements: assign(snapshot, index, { [ROW]: row }),
    }),
  };

  return (
    <ViewFrame
      cargo={({ index }) => ({ name: queenName({ column: index }), out: assign(snapshot, index, { [ROW]: -1 }) })}
      summary={summarize(rows, attacks)}
      legend={[
        { label: "Safe queen", mark: "dot", color: "var(--color-accent)" },
        { label: "Attacked queen", mark: "ring", color: "var(--color-bad)" },
        { label: "Line of attack", mark: "line", color: "var(--color-bad)" },
        { label: "Waiting, above the board", mark: "dot", color: "var(--color-muted)" },
      ]}
    >
      <ZoomCanvas
        label={`A chess board of ${figure(size)} by ${figure(size)}`}
        extent={{ width: size, height: size + 1 }}
        maximumZoom={size / 8}
        draw={draw}
        spots={spots}
        describe={(x, y, scale) => {
          const column = queenNear({ x, y }, 6 / scale);
          return column === undefined ? undefined : describe(column);
        }}
        animate={size <= 128}
      />
    </ViewFrame>
  );
}

function summarize(rows: Int32Array, { attackers }: Attacks): string {
  const waiting = rows.filter((row) => row < 0).length;
  const attacked = attackers.filter((count) => count > 0).length;
  if (waiting > 0) return `${plural(waiting, "queen")} waiting for a row`;
  return `${plural(rows.length, "queen")}, ${attacked ? figure(attacked) : "none"} under attack`;
}
