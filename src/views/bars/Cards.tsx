import { max } from "d3-array";
import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Ref } from "../../engine/index.ts";
import { useBlame } from "../blame.ts";
import { CapacityBar, Load } from "../CapacityBar.tsx";
import type { ListSpots } from "../list-surface.ts";
import { useMarks } from "../marks.ts";
import { series } from "../palette.ts";
import { type TipLines, tip } from "../Tooltip.tsx";
import { relatedTo } from "../things.ts";
import { measure, useLabels } from "../use-labels.ts";
import { VirtualList } from "../VirtualList.tsx";
import { amount, type Usage } from "./usage.ts";

export interface HostsProps {
  readonly usage: Usage;
  /** The hosts to show, in order. */
  readonly shown: readonly number[];
  readonly spotsOf: (across: number) => ListSpots;
  readonly tipOf: (thing: number) => TipLines;
}

const [CARD_WIDTH, LINE_HEIGHT, FRAME_HEIGHT] = [164, 16, 44];
/** A bar of more things is drawn in one piece. */
const MOST_PARTS = 80;
/** So few hosts get a row each, whose parts are then wide enough to be named. */
const FEW = 12;

/** A card for each host, with a bar for each load. */
export function Cards({ usage, shown, spotsOf, tipOf }: HostsProps): ReactNode {
  const { title, hosts, loads, names } = usage.picture;
  const [marks, blame] = [useMarks(), useBlame()];
  const shorten = useLabels(hosts.map(({ name }) => name));
  const largest = usage.used.map((used) => max(used) ?? 0);
  const hasDetails = hosts.some(({ detail }) => detail);
  const isRoomy = hosts.length <= FEW;

  function card(host: number, column: number, width: number): ReactNode {
    const { name, note, detail, thing } = hosts[host];
    const things = usage.things[host];
    const own: Ref[] = thing ? [thing] : [];
    const mark = loads.some((_, load) => usage.excess(host, load) > 0)
      ? "breach"
      : blame.mark([...own, ...things.map(usage.refOf)]);
    const room = (width - 22 - (mark === "breach" ? 18 : 0)) / 1.1;
    // The name matters more than the note, which the tooltip has too.
    const hasNote = note && measure(name) + measure(note) + 4 <= room;
    const parts = things.slice(0, MOST_PARTS + 1).map((each) => ({
      tip: tipOf(each),
      marks: marks.of(usage.refOf(each), { within: own, related: relatedTo(usage.picture, each) }),
    }));
    return (
      <div
        key={host}
        className={`flex flex-col justify-between rounded-lg border px-2.5 py-2 gentle:transition-colors [--pin-inset:3px] ${mark === "breach" ? "border-bad" : (mark ?? "")} ${things.length === 0 ? "border-dashed text-muted" : ""}`}
        data-column={column}
        {...(thing && marks.of(thing, { within: marks.anyLit ? things.map(usage.refOf) : [] }))}
        {...tip(...usage.hostTip(host), ...blame.lines([...own, ...things.map(usage.refOf)]))}
      >
        <div className="flex items-center gap-1 whitespace-nowrap text-xs">
          {mark === "breach" && (
            <TriangleAlert role="img" aria-label="Breaks a must" className="size-3.5 shrink-0 text-bad" />
          )}
          <span className="overflow-hidden font-medium">{shorten(name, room)}</span>
          {hasNote && <span className="ml-auto shrink-0 text-2xs text-muted">{note}</span>}
        </div>
        {hasDetails && <div className="h-3.5 truncate text-2xs text-muted">{detail}</div>}
        {loads.map(({ name: load, needs, capacities }, at) => (
          <div key={load} className="flex items-center gap-1.5">
            <CapacityBar
              capacity={capacities?.[host] ?? largest[at]}
              color={series(at)}
              named={isRoomy}
              parts={
                things.length > MOST_PARTS
                  ? [{ key: 0, amount: usage.used[at][host] }]
                  : things.map((each, key) => ({ key, amount: needs[each], name: names[each], ...parts[key] }))
              }
            />
            {capacities ? (
              <Load load={usage.used[at][host]} capacity={capacities[host]} />
            ) : (
              <span className="min-w-9 text-right text-2xs text-muted tabular-nums">
                {amount(usage.used[at][host])}
              </span>
            )}
          </div>
        ))}
      </div>
    );
  }

  return (
    <VirtualList label={title}>
      {({ width }) => {
        const across = isRoomy ? 1 : Math.max(1, Math.floor((width - 16) / CARD_WIDTH));
        return {
          count: Math.ceil(shown.length / across),
          height: FRAME_HEIGHT + loads.length * (isRoomy ? 28 : LINE_HEIGHT) + (hasDetails ? LINE_HEIGHT : 0),
          spots: spotsOf(across),
          row: (row) => (
            <div
              className="grid h-full gap-2 px-4 pb-2"
              style={{ gridTemplateColumns: `repeat(${across}, minmax(0, 1fr))` }}
            >
              {shown
                .slice(row * across, (row + 1) * across)
                .map((host, column) => card(host, column, (width - 24) / across - 8))}
            </div>
          ),
        };
      }}
    </VirtualList>
  );
}
