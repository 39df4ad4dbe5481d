import { least, minIndex, range } from "d3-array";
import type { Placement, Ref, Snapshot } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import type { Span } from "../../planner/views/timeline-picture.ts";
import type { Blame } from "../blame.ts";
import { assign } from "../drag/moves.ts";
import { type Direction, type Drop, firstSpot, type Spot } from "../drag/surface.ts";
import type { ListSpots } from "../list-surface.ts";
import { sameThing } from "../marks.ts";
import { type TipLines, tipText } from "../Tooltip.tsx";
import { stepFor, type TimeWords } from "./axis.ts";
import { type Layout, levelAt, timeAt } from "./layout.ts";
import type { Scale } from "./scale.ts";

/** Where another bar would be pushed to. */
interface Pushed extends Spot {
  readonly bar: number;
}

/** What the spots need of the view around them. */
export interface Setting {
  readonly layout: Layout;
  readonly scale: Scale;
  readonly words: TimeWords;
  readonly blame: Blame;
  readonly snapshot: Snapshot;
  /** The width of the rows' names. */
  readonly side: number;
  /** The time at which the pointer last went down on the bars. */
  pressedAt(): number | undefined;
  pan(pixels: number): void;
}

/** In pixels: how near the pointer must come to a bar, and how fine a drag is. */
const [REACH, GRAIN] = [4, 5];
const MOST_PUSHED = 150;

/**
 * A line's columns are its bars. For a bar in hand they are the values of its start, or, in a list, the gaps between
 * the others.
 */
export class TimelineSpots {
  constructor(private readonly setting: Setting) {}

  forList(): ListSpots {
    const { layout, side, scale, pan } = this.setting;
    return {
      ruler: {
        side,
        pan,
        columnAt: (x, _, row, carried) =>
          carried ? this.aimAt(row, x - side, carried.index) : this.barAt(row, x - side),
        edges: (spot, _, carried) => {
          const [from, to] = this.spanAt(spot, carried).map((time) => side + scale.x(time));
          return to - from < 8 ? [(from + to) / 2 - 4, (from + to) / 2 + 4] : [from, to];
        },
      },
      contents: ({ row, column }) => {
        const line = layout.lines[row];
        if (!line) return undefined;
        const bar = line.bars[column];
        if (bar !== undefined) return { things: [this.thing(bar)], words: tipText(this.barTip(bar)) };
        const { thing } = line.row;
        return { things: thing && column < 0 ? [thing] : [], words: tipText(this.rowTip(row)) };
      },
      find: (things) => firstSpot(things, (thing) => this.find(thing)),
      origin: ({ index }) => this.origin(index),
      step: (spot, direction, carried) =>
        carried ? this.carry(spot, direction, carried.index) : this.browse(spot, direction),
      drop: ({ index }, spot) => (spot.row in layout.lines && spot.column >= 0 ? this.drop(index, spot) : undefined),
    };
  }

  /** What lies so many pixels along a line. */
  tipAt(row: number, x: number): TipLines {
    const { layout, scale, words } = this.setting;
    const { bars, load, row: own } = layout.lines[row];
    const bar = bars[this.barAt(row, x)];
    if (bar !== undefined) return this.barTip(bar);
    const time = scale.timeAt(x);
    const holds = ([from, to]: Span): boolean => from <= time && time < to;
    const part = own.parts?.find(({ span }) => holds(span));
    if (part) return [part.name, words.span(part.span)];
    if (own.due !== undefined && Math.abs(scale.x(own.due) - x) <= 2 * REACH)
      return [own.name, `Due ${words.at(own.due, true)}`];
    const closed = own.closed?.find(holds);
    if (closed) return [`${own.name} is closed`, closed.every(Number.isFinite) && words.span(closed)];
    if (!load) return [];
    const when = words.at(layout.inDays ? time - (time % 1440) : time);
    return [own.name, `${figure(levelAt(load, time))} of ${figure(levelAt(own.capacity ?? [], time))} in use`, when];
  }

  barTip(bar: number): TipLines {
    const { layout, words, blame } = this.setting;
    const { span, details = [], late } = layout.picture.bars[bar];
    return [
      layout.picture.names[bar],
      span && words.span(span),
      ...details,
      late,
      layout.critical.has(bar) && "On the critical path",
      ...blame.lines([this.thing(bar)]),
    ];
  }

