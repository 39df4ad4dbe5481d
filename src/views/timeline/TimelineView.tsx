import { max, sum } from "d3-array";
import { CalendarOff, type LucideIcon, Maximize, Minus, Plus, Spline, Zap } from "lucide-react";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { figure, plural } from "../../formats/message-text.ts";
import type { Part, Span, TimelinePicture } from "../../planner/views/timeline-picture.ts";
import { useBlame } from "../blame.ts";
import { unlist } from "../drag/moves.ts";
import type { LegendItem } from "../Legend.tsx";
import { useMarks } from "../marks.ts";
import { series, tint, usePalette } from "../palette.ts";
import { tip } from "../Tooltip.tsx";
import { Waiting } from "../Tray.tsx";
import { useSize } from "../use-size.ts";
import { ViewFrame } from "../ViewFrame.tsx";
import { VirtualList } from "../VirtualList.tsx";
import type { PictureProps } from "../view.ts";
import { TimeWords, ticksOf } from "./axis.ts";
import { LOAD, type Scene } from "./drawing.ts";
import { TimeAxis, TimelineLine } from "./Lines.tsx";
import { type Arrow, Layout } from "./layout.ts";
import { Folding, Scale } from "./scale.ts";
import { TimelineSpots } from "./spots.ts";
import { type Move, usePanning } from "./use-panning.ts";

/** The room that the list keeps for its scroll bar, in pixels. */
const GUTTER = 16;
/** The height of the time axis and of the slider below the rows. */
const FRAME = 56;
const MOST_CHAINED = 300;

