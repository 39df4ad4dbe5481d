import { ModelError, type Ref, type VariableOutline } from "../../engine/index.ts";
import { inWords } from "../tables/schema.ts";
import type { AnySelector, Outline } from "./outline.ts";
import type { Bar, Row, Span, Starts, TimelinePicture } from "./timeline-picture.ts";
import type { ItemOf, ListIn, Selector, View } from "./view.ts";

/** A number in the planner's own unit, or a local date and time. A bare date starts at midnight and ends at the next. */
export type Moment = number | string;

/** A stretch of a row that is no thing, such as driving or a changeover. */
export interface TimelinePart {
  readonly from: Moment;
  readonly to: Moment;
  /** For the legend and the tooltip. */
  readonly name: string;
  /** The default is a low, grey block. */
  readonly look?: "line" | "dotted" | "block" | "alert";
}

type Stretch = readonly [from: Moment, to: Moment];

/** What a timeline shows, and how. */
export interface TimelineOptions<Problem, List, Rows, Item, RowItem> {
  /** The list that gives a bar for each thing. One without a start waits in the tray. */
  readonly of: List;
  readonly title?: string;
  /** Where it is the path of a variable, such as `"start"` or `"slot.start"`, bars can be dragged in time. */
  readonly start: Selector<Item, Problem, Moment>;
  /** Give this or `duration`. A bar of no length is a milestone. */
  readonly end?: Selector<Item, Problem, Moment>;
  /** In minutes where the axis has dates. */
  readonly duration?: Selector<Item, Problem, number>;
  /** What numbers mean: minutes after midnight, minutes after this date, or the dates that a function gives. */
  readonly time?: "clock" | (string & {}) | ((value: number, edge: "start" | "end") => string);
  /** The list that gives the rows. If its things have a list variable of the bars, a bar is dragged into those lists. */
  readonly rows?: Rows;
  /** A bar's row, or several. Where it is a variable, bars can be dragged between rows. Without both, each has its own. */
  readonly row?: Selector<Item, Problem>;
  /** The text on a bar. The default is its name. */
  readonly label?: Selector<Item, Problem>;
  /** Bars for which this is the same share a colour. The default is their row. */
  readonly color?: Selector<Item, Problem>;
  /** Further lines of a bar's tooltip. */
  readonly details?: Selector<Item, Problem, readonly (string | false | undefined)[]>;
  /** Marks a bar as late, and says by how much. */
  readonly late?: Selector<Item, Problem, string | false>;
  /** When it may start. That shows while the bar is selected or pointed at. */
  readonly windows?: Selector<Item, Problem, readonly Stretch[]>;
  /** The things that it comes after. A declared schedule brings its own links, and its critical path. */
  readonly after?: Selector<Item, Problem, Item | readonly Item[]>;
  /** Shown under a row's name. */
  readonly note?: Selector<RowItem, Problem>;
  /** When a row does not work, or the one stretch in which it does. */
  readonly closed?: Selector<RowItem, Problem, readonly Stretch[]>;
  readonly open?: Selector<RowItem, Problem, Stretch>;
  /** When a row's work should be done. */
  readonly due?: Selector<RowItem, Problem, Moment>;
  readonly parts?: Selector<RowItem, Problem, readonly TimelinePart[]>;
  /** Draws a row's load against this: a number, or pairs of a time and the capacity from then on. */
  readonly capacity?: Selector<RowItem, Problem, number | readonly (readonly [from: Moment, capacity: number])[]>;
  /** What a bar adds to the load of a row. The default is 1. */
  amount?(item: Item, row: RowItem): number;
}

type Loose = Record<string, AnySelector | undefined> & {
  readonly of: string;
  readonly rows?: string;
  readonly start: AnySelector;
  readonly time?: string | ((value: number, edge: Edge) => string);
  amount?(item: unknown, row: unknown): number;
};
type Edge = "start" | "end";

/** A variable with more values is followed only if it counts time evenly. */
const MOST_STARTS = 50_000;
/** Beyond these, the colours repeat. */
const MOST_NAMED_COLORS = 10;
const DAY = 1440;

/** A Gantt chart: bars along a time axis, in rows. */
export function timeline<Problem, List extends ListIn<Problem>, Rows extends ListIn<Problem> = List>(
  options: TimelineOptions<Problem, List, Rows, ItemOf<Problem, List>, ItemOf<Problem, Rows>>,
): View<Problem> {
  return (outline): TimelinePicture => {
    // Ends, links and loads follow from the whole plan.
    outline.watch.wasRead = true;
    return new Drafting(outline, options as unknown as Loose).picture(options.title);
  };
}