  rowTip(line: number): TipLines {
    const { layout, words, blame } = this.setting;
    const { name, note, due, thing, bars } = layout.lines[line].row;
    if (thing?.list === layout.picture.list) return this.barTip(thing.index);
    const count = plural(bars.length, ...layout.picture.nouns);
    return [
      name,
      note ?? count,
      due !== undefined && `Due ${words.at(due, true)}`,
      ...blame.lines(thing ? [thing] : []),
    ];
  }

  /** The position in its line of the bar at a pixel. Where there is none, it is one past the last. */
  barAt(row: number, x: number): number {
    const { layout, scale } = this.setting;
    const bars = layout.lines[row]?.bars ?? [];
    const distance = (bar: number): number => {
      const [from, to] = layout.spanOf(bar);
      return Math.max(scale.x(from) - x, x - scale.x(to)) - (from === to ? REACH : 0);
    };
    const nearest = minIndex(bars, distance);
    return nearest >= 0 && distance(bars[nearest]) <= REACH ? nearest : bars.length;
  }

  private thing(index: number): Ref {
    return { list: this.setting.layout.picture.list, index };
  }

  private find(thing: Ref): Spot | undefined {
    const { lines, lineOf, picture } = this.setting.layout;
    const row =
      thing.list === picture.list ? lineOf[thing.index] : lines.findIndex((line) => sameThing(line.row.thing, thing));
    if (!(row >= 0)) return undefined;
    return { row, column: thing.list === picture.list ? lines[row].bars.indexOf(thing.index) : -1 };
  }

  private browse({ row, column }: Spot, [across, down]: Direction): Spot | undefined {
    const { layout } = this.setting;
    const bars = layout.lines[row + down]?.bars;
    if (!bars) return undefined;
    if (down === 0) return { row, column: Math.max(-1, Math.min(bars.length - 1, column + across)) };
    const here = layout.lines[row].bars[column];
    const time = here === undefined ? undefined : layout.spanOf(here)[0];
    return {
      row: row + down,
      column: time === undefined ? -1 : minIndex(bars, (bar) => Math.abs(layout.spanOf(bar)[0] - time)),
    };
  }

  /** The other bars of a line's list. */
  private others(row: number, bar: number): number[] {
    return this.setting.layout.lines[row]?.row.bars.filter((other) => other !== bar) ?? [];
  }

  /** The value of a bar's start, or -1. */
  private valueOf(bar: number): number {
    const { layout, snapshot } = this.setting;
    return layout.picture.starts ? snapshot.values[layout.picture.starts.key][bar] : -1;
  }

  private valueNear(time: number): number {
    const { starts } = this.setting.layout.picture;
    if (!starts) return 0;
    if ("times" in starts) return minIndex(starts.times, (each) => Math.abs(each - time));
    return Math.max(0, Math.min(starts.size - 1, Math.round((time - starts.first) / starts.step)));
  }

  private get grain(): number {
    return stepFor(this.setting.layout.picture.axis, this.setting.scale, GRAIN);
  }

  private origin(bar: number): Spot {
    const { layout, scale } = this.setting;
    const row = Math.max(0, layout.lineOf[bar]);
    if (layout.picture.listVariable) return { row, column: Math.max(0, layout.lines[row]?.row.bars.indexOf(bar) ?? 0) };
    return { row, column: this.valueOf(bar) < 0 ? this.valueNear(scale.shown[0]) : this.valueOf(bar) };
  }

  private aimAt(row: number, x: number, bar: number): number {
    const { layout, scale, pressedAt } = this.setting;
    const { span } = layout.picture.bars[bar];
    if (layout.picture.listVariable)
      return this.others(row, bar).filter(
        (other) => scale.x(layout.spanOf(other)[0]) + scale.x(layout.spanOf(other)[1]) < 2 * x,
      ).length;
    // The bar keeps the point at which it was taken under the pointer, and its start while that hardly moves.
    const pressed = span && pressedAt();
    const moved = pressed === undefined ? undefined : x - scale.x(pressed);
    if (moved !== undefined && Math.abs(moved) < GRAIN) return Math.max(0, this.valueOf(bar));
    const time = scale.timeAt(span && moved !== undefined ? scale.x(span[0]) + moved : x);
    return this.valueNear(scale.folding.unfolded(Math.round(time / this.grain) * this.grain));
  }