export function TimelineView({ picture, snapshot }: PictureProps<TimelinePicture>): ReactNode {
  const { list, names, bars, axis, now, starts, rowVariable, listVariable } = picture;
  const holder = useRef<HTMLDivElement>(null);
  const pressed = useRef<number>(undefined);
  const { width, height } = useSize(holder);
  const [marks, blame, palette] = [useMarks(), useBlame(), usePalette()];
  const [zoomed, setZoomed] = useState<Span>();
  const [chosen, choose] = useState<{ links?: boolean; critical?: boolean; folded?: boolean }>({});
  const [hovered, setHovered] = useState<number>();
  const layout = useMemo(() => new Layout(picture, height - FRAME), [picture, height]);
  const { extent, shut, lines, inDays } = layout;
  const {
    links = showsLinks(layout),
    critical = false,
    folded = sum(shut, ([from, to]) => to - from) > (extent[1] - extent[0]) / 5 && !inDays,
  } = chosen;
  const longest = useMemo(
    () => max(picture.rows, ({ name, note = "" }) => Math.max(name.length + 2, note.length * 0.9)) ?? 0,
    [picture],
  );
  const side = Math.round(Math.min(width * 0.3, 230, Math.max(72, 28 + 6.3 * longest)));
  const folding = useMemo(() => new Folding(folded ? shut : []), [folded, shut]);
  const scale = useMemo(
    () => new Scale(folding, zoomed ?? extent, Math.max(1, width - side - GUTTER)),
    [folding, zoomed, extent, width, side],
  );
  const tiers = useMemo(() => ticksOf(axis, scale, inDays), [axis, scale, inDays]);
  const selected = marks.selectedIn(list);
  const pointed = hovered ?? selected;
  const scene = useMemo((): Scene => {
    const arrows = links ? layout.arrows : chainOf(layout.arrows, selected);
    return {
      layout,
      scale,
      palette,
      marks,
      blame,
      ticks: tiers[1],
      arrows,
      focus: critical ? layout.critical : undefined,
      pointed,
    };
  }, [layout, scale, palette, marks, blame, tiers, links, selected, critical, pointed]);

  const alongAxis = (x: number): number => x - side - (holder.current?.getBoundingClientRect().x ?? 0);
  const move: Move = (factor, pixels, around) =>
    setZoomed((shown) =>
      new Scale(folding, shown ?? extent, scale.width).moved(
        extent,
        factor,
        around === undefined ? scale.width / 2 : alongAxis(around),
        pixels,
      ),
    );
  usePanning(holder, move, (x) => {
    pressed.current = x === undefined ? undefined : scale.timeAt(alongAxis(x));
  });
  const words = new TimeWords(axis, inDays);
  const spots = new TimelineSpots({
    layout,
    scale,
    words,
    blame,
    snapshot,
    side,
    pressedAt: () => pressed.current,
    pan: (pixels) => move(1, pixels),
  });
  const toggle = (name: keyof typeof chosen, on: boolean) => () => choose({ ...chosen, [name]: !on });
  // The button zooms in on the selected bar or the present, if that is in sight.
  const wanted = bars[selected ?? -1]?.span?.[0] ?? now ?? extent[0];
  const focus = wanted >= scale.shown[0] && wanted <= scale.shown[1] ? wanted : scale.timeAt(scale.width / 2);
  const movable = Boolean(starts ?? rowVariable ?? listVariable);

  return (
    <ViewFrame
      summary={summaryOf(layout, words)}
      controls={
        <div data-overlay className="flex items-center sm:gap-0.5">
          {picture.criticalPath.length > 0 && (
            <Tool name="Only the critical path" Icon={Zap} on={critical} onClick={toggle("critical", critical)} />
          )}
          {layout.arrows.length > 0 && (
            <Tool name="Show all links" Icon={Spline} on={links} onClick={toggle("links", links)} />
          )}
          {shut.length > 0 && (
            <Tool name="Fold up closed hours" Icon={CalendarOff} on={folded} onClick={toggle("folded", folded)} />
          )}
          <Tool name="Zoom in" Icon={Plus} onClick={() => setZoomed(scale.moved(extent, 2, scale.x(focus), 0))} />
          <Tool name="Zoom out" Icon={Minus} idle={!zoomed} onClick={() => move(0.5, 0)} />
          <Tool name="Show all" Icon={Maximize} idle={!zoomed} onClick={() => setZoomed(undefined)} />
        </div>
      }
      cargo={
        movable
          ? ({ list: its, index }) =>
              its === list
                ? {
                    name: names[index],
                    out: listVariable?.optional ? unlist(snapshot, listVariable.key, index) : undefined,
                  }
                : undefined
          : undefined
      }
      legend={legendOf(layout, blame.breaches(list) > 0)}
    >
      <Waiting
        title={`${plural(layout.waiting.length, ...picture.nouns)} not planned`}
        list={list}
        items={layout.waiting}
        chip={(bar) => ({
          content: names[bar],
          tip: spots.barTip(bar),
          color: bars[bar].color === undefined ? undefined : tint(bars[bar].color),
        })}
      />
      <div ref={holder} className="flex min-h-0 flex-1 flex-col">
        <VirtualList label={`${picture.title}. Plus and minus zoom.`}>
          {() => ({
            count: lines.length,
            height: lines.map(({ height }) => height),
            spots: spots.forList(),
            header: <TimeAxis tiers={tiers} side={side} now={now === undefined ? undefined : scale.x(now)} />,
            row: (index) => (
              <TimelineLine
                {...{ scene, spots, index, side }}
                onPoint={(bar) => setHovered(bars[bar ?? -1]?.windows && bar)}
              />
            ),
          })}
        </VirtualList>
        {zoomed && (
          <input
            data-overlay
            type="range"
            aria-label="Move along the time axis"
            aria-valuetext={words.at(zoomed[0])}
            className="mt-1 h-3 accent-line-strong"
            style={{ marginLeft: side, marginRight: GUTTER }}
            min={0}
            max={Math.ceil((folding.lengthAt(extent[1]) - folding.lengthAt(extent[0])) * scale.density - scale.width)}
            step={Math.ceil(scale.width / 20)}
            value={offsetOf(scale, extent)}
            onChange={({ target }) => move(1, target.valueAsNumber - offsetOf(scale, extent))}
          />
        )}
      </div>
    </ViewFrame>
  );
}

/** Links are easy to follow where each bar has a row of its own, or where they stay within a row. */
function showsLinks({ picture: { rows, list, bars }, arrows, lines }: Layout): boolean {
  if (rows[0]?.thing?.list === list) return arrows.length < 2 * bars.length;
  const within = arrows.filter(({ fromLine, toLine }) => lines[fromLine].row === lines[toLine].row);
  return within.length === arrows.length && arrows.every(({ fromLine, toLine }) => Math.abs(fromLine - toLine) < 3);
}

