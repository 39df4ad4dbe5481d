import { bisector, max, min, sum } from "d3-array";
import type { Link, Row, Span, TimelinePicture } from "../../planner/views/timeline-picture.ts";

/** One line on screen. A row takes several where its bars overlap, and one more for its load. */
export interface Line {
  readonly row: Row;
  readonly rowIndex: number;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** In order of time. */
  readonly bars: readonly number[];
  /** The load from each time on. */
  readonly load?: readonly (readonly [from: number, load: number])[];
  readonly top: number;
  readonly height: number;
}

/** A link between two places on screen. */
export interface Arrow extends Link {
  readonly fromLine: number;
  readonly toLine: number;
}

const HEIGHTS = { noted: 36, plain: 26, stacked: 22, load: 44 };
const MOST_STRETCH = 1.75;

/** Where everything of a picture lies, whatever stretch of time is in sight. */
export class Layout {
  readonly lines: Line[] = [];
  /** How much higher than usual the lines are, to use the room that few rows leave. */
  readonly stretch: number;
  /** By bar: the first line that it is on, or -1. */
  readonly lineOf: Int32Array;
  readonly arrows: readonly Arrow[];
  readonly extent: Span;
  /** When every row is closed. */
  readonly shut: readonly Span[];
  /** All bars cover whole days. */
  readonly inDays: boolean;
  readonly waiting: readonly number[];
  readonly critical: ReadonlySet<number>;

  /** `room` is the height that the lines may fill. */
  constructor(
    readonly picture: TimelinePicture,
    room = 0,
  ) {
    const { rows, bars, links, axis, criticalPath } = picture;
    this.lineOf = new Int32Array(bars.length).fill(-1);
    for (const [index, row] of rows.entries()) this.add(row, index);
    // In quarters, so that a line more or less during a run seldom moves all the others.
    const spare = room / (sum(this.lines, ({ height }) => height) || 1);
    this.stretch = Math.max(1, Math.min(MOST_STRETCH, Math.floor(4 * spare) / 4));
    let top = 0;
    this.lines = this.lines.map((line) => {
      const stretched = { ...line, top, height: Math.floor(line.height * this.stretch) };
      top += stretched.height;
      return stretched;
    });
    this.arrows = links
      .map((link) => ({ ...link, fromLine: this.lineOf[link.from], toLine: this.lineOf[link.to] }))
      .filter(({ fromLine, toLine }) => fromLine >= 0 && toLine >= 0);
    this.waiting = [...bars.keys()].filter((bar) => !bars[bar].span);
    this.critical = new Set(criticalPath);
    const spans = bars.flatMap(({ span }) => (span ? [span] : []));
    this.inDays =
      axis === "dates" && spans.length > 0 && spans.every(([from, to]) => from % 1440 === 0 && to % 1440 === 0);
    this.extent = extentOf(picture, spans);
    this.shut = shutIn(rows, this.extent);
  }

  spanOf(bar: number): Span {
    return this.picture.bars[bar].span as Span;
  }

  private add(row: Row, rowIndex: number): void {
    const { lines } = this;
    const stacks: number[][] = [];
    for (const bar of row.bars.toSorted((a, b) => this.spanOf(a)[0] - this.spanOf(b)[0])) {
      const free = stacks.find((stack) => this.spanOf(stack[stack.length - 1])[1] <= this.spanOf(bar)[0]);
      if (free) free.push(bar);
      else stacks.push([bar]);
    }
    const own: Pick<Line, "bars" | "load">[] = [
      ...(row.capacity ? [{ bars: [], load: this.loadOf(row) }] : []),
      ...(stacks.length > 0 || row.capacity ? stacks : [[]]).map((bars) => ({ bars })),
    ];
    for (const [at, line] of own.entries()) {
      const height = HEIGHTS[line.load ? "load" : at > 0 ? "stacked" : row.note ? "noted" : "plain"];
      for (const bar of line.bars) if (this.lineOf[bar] < 0) this.lineOf[bar] = lines.length;
      lines.push({ ...line, row, rowIndex, isFirst: at === 0, isLast: at === own.length - 1, top: 0, height });
    }
  }

  private loadOf({ bars, amounts }: Row): [number, number][] {
    const changes = new Map<number, number>();
    for (const [at, bar] of bars.entries()) {
      for (const [edge, time] of this.spanOf(bar).entries())
        changes.set(time, (changes.get(time) ?? 0) + (edge === 0 ? 1 : -1) * (amounts?.[at] ?? 1));
    }
    let load = 0;
    return [...changes]
      .sort(([a], [b]) => a - b)
      .map(([time, change]) => {
        load = Math.round((load + change) * 1e6) / 1e6;
        return [time, load];
      });
  }
}

const steps = bisector(([from]: readonly [number, number]) => from);

/** What some steps stand at, at a time. */
export const levelAt = (levels: readonly (readonly [number, number])[], time: number): number =>
  levels[steps.right(levels, time) - 1]?.[1] ?? 0;

/** The start that a value of the picture's variable stands for. */
export const timeAt = ({ starts }: TimelinePicture, position: number): number =>
  !starts ? Number.NaN : "times" in starts ? starts.times[position] : starts.first + position * starts.step;

function extentOf(picture: TimelinePicture, spans: readonly Span[]): Span {
  const { rows, now, axis, starts } = picture;
  const all = [
    ...spans,
    ...rows.flatMap(({ parts = [] }) => parts.flatMap(({ span, look }) => (look === "alert" ? [] : [span]))),
  ];
  const first = starts && ("times" in starts ? min(starts.times) : starts.first);
  const shift = rows[0]?.closed?.flat().find(Number.isFinite);
  const from = min(all, ([start]) => start) ?? first ?? now ?? shift ?? 0;
  const to = max(all, ([, end]) => end) ?? from + { dates: 7 * 1440, clock: 600, numbers: 100 }[axis];
  // A due date just beyond the work is worth seeing. One far beyond would squeeze the work together.
  const near = (time: number | undefined): number | undefined =>
    time !== undefined && time >= from - (to - from) / 4 && time <= to + (to - from) / 4 ? time : undefined;
  const times = [from, to, near(now), ...rows.map(({ due }) => near(due))].filter((time) => time !== undefined);
  return [min(times) ?? from, Math.max(max(times) ?? to, from + 1)];
}

function shutIn(rows: readonly Row[], [first, last]: Span): Span[] {
  let shut: Span[] = rows.length > 0 ? [[first, last]] : [];
  for (const closed of new Set(rows.map((row) => row.closed ?? []))) {
    const common: Span[] = [];
    for (let [a, b] = [0, 0]; a < shut.length && b < closed.length; ) {
      const [from, to] = [Math.max(shut[a][0], closed[b][0]), Math.min(shut[a][1], closed[b][1])];
      if (from < to && from >= (common.at(-1)?.[1] ?? from)) common.push([from, to]);
      if (shut[a][1] < closed[b][1]) a++;
      else b++;
    }
    shut = common;
  }
  return shut;
}
