import { bisector, max } from "d3-array";
import type { Part, Span } from "../../planner/views/timeline-picture.ts";
import type { Blame } from "../blame.ts";
import { drawPin, strokeLook } from "../mark-drawing.ts";
import type { Marks } from "../marks.ts";
import { type Palette, routeColour, routeTint, series, tint } from "../palette.ts";
import type { Tick } from "./axis.ts";
import { placeBeside } from "./beside.ts";
import { type Arrow, type Layout, type Line, levelAt } from "./layout.ts";
import type { Scale } from "./scale.ts";

/** All that the lines are drawn from. */
export interface Scene {
  readonly layout: Layout;
  readonly scale: Scale;
  readonly palette: Palette;
  readonly marks: Marks;
  readonly blame: Blame;
  readonly ticks: readonly Tick[];
  readonly arrows: readonly Arrow[];
  /** Where there is one, all other bars fade. */
  readonly focus?: ReadonlySet<number>;
  /** The bar whose windows show. */
  readonly pointed?: number;
}

export const LOAD = "color-mix(in srgb, var(--color-accent) 42%, var(--color-surface))";

const BAR_HEIGHT = 22;
const DIAMOND = 6;
const [LETTER_WIDTH, LEAST_TEXT] = [6.4, 7];
const ends = bisector(([, to]: Span) => to);

/** Draws one line onto a canvas of its own. */
export class LinePainter {
  readonly palette: Palette;
  private readonly scale: Scale;
  private readonly line: Line;
  /** Where a line has the room for it. */
  private readonly barHeight: number;
  /** Of its bars. */
  private readonly top: number;
  private readonly height: number;
  /** Where arrows cross the line or run along it, in pixels. */
  private readonly crossed: Span[] = [];

  constructor(
    readonly context: CanvasRenderingContext2D,
    private readonly scene: Scene,
    private readonly index: number,
  ) {
    ({ palette: this.palette, scale: this.scale } = scene);
    this.line = scene.layout.lines[index];
    this.barHeight = Math.round(BAR_HEIGHT * scene.layout.stretch);
    this.height = Math.min(this.barHeight, this.line.height - scene.layout.stretch * (this.line.isFirst ? 8 : 4));
    this.top = (this.line.height - this.height) / 2;
  }

  paint(): void {
    const { context, palette, line, scale, scene } = this;
    const { layout, pointed } = scene;
    const [from, to] = [scale.timeAt(-DIAMOND), scale.timeAt(scale.width + DIAMOND)];
    const inSight = ([start, end]: Span): boolean => end >= from && start <= to;
    const all = line.row.closed ?? [];
    const closed = all.slice(ends.left(all, from), ends.right(all, to) + 1);
    const bars = line.bars.filter((bar) => inSight(layout.spanOf(bar)));
    context.font = palette.font(11);
    context.textBaseline = "middle";
    this.fill(palette.sunken, closed, 0, line.height);
    context.fillStyle = palette.line;
    context.globalAlpha = 0.6;
    for (const { x } of scene.ticks) if (x > 0) context.fillRect(Math.round(x), 0, 1, line.height);
    context.globalAlpha = 1;
    if (pointed !== undefined && line.bars.includes(pointed)) {
      context.globalAlpha = 0.22;
      this.fill(palette.accent, layout.picture.bars[pointed].windows ?? [], 1, line.height - 2);
      context.globalAlpha = 1;
    }
    for (const part of line.row.parts ?? [])
      if (inSight(part.span) && (line.isFirst || part.look === "alert")) this.part(part);
    if (line.load) this.load(line.load);
    for (const bar of bars) this.body(bar);
    // Work stands still while its row is closed.
    context.globalAlpha = 0.65;
    this.fill(palette.sunken, closed, line.load ? 0 : this.top - 1, line.load ? line.height : this.height + 2);
    context.globalAlpha = 1;
    this.arrows(bars);
    for (const bar of bars) this.marksOn(bar);
    this.markers();
  }

  private fill(color: string, spans: readonly Span[], top: number, height: number): void {
    const { context, scale } = this;
    context.fillStyle = color;
    for (const [from, to] of spans)
      context.fillRect(scale.x(from), top, Math.max(1, scale.x(to) - scale.x(from)), height);
  }

  private part({ span, look }: Part): void {
    const { context, palette, line } = this;
    const middle = line.height / 2;
    const [left, right] = span.map((time) => this.scale.x(time));
    if (look === "block") this.fill(palette["line-strong"], [span], middle - 5, 10);
    else if (look === "line") this.fill(palette.resolve(this.colourOf(line.rowIndex)), [span], middle - 1, 2);
    else if (look === "alert") this.hatch(palette.warn, left, 0, right - left, line.height);
    else {
      context.fillStyle = palette.muted;
      for (let x = Math.max(0, left) + 1; x < Math.min(right, this.scale.width) - 1; x += 4)
        context.fillRect(x, middle - 1, 1.5, 2);
    }
  }