class Drafting<Problem> {
  private readonly items: readonly object[];
  private hasDates: boolean;
  private readonly spans = new Map<unknown, Span[]>();
  /** The list variable that puts the bars in their rows. */
  private readonly held: VariableOutline | undefined;

  constructor(
    private readonly outline: Outline<Problem>,
    private readonly options: Loose,
  ) {
    const { of, rows, row, time, start, end, duration } = options;
    if (!start || !(end ?? duration))
      throw new ModelError(`The timeline of ${of} needs a start, and an end or a duration.`);
    this.items = outline.items(of);
    this.hasDates = time !== undefined && time !== "clock";
    this.held = row
      ? undefined
      : outline.variables.find(({ list, elements }) => elements === of && list === (rows ?? list));
    if (rows && !row && !this.held)
      throw new ModelError(`The timeline of ${of} has rows of ${rows}. Say with row which of them a bar lies in.`);
  }

  picture(title?: string): TimelinePicture {
    const { outline, options, held } = this;
    const { of: list } = options;
    const schedule = outline.schedule();
    const declared = schedule?.list === list ? schedule : undefined;
    const groups = new Map<unknown, number>();
    const bars = this.items.map((item) => this.bar(item, groups));
    const rows = this.rows(bars);
    const starts = this.starts();
    const { now } = outline.plan as { now?: Moment };
    const isClock = options.time === "clock";
    const knowsNow = typeof now === (this.hasDates ? "string" : isClock ? "number" : "undefined");
    return {
      kind: "timeline",
      title: title ?? (options.rows ? inWords(options.rows) : "Timeline"),
      list,
      nouns: outline.nounsOf(list),
      names: outline.names(list),
      axis: this.hasDates ? "dates" : isClock ? "clock" : "numbers",
      now: knowsNow && now !== undefined ? this.at(now, "start") : undefined,
      bars,
      colors: groups.size <= MOST_NAMED_COLORS ? [...groups.keys()].map((group) => outline.wordsFor(group)) : undefined,
      rows,
      links: options.after
        ? this.links()
        : (declared?.links.map(({ from, to, fromStart, toEnd }) => ({ from, to, fromStart, toEnd })) ?? []),
      criticalPath: declared?.criticalPath ?? [],
      starts,
      rowVariable: this.rowVariable()?.key,
      listVariable: held && { key: held.key, optional: held.optional },
    };
  }

  private get<Value>(item: unknown, option: string): Value | undefined {
    const selector = this.options[option];
    return selector && item !== undefined
      ? (this.outline.get(item, selector) as Value | undefined)
      : (undefined as never);
  }

  /** A place on the axis. Dates are minutes of a clock that never changes, so every day is equally long. */
  private at(moment: Moment, edge: Edge): number {
    const { time } = this.options;
    if (typeof moment === "number") {
      if (time === undefined || time === "clock") return moment;
      return typeof time === "string" ? this.at(time, "start") + moment : this.at(time(moment, edge), edge);
    }
    const isDay = moment.length === 10;
    const minutes = Date.parse(`${moment}${isDay ? "T00:00" : ""}Z`) / 60_000;
    if (Number.isNaN(minutes))
      throw new ModelError(`A timeline cannot place "${moment}". Give a number, or a date such as 2027-03-01T09:30.`);
    this.hasDates = true;
    return minutes + (isDay && edge === "end" ? DAY : 0);
  }

  private span = ([from, to]: Stretch): Span => [this.at(from, "start"), this.at(to, "end")];

  /** Rows that share a calendar share its spans, which keeps the picture small. */
  private spansOf(stretches: readonly Stretch[] | undefined): Span[] | undefined {
    if (stretches && !this.spans.has(stretches))
      this.spans.set(
        stretches,
        stretches.map(this.span).sort(([a], [b]) => a - b),
      );
    return this.spans.get(stretches);
  }

