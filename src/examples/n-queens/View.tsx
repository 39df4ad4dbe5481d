import { type ReactNode, useCallback, useMemo } from "react";
import { counted, figure } from "../../views/format.ts";
import type { TipLines } from "../../views/Tooltip.tsx";
import { usePrevious } from "../../views/use-previous.ts";
import { ViewFrame } from "../../views/ViewFrame.tsx";
import type { About, ViewProps } from "../../views/view.ts";
import { type Frame, ZoomCanvas } from "../../views/ZoomCanvas.tsx";
import { type Attacks, drawBoard, findAttacks } from "./board-drawing.ts";
import type { Board } from "./problem.ts";

export const about: About = {
  problem: [
    "A chess queen attacks along her row, her column and both diagonals.",
    "The board has as many queens as columns, and each queen stays in her own column.",
    "The solver chooses a row for each.",
    "Every pair on one row or diagonal breaks a hard rule, even with a third queen between them.",
    "Only boards of 2 and 3 have no solution. A formula for the others is known, but here they are searched.",
  ],
  credits: "Max Bezzel set the puzzle for eight queens in 1848. It is the first example of Drools Planner.",
};

export function View({ problem: { size }, snapshot }: ViewProps<Board>): ReactNode {
  const rows = snapshot.values["queens.row"];
  const earlier = usePrevious(rows);
  const attacks = useMemo(() => findAttacks(rows), [rows]);
  const draw = useCallback((frame: Frame) => drawBoard(frame, rows, earlier, attacks), [rows, earlier, attacks]);

  const describe = (x: number, y: number, scale: number): TipLines | undefined => {
    if (x < 0 || x >= size) return undefined;
    const reach = Math.max(0.5, 6 / scale);
    const away = (column: number): number =>
      Math.max(Math.abs(column + 0.5 - x), Math.abs((rows[column] < 0 ? -1 : rows[column]) + 0.5 - y));
    let nearest = Math.floor(x);
    for (let column = Math.max(0, Math.floor(x - reach)); column < Math.min(size, x + reach); column++) {
      if (away(column) < away(nearest)) nearest = column;
    }
    if (away(nearest) > reach) return undefined;
    const title = `Queen of column ${figure(nearest + 1)}`;
    if (rows[nearest] < 0) return [title, "Waiting for a row"];
    const attackers = attacks.attackers[nearest];
    return [
      title,
      `Row ${figure(rows[nearest] + 1)}`,
      attackers ? `Attacked by ${counted(attackers, "queen")}` : "Safe",
    ];
  };

  return (
    <ViewFrame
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
        describe={(x, y, scale) => describe(x, y - 1, scale)}
        animate={size <= 128}
      />
    </ViewFrame>
  );
}

function summarize(rows: Int32Array, { attackers }: Attacks): string {
  const waiting = rows.filter((row) => row < 0).length;
  const attacked = attackers.filter((count) => count > 0).length;
  if (waiting > 0) return `${counted(waiting, "queen")} waiting for a row`;
  return `${counted(rows.length, "queen")}, ${attacked ? figure(attacked) : "none"} under attack`;
}
