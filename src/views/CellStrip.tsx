import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { GridCell } from "./grid-cells.ts";
import { drawPin, strokeLook } from "./mark-drawing.ts";
import type { Look } from "./marks.ts";
import { type Palette, usePalette } from "./palette.ts";
import { tipText } from "./Tooltip.tsx";
import type { Size } from "./use-size.ts";

const LINE_HEIGHT = 12;
const STRIPE_GAP = 8;
/** Browsers refuse wider canvases. */
const MOST_PIXELS = 16_000;

interface Props extends Size {
  readonly cells: readonly GridCell[];
  /** By cell. */
  readonly looks: readonly Look[];
  readonly columns: number;
  /** What each cell says, in one line or two. */
  readonly labels: readonly string[];
}

/** A row of a grid's cells on a canvas. It looks as the elements do, at a small part of their cost. */
export function CellStrip({ cells, looks, columns, labels, width, height }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  const ratio = Math.min(devicePixelRatio, MOST_PIXELS / width);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, width, height);
    context.font = palette.font(11);
    context.textAlign = "center";
    context.textBaseline = "middle";
    for (const [at, cell] of cells.entries()) {
      const look = looks[at];
      const [left, length] = [(cell.column * width) / columns + 1, ((cell.span ?? 1) * width) / columns - 2];
      context.globalAlpha = look?.includes("dim") ? 0.22 : 1;
      drawCell(context, palette, cell, labels[at], left, length, height - 2);
      if (!look) continue;
      context.beginPath();
      context.roundRect(left, 1, length, height - 2, 4);
      strokeLook({ context, palette }, look);
      if (look.includes("pinned")) drawPin({ context, palette }, left + 4, 10, 8);
    }
  });
  return (
    <canvas
      ref={canvas}
      width={Math.round(width * ratio)}
      height={Math.round(height * ratio)}
      className="absolute inset-0 size-full"
      onPointerMove={({ currentTarget, nativeEvent }) => {
        const at = (nativeEvent.offsetX / width) * columns;
        const cell = cells.findLast(({ column, span = 1 }) => column <= at && at < column + span);
        currentTarget.dataset.tip = tipText(cell?.tip ?? []);
      }}
    />
  );
}

function drawCell(
  context: CanvasRenderingContext2D,
  palette: Palette,
  cell: GridCell,
  text: string,
  left: number,
  width: number,
  height: number,
): void {
  const { color, fill, mark } = cell;
  const box = (paint: string, share = 1): void => {
    context.fillStyle = palette.resolve(paint);
    context.beginPath();
    context.roundRect(left, 1, width * share, height, 4);
    context.fill();
  };
  if (mark === "breach") {
    box("var(--color-bad-soft)");
    context.strokeStyle = palette.bad;
    context.stroke();
  } else {
    if (fill !== undefined) box(palette.sunken);
    if (color) box(color, Math.min(1, fill ?? 1));
  }
  if (mark === "breach" || mark === "closed") {
    context.strokeStyle = palette.resolve(
      mark === "closed" ? palette["line-strong"] : "color-mix(in srgb, var(--color-bad) 35%, transparent)",
    );
    context.beginPath();
    for (let along = STRIPE_GAP; along < width + height; along += STRIPE_GAP) {
      context.moveTo(left + Math.min(along, width), 1 + Math.max(0, along - width));
      context.lineTo(left + Math.max(0, along - height), 1 + Math.min(along, height));
    }
    context.stroke();
  }
  if (cell.changed) {
    context.strokeStyle = palette.ink;
    context.setLineDash([3, 2]);
    context.beginPath();
    context.roundRect(left, 1, width, height, 4);
    context.stroke();
    context.setLineDash([]);
  }
  if (mark === "flaw") {
    context.fillStyle = palette.resolve("var(--flaw)");
    context.beginPath();
    context.moveTo(left + width - 6, 1);
    context.lineTo(left + width, 1);
    context.lineTo(left + width, 7);
    context.fill();
  }
  if (!text) return;
  context.fillStyle = palette.ink;
  if (context.globalAlpha < 1) context.globalAlpha = 0.6;
  const lines = text.split("\n");
  for (const [at, line] of lines.entries())
    context.fillText(line, left + width / 2, height / 2 + 1.5 + LINE_HEIGHT * (at - (lines.length - 1) / 2), width);
}