  private hatch(color: string, left: number, top: number, width: number, height: number): void {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(left, top, Math.max(2, width), height);
    context.clip();
    context.beginPath();
    for (let x = Math.max(left, 0) - height; x < Math.min(left + width, this.scale.width); x += 6) {
      context.moveTo(x, top + height);
      context.lineTo(x + height, top);
    }
    context.strokeStyle = color;
    context.globalAlpha = 0.5;
    context.lineWidth = 1.5;
    context.stroke();
    context.restore();
  }

  private load(load: NonNullable<Line["load"]>): void {
    const { context, palette, line, scale, scene } = this;
    const capacity = line.row.capacity ?? [];
    const most = max([...load, ...capacity], ([, level]) => level) || 1;
    const y = (level: number): number => line.height - 2 - (level / most) * (line.height - 10);
    const times = [
      ...new Set([scale.timeAt(0), ...[...load, ...capacity].map(([time]) => time), scale.timeAt(scale.width)]),
    ];
    times.sort((a, b) => a - b);
    const limit = new Path2D();
    for (const [at, time] of times.slice(0, -1).entries()) {
      const [left, right] = [scale.x(time), scale.x(times[at + 1])];
      if (right < 0 || left > scale.width) continue;
      const [used, allowed] = [levelAt(load, time), levelAt(capacity, Math.max(time, scene.layout.extent[0]))];
      context.fillStyle = palette.resolve(LOAD);
      context.fillRect(left, y(used), right - left, y(0) - y(used));
      if (used > allowed) {
        context.fillStyle = palette.bad;
        context.fillRect(left, y(used), Math.max(1, right - left), y(allowed) - y(used));
      }
      limit.lineTo(Math.max(0, left), y(allowed));
      limit.lineTo(Math.min(scale.width, right), y(allowed));
    }
    context.strokeStyle = palette.muted;
    context.lineWidth = 1;
    context.setLineDash([4, 3]);
    context.stroke(limit);
    context.setLineDash([]);
  }

  private lookOf(bar: number): string {
    const { marks, layout, focus } = this.scene;
    const look = marks.look([{ list: layout.picture.list, index: bar }], { within: [this.line.row.thing] }) ?? "";
    return focus && !focus.has(bar) && !look.includes("selected") ? `${look} dim` : look;
  }

  /** Makes a bar's outline the current path, and gives its left and its width. */
  private outline(bar: number): [left: number, width: number] {
    const { context, scale, top, height } = this;
    const [from, to] = this.scene.layout.spanOf(bar);
    const [left, length] = [scale.x(from), scale.x(to) - scale.x(from)];
    const width = Math.max(1.5, length > 4 ? length - 1 : length);
    context.beginPath();
    if (to > from) context.roundRect(left, top, width, height, width > 6 ? 3 : 0);
    else {
      for (const [x, y] of [
        [0, -1],
        [1, 0],
        [0, 1],
        [-1, 0],
      ])
        context.lineTo(left + x * DIAMOND, top + height / 2 + y * DIAMOND);
      context.closePath();
    }
    return [left, to > from ? width : 0];
  }

  /** A row that is a route has the colour that it has on a map. */
  private colourOf(row: number): string {
    return this.scene.layout.picture.listVariable ? routeColour(row) : series(row);
  }

  private tintOf(row: number): string {
    return this.scene.layout.picture.listVariable ? routeTint(row) : tint(row);
  }

  private body(bar: number): void {
    const { context, palette, scene, top, height } = this;
    const { picture, critical } = scene.layout;
    const own = picture.bars[bar].color;
    const color = own === undefined ? this.colourOf(this.line.rowIndex) : series(own);
    const pale = own === undefined ? this.tintOf(this.line.rowIndex) : tint(own);
    const [left, width] = this.outline(bar);
    context.globalAlpha = this.lookOf(bar).includes("dim") ? 0.22 : 1;
    // A pale bar carries text, and one too narrow for any needs the full colour to be seen.
    context.fillStyle = width === 0 ? palette.ink : palette.resolve(width < 7 ? color : pale);
    context.fill();
    if (width >= 7) {
      context.strokeStyle = palette.resolve(color);
      context.lineWidth = 1;
      context.stroke();
    }
    context.fillStyle = palette.ink;
    if (critical.has(bar) && width > 0) context.fillRect(left, top + height - 2.5, width + 1, 3);
    context.globalAlpha = 1;
  }

  private marksOn(bar: number): void {
    const { context, palette, scene, top, height } = this;
    const { layout, blame } = scene;
    const { list, bars, names } = layout.picture;
    const { label = names[bar], late } = bars[bar];
    const [look, thing] = [this.lookOf(bar), { list, index: bar }];
    const [left, width] = this.outline(bar);
    if (blame.mark([thing]) === "breach") {
      context.strokeStyle = palette.bad;
      context.lineWidth = 2;
      context.stroke();
      this.hatch(palette.bad, left, top, width, height);
      this.outline(bar);
    }
    strokeLook(this, look);
    const isPinned = look.includes("pinned") || blame.isPinned(thing);
    if (isPinned && (width > 8 || look.includes("pinned"))) drawPin(this, left + 4, top + 7, 9);
    context.fillStyle = look.includes("dim") ? palette.muted : palette.ink;
    this.label(label, left, width);
    if (late) this.flag(left + width, top, palette.warn);
  }

