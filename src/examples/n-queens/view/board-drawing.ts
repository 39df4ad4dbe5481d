import { drawRoundLook } from "../../../views/mark-drawing.ts";
import type { Marks } from "../../../views/marks.ts";
import type { Frame } from "../../../views/ZoomCanvas.tsx";

export interface Attacks {
  /** By column: how many queens share a line with this one. */
  readonly attackers: Int32Array;
  /** The columns of the two outermost queens on each line that holds several. */
  readonly lines: readonly (readonly [number, number])[];
}

export function findAttacks(rows: Int32Array): Attacks {
  const size = rows.length;
  const attackers = new Int32Array(size);
  const lines: [number, number][] = [];
  for (const slope of [0, 1, -1]) {
    const lineOf = (column: number): number => rows[column] + slope * column + size;
    const [counts, last] = [new Int32Array(3 * size), new Int32Array(3 * size)];
    rows.forEach((row, column) => {
      if (row < 0) return;
      counts[lineOf(column)]++;
      last[lineOf(column)] = column;
    });
    rows.forEach((row, column) => {
      const line = lineOf(column);
      if (row < 0 || counts[line] < 2) return;
      attackers[column] += counts[line] - 1;
      if (last[line] > column) lines.push([column, last[line]]);
      last[line] = -1;
    });
  }
  return { attackers, lines };
}

/** A crown in a box of 24 by 24. */
const CROWN = "M5.5 16 3.6 7.4l4.9 4L12 4.6l3.5 6.8 4.9-4L18.5 16zM5.5 17.4h13v2.2h-13z";
const MOST_LINES = 400;
const MOST_MARKED = 400;

/** One unit is one square. The board starts one unit down, below the queens that wait. */
export function drawBoard(frame: Frame, rows: Int32Array, earlier: Int32Array, attacks: Attacks, marks: Marks): void {
  const { context, palette, scale, left, progress } = frame;
  const size = rows.length;
  const top = frame.top + scale;
  const inSight = (start: number, length: number): [number, number] => [
    Math.max(0, Math.floor(-start / scale)),
    Math.min(size, Math.ceil((length - start) / scale)),
  ];
  const [firstColumn, endColumn] = inSight(left, frame.width);
  const [firstRow, endRow] = inSight(top, frame.height);

  context.fillStyle = palette.series(1);
  context.globalAlpha = 0.08;
  context.fillRect(left, top, size * scale, size * scale);
  context.globalAlpha = 0.16;
  for (let row = firstRow; scale >= 6 && row < endRow; row++) {
    for (let column = firstColumn + ((firstColumn + row + 1) % 2); column < endColumn; column += 2) {
      context.fillRect(left + column * scale, top + row * scale, scale, scale);
    }
  }
  context.globalAlpha = 1;
  context.strokeStyle = palette["line-strong"];
  context.strokeRect(left, top, size * scale, size * scale);

  // Rows and columns are numbered along the edges in sight.
  context.fillStyle = palette.muted;
  context.font = palette.font(10);
  context.textBaseline = "top";
  const every = scale >= 24 ? 1 : 5 * 10 ** Math.max(0, Math.ceil(Math.log10(8 / scale)));
  const [edge, foot] = [Math.max(0, left), Math.min(frame.height, top + size * scale) - 11];
  for (let number = every * Math.ceil((firstRow + 1) / every); number <= endRow; number += every) {
    context.textAlign = edge > 32 ? "right" : "left";
    context.fillText(String(number), edge + (edge > 32 ? -4 : 2), top + (number - 0.5) * scale - 5);
  }
  context.textAlign = "right";
  for (let number = every * Math.ceil((firstColumn + 1) / every); number <= endColumn; number += every)
    context.fillText(String(number), left + number * scale - 2, foot);

  const x = (column: number): number => left + (column + 0.5) * scale;
  const from = earlier.length === size ? earlier : rows;
  const y = (column: number): number => top + (from[column] + (rows[column] - from[column]) * progress + 0.5) * scale;
  const lit = marks.litIn("queens");
  const strength = (column: number): number =>
    marks.anyLit && !lit.has(column) && column !== marks.selectedIn("queens") ? 0.25 : 1;

  context.strokeStyle = palette.bad;
  context.lineWidth = Math.max(1, Math.min(3, scale / 12));
  const stride = Math.ceil(attacks.lines.length / MOST_LINES);
  for (let at = 0; at < attacks.lines.length; at += stride) {
    context.globalAlpha = (attacks.lines.length > 40 ? 0.3 : 0.7) * Math.min(...attacks.lines[at].map(strength));
    context.beginPath();
    for (const column of attacks.lines[at]) context.lineTo(x(column), y(column));
    context.stroke();
  }
  context.globalAlpha = 1;

  const crown = new Path2D(CROWN);
  const radius = Math.max(size > 20_000 ? 0.5 : size > 1500 ? 1 : 2, scale * 0.42);
  context.lineWidth = Math.max(1, Math.min(2.5, scale / 10));
  for (let column = firstColumn; column < endColumn; column++) {
    const attacked = attacks.attackers[column] > 0;
    const color = rows[column] < 0 ? palette.muted : attacked ? palette.bad : palette.accent;
    context.globalAlpha = strength(column);
    context.fillStyle = attacked ? palette.surface : color;
    if (radius <= 1 && !attacked) {
      context.fillRect(x(column) - radius, y(column) - radius, 2 * radius, 2 * radius);
      continue;
    }
    // On a small square, a crown can be made out only without its disc.
    const bare = !attacked && scale >= 9 && scale < 20;
    if (!bare) {
      context.beginPath();
      context.arc(x(column), y(column), attacked ? Math.max(2.5, radius) : radius, 0, 2 * Math.PI);
      context.fill();
      if (attacked) context.stroke();
      if (scale < 14) continue;
    }
    const crownScale = scale / (bare ? 18 : 38);
    context.save();
    context.translate(x(column), y(column));
    context.scale(crownScale, crownScale);
    context.translate(-12, -12.5);
    context.fillStyle = attacked || bare ? color : palette.surface;
    context.fill(crown);
    context.restore();
  }

  const marked = new Set([marks.selectedIn("queens") ?? -1, ...lit, ...marks.pinnedIn("queens")]);
  const inView = [...marked].filter((column) => column >= firstColumn && column < endColumn);
  for (const index of inView.slice(0, MOST_MARKED)) {
    drawRoundLook(frame, marks.look([{ list: "queens", index }]), x(index), y(index), radius);
  }
}