/** How many pixels of the plan lie before what is in sight. */
const offsetOf = ({ folding, shown, density }: Scale, [first]: Span): number =>
  Math.round((folding.lengthAt(shown[0]) - folding.lengthAt(first)) * density);

interface ToolProps {
  readonly name: string;
  readonly Icon: LucideIcon;
  readonly on?: boolean;
  readonly idle?: boolean;
  readonly onClick: () => void;
}

function Tool({ name, Icon, on, idle, onClick }: ToolProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={name}
      aria-pressed={on}
      aria-disabled={idle}
      className="grid size-8 place-items-center rounded-lg text-muted hover:bg-sunken aria-disabled:text-line-strong aria-pressed:bg-accent-soft aria-pressed:text-accent"
      onClick={onClick}
      {...tip(name)}
    >
      <Icon className="size-4" />
    </button>
  );
}

/** The links that lead to a bar and on from it. */
function chainOf(arrows: readonly Arrow[], bar: number | undefined): Arrow[] {
  if (bar === undefined) return [];
  return (["from", "to"] as const).flatMap((near) => {
    const leaving = new Map<number, Arrow[]>();
    for (const arrow of arrows) leaving.set(arrow[near], [...(leaving.get(arrow[near]) ?? []), arrow]);
    const chain = new Set(leaving.get(bar));
    for (const arrow of chain)
      for (const next of chain.size < MOST_CHAINED ? (leaving.get(arrow[near === "from" ? "to" : "from"]) ?? []) : [])
        chain.add(next);
    return [...chain];
  });
}

function summaryOf({ picture: { bars, nouns }, waiting }: Layout, words: TimeWords): string {
  const last = max(bars, ({ span }) => span?.[1]);
  const late = bars.filter((bar) => bar.late).length;
  return [
    plural(bars.length - (last === undefined ? 0 : waiting.length), ...nouns),
    last !== undefined && `until ${words.at(last, true)}`,
    late > 0 && `${figure(late)} late`,
  ]
    .filter(Boolean)
    .join(", ");
}

const PART_SIGNS: Record<Part["look"], Omit<LegendItem, "label">> = {
  line: { mark: "line", color: series(0) },
  dotted: { sign: "┄" },
  block: { color: "var(--color-line-strong)" },
  alert: { sign: <span className="closed block size-3 rounded-xs [--color-line-strong:var(--color-warn)]" /> },
};

function legendOf({ picture: { rows, bars, colors = [], criticalPath } }: Layout, hasBreaches: boolean): LegendItem[] {
  const parts = new Map(
    rows.flatMap(({ parts = [] }) => parts.map(({ name, look }) => [name.split(":")[0], look] as const)),
  );
  // Colours need no key where the rows bear their names, and names that repeat or are missing would explain nothing.
  const areKeyed =
    colors.length > 1 &&
    new Set(colors.filter(Boolean)).size === colors.length &&
    colors.some((label) => !rows.some(({ name }) => name === label));
  const items: (LegendItem | false)[] = [
    ...(areKeyed ? colors.map((label, at) => ({ label, color: tint(at) })) : []),
    ...[...parts].map(([label, look]) => ({ label, ...PART_SIGNS[look] })),
    criticalPath.length > 0 && { label: "Critical path", mark: "line", color: "var(--color-ink)" },
    bars.some(({ span }) => span && span[0] === span[1]) && {
      label: "Milestone",
      mark: "diamond",
      color: "var(--color-ink)",
    },
    rows.some(({ closed }) => closed?.length) && { label: "Closed", color: "var(--color-line)" },
    rows.some(({ capacity }) => capacity) && { label: "Load", color: LOAD },
    rows.some(({ capacity }) => capacity) && { label: "Capacity", sign: "╌" },
    rows.some(({ due }) => due !== undefined) && {
      label: "Due",
      sign: <span className="block h-3 w-1.5 border-muted border-t-4 border-r-2" />,
    },
    bars.some(({ late }) => late) && { label: "Late", sign: <span className="text-warn">▼</span> },
    hasBreaches && { label: "Breaks a must", mark: "breach" },
  ];
  return items.filter((item) => item !== false);
}