  private bar(item: object, groups: Map<unknown, number>): Bar {
    const [start, end] = ["start", "end"].map((option) => this.get<Moment>(item, option));
    const group = this.get(item, "color");
    if (group !== undefined && !groups.has(group)) groups.set(group, groups.size);
    const label = this.options.label && this.outline.wordsFor(this.get(item, "label"));
    const bar = { label, color: groups.get(group), details: this.get<string[]>(item, "details")?.filter(Boolean) };
    const duration = this.get<number>(item, "duration");
    if (start === undefined || (end ?? duration) === undefined) return bar;
    // A milestone is reached when the work before it ends.
    const from = this.at(start, typeof start === "number" && start === end ? "end" : "start");
    const to = end === undefined ? from + (duration ?? 0) : Math.max(from, this.at(end, "end"));
    const windows = this.get<Stretch[]>(item, "windows")?.map(this.span);
    return { ...bar, span: [from, to], late: this.get<string>(item, "late") || undefined, windows };
  }

  private rowVariable(): VariableOutline | undefined {
    const { of, row } = this.options;
    const variable = row ? this.outline.variableOf(of, row) : undefined;
    return variable?.name === row && variable && variable.size <= MOST_STARTS ? variable : undefined;
  }

  private rows(bars: readonly Bar[]): Row[] {
    const { outline, options, items, held } = this;
    const variable = this.rowVariable();
    const values = Array.from({ length: variable?.size ?? 0 }, (_, at) => variable?.valueAt(at));
    const list = options.rows ?? held?.list ?? (options.row ? undefined : options.of);
    const members = new Map<unknown, number[]>((list ? outline.items(list) : values).map((row) => [row, []]));
    const positions = new Map(items.map((item, index) => [item as unknown, index]));
    for (const [owner, own] of held ? members : [])
      for (const item of (owner as Record<string, unknown[]>)[held?.name ?? ""] ?? [])
        own.push(positions.get(item) ?? -1);
    for (const [index, item] of held ? [] : items.entries()) {
      for (const row of options.row ? [this.get(item, "row") ?? []].flat() : [item]) {
        if (!members.has(row)) members.set(row, []);
        members.get(row)?.push(index);
      }
    }
    const positionOf = new Map(values.map((value, at) => [value, at]));
    return [...members].map(([row, own], at): Row => {
      const placed = own.filter((index) => bars[index]?.span);
      const thing = outline.refOf(row);
      const value = held ? at : positionOf.get(row);
      const name =
        variable && value !== undefined && !thing ? outline.valueName(variable, value) : outline.wordsFor(row);
      const amounts = options.amount && placed.map((index) => options.amount?.(items[index], row) ?? 1);
      return { name, thing, value, bars: placed, amounts, ...this.extras(row) };
    });
  }

  private extras(row: unknown): Partial<Row> {
    const [open, due] = [this.get<Stretch>(row, "open"), this.get<Moment>(row, "due")];
    const capacity = this.get<number | [Moment, number][]>(row, "capacity");
    const [opens, closes] = open ? this.span(open) : [];
    return {
      note: this.outline.wordsFor(this.get(row, "note")) || undefined,
      closed:
        opens === undefined || closes === undefined
          ? this.spansOf(this.get(row, "closed"))
          : [
              [Number.NEGATIVE_INFINITY, opens],
              [closes, Number.POSITIVE_INFINITY],
            ],
      due: due === undefined ? undefined : this.at(due, "end"),
      parts: this.get<TimelinePart[]>(row, "parts")?.map(({ from, to, name, look = "block" }) => ({
        span: this.span([from, to]),
        name,
        look,
      })),
      capacity:
        typeof capacity === "number"
          ? [[Number.NEGATIVE_INFINITY, capacity]]
          : capacity?.map(([from, most]) => [this.at(from, "start"), most]),
    };
  }

  private links(): TimelinePicture["links"] {
    return this.items.flatMap((item, to) =>
      [this.get(item, "after") ?? []].flat().flatMap((other) => {
        const thing: Ref | undefined = this.outline.refOf(other);
        return thing?.list === this.options.of ? [{ from: thing.index, to }] : [];
      }),
    );
  }

  private starts(): Starts | undefined {
    const { of, start, time } = this.options;
    const variable = this.outline.variableOf(of, start);
    if (!variable) return undefined;
    const { key, size, isNumberRange, name } = variable;
    const timeAt = (position: number): number =>
      this.at(this.outline.get({ [name]: variable.valueAt(position) }, start) as Moment, "start");
    if (isNumberRange && typeof time !== "function")
      return { key, size, first: timeAt(0), step: size > 1 ? timeAt(1) - timeAt(0) : 1 };
    const times = Float64Array.from({ length: Math.min(size, MOST_STARTS) }, (_, position) => timeAt(position));
    return { key, size: times.length, times };
  }
}