  private carry({ row, column }: Spot, [across, down]: Direction, bar: number): Spot | undefined {
    const { layout, scale } = this.setting;
    const { picture, lines } = layout;
    if (!(row + down in lines)) return undefined;
    if (picture.listVariable)
      return { row: row + down, column: Math.max(0, Math.min(this.others(row + down, bar).length, column + across)) };
    const { starts } = picture;
    if (across === 0 || !starts) return { row: row + down, column };
    const time = timeAt(picture, column);
    if ("times" in starts) {
      const ahead = range(starts.size).filter((value) => (starts.times[value] - time) * across > 0);
      return { row, column: least(ahead, (value) => starts.times[value] * across) ?? column };
    }
    const step = Math.max(this.grain, starts.step);
    const wanted = scale.folding.timeAt(scale.folding.lengthAt(time) + across * step);
    return { row, column: this.valueNear(Math.round(wanted / step) * step) };
  }

  private spanAt(spot: Spot | Pushed, carried?: Ref): Span {
    const { layout, scale } = this.setting;
    const { picture } = layout;
    const line = layout.lines[spot.row];
    const bar = "bar" in spot ? spot.bar : carried?.index;
    if (bar === undefined)
      return spot.column in line.bars ? layout.spanOf(line.bars[spot.column]) : [scale.shown[0], scale.shown[0]];
    if (picture.listVariable) {
      const [before, after] = [-1, 0].map((side) => picture.bars[this.others(spot.row, bar)[spot.column + side]]?.span);
      const from = before?.[1] ?? after?.[0] ?? line.row.closed?.[0][1] ?? scale.shown[0];
      return [from, after?.[0] ?? from];
    }
    const { span } = picture.bars[bar];
    const from = picture.starts ? timeAt(picture, spot.column) : (span?.[0] ?? scale.shown[0]);
    if (!span) return [from, from];
    return [from, endAfter(line.row.closed, from, openWithin(layout.lines[layout.lineOf[bar]]?.row.closed, span))];
  }

  private drop(bar: number, spot: Spot): Drop | undefined {
    const { layout, snapshot, words } = this.setting;
    const { picture, lines, lineOf } = layout;
    const { starts, rowVariable, listVariable, names } = picture;
    const { name, value, bars } = lines[spot.row].row;
    if (listVariable && value !== undefined) {
      const others = this.others(spot.row, bar);
      const position = Math.min(spot.column, others.length);
      const stays = bars.indexOf(bar) === position;
      const placements = stays ? [] : [{ variable: listVariable.key, entity: bar, owner: value, position }];
      return { words: `To ${name}, ${position > 0 ? `after ${names[others[position - 1]]}` : "first"}`, placements };
    }
    if (rowVariable && value === undefined) return undefined;
    const values = { ...(starts && { [starts.key]: spot.column }), ...(rowVariable && { [rowVariable]: value ?? -1 }) };
    const placements = assign(snapshot, bar, values).map((placement): Placement => ({ ...placement, pushes: true }));
    const where = (column: number): string =>
      [rowVariable && name, starts && words.at(timeAt(picture, column))].filter(Boolean).join(", ");
    // Where rows are no choice, a bar stays in its own.
    const row = rowVariable || bars.includes(bar) || lineOf[bar] < 0 ? spot.row : lineOf[bar];
    const previewed = (after: Snapshot): Partial<Drop> => {
      const [then, now] = starts ? [snapshot, after].map(({ values }) => values[starts.key]) : [];
      const pushed = range(then?.length ?? 0).filter((other) => other !== bar && then[other] !== now[other]);
      const drawn = pushed.filter((other) => lineOf[other] >= 0).sort((a, b) => now[a] - now[b]);
      const also = drawn
        .slice(0, MOST_PUSHED)
        .map((other): Pushed => ({ row: lineOf[other], column: now[other], bar: other }));
      const lands = now?.[bar] ?? spot.column;
      if (lands !== spot.column) also.push({ row, column: lands, bar });
      const pushes = pushed.length > 0 ? `. Pushes ${plural(pushed.length, ...picture.nouns)}` : "";
      return {
        also,
        words: `To ${where(lands)}${lands === spot.column ? "" : ", as it can start no earlier"}${pushes}`,
      };
    };
    return { words: `To ${where(spot.column)}`, placements, spot: { row, column: spot.column }, previewed };
  }
}

const openWithin = (closed: readonly Span[] = [], [from, to]: Span): number =>
  closed.reduce((open, [start, end]) => open - Math.max(0, Math.min(to, end) - Math.max(from, start)), to - from) ||
  to - from;

function endAfter(closed: readonly Span[] = [], from: number, work: number): number {
  let end = from + work;
  for (const [start, until] of closed)
    if (start < end && until > from && until < Number.POSITIVE_INFINITY) end += until - Math.max(start, from);
  return end;
}