  private label(label: string, left: number, width: number): void {
    const { context, scale, line } = this;
    const middle = this.top + this.height / 2;
    const start = Math.max(left, 0) + (width > 40 ? 4 : 2);
    const room = Math.min(left + width, scale.width) - start - 1;
    const isAlone = line.row.bars.length === 1;
    if (!label || (room < LEAST_TEXT && !isAlone)) return;
    const fits = (text: string): boolean => context.measureText(text).width <= room;
    if (isAlone && !fits(label) && label !== line.row.name) {
      const at = placeBeside([left, left + width], context.measureText(label).width, this.crossed, scale.width);
      context.fillStyle = this.palette.muted;
      if (at !== undefined) context.fillText(label, at, middle);
      return;
    }
    // Of a name such as "WO-1007", the number tells most.
    const number = /\d+$/.exec(label)?.[0] ?? "";
    const cut = label.slice(0, Math.max(0, Math.floor(room / LETTER_WIDTH) - 1)).trimEnd();
    const text = [label, number.length > 1 && number, cut.length > 3 && `${cut}…`].find((each) => each && fits(each));
    if (text) context.fillText(text, start, middle);
  }

  /** A triangle that points down at a time. */
  private flag(x: number, y: number, color: string): void {
    const { context } = this;
    context.beginPath();
    for (const [across, down] of [
      [-5, -3],
      [5, -3],
      [0, 6],
    ])
      context.lineTo(x + across, y + down);
    context.closePath();
    context.fillStyle = color;
    context.strokeStyle = this.palette.surface;
    context.lineWidth = 2;
    context.stroke();
    context.fill();
  }

  /** Each line draws its own stretch of every arrow that crosses it. */
  private arrows(bars: readonly number[]): void {
    const { context, scale, scene, index, line } = this;
    const { layout } = scene;
    const middle = (at: number): number => layout.lines[at].top + layout.lines[at].height / 2 - line.top;
    const [shafts, heads] = [new Path2D(), new Path2D()];
    for (const { from, to, fromLine, toLine, fromStart, toEnd } of scene.arrows) {
      if (index < Math.min(fromLine, toLine) || index > Math.max(fromLine, toLine)) continue;
      const [left, right] = [
        scale.x(layout.spanOf(from)[fromStart ? 0 : 1]),
        scale.x(layout.spanOf(to)[toEnd ? 1 : 0]),
      ];
      const way = Math.sign(toLine - fromLine);
      if (Math.max(left, right) < 0 || Math.min(left, right) > scale.width || (way === 0 && right - left < 8)) continue;
      // From an end it leaves sideways, and meets the top or the bottom of a bar. From a start, it leaves downwards.
      const isLevel = way === 0 || (fromStart && right - left >= 8);
      const edge = way * (this.barHeight / 2 - 2 * layout.stretch);
      const [x, y] = isLevel ? [right, middle(toLine)] : [right + (toEnd ? -3 : 3), middle(toLine) - edge];
      const [corner, level] = isLevel ? [left, toLine] : [x, fromLine];
      this.crossed.push(index === level ? [Math.min(left, x), Math.max(left, x)] : [corner, corner]);
      shafts.moveTo(left, middle(fromLine) + (isLevel ? edge : 0));
      shafts.lineTo(isLevel ? left : x, isLevel ? y : middle(fromLine));
      shafts.lineTo(x, y);
      heads.moveTo(x, y);
      for (const side of [-3, 3]) heads.lineTo(isLevel ? x - 5 : x + side, isLevel ? y + side : y - 5 * way);
    }
    context.strokeStyle = context.fillStyle = this.palette.muted;
    context.lineWidth = 1;
    context.globalAlpha = 0.75;
    context.save();
    if (this.crossed.length > 0) context.clip(this.around(bars), "evenodd");
    context.stroke(shafts);
    context.restore();
    context.fill(heads);
    context.globalAlpha = 1;
  }

  /** The line without its bars. Arrows pass behind those, or they would strike out the labels. */
  private around(bars: readonly number[]): Path2D {
    const { scale, scene, line, top, height } = this;
    const path = new Path2D();
    path.rect(0, 0, scale.width, line.height);
    for (const bar of bars) {
      const [left, right] = scene.layout.spanOf(bar).map((time) => scale.x(time));
      path.rect(left, top, right - left, height);
    }
    return path;
  }

  private markers(): void {
    const { context, palette, line, scale, scene } = this;
    const [{ due, bars }, { now }] = [line.row, scene.layout.picture];
    if (due !== undefined) {
      context.fillStyle = bars.some((bar) => scene.layout.spanOf(bar)[1] > due) ? palette.warn : palette.muted;
      const [from, to] = [line.isFirst ? 2 : 0, line.height - (line.isLast ? 2 : 0)];
      context.fillRect(scale.x(due) - 1, from, 2, to - from);
      if (line.isFirst) context.fillRect(scale.x(due) - 5, 2, 5, 4);
    }
    if (now === undefined) return;
    context.fillStyle = palette.accent;
    context.fillRect(scale.x(now) - 1, 0, 2, line.height);
  }
}
