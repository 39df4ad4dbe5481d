import { max, range, sort, sum } from "d3-array";
import { type ReactNode, useMemo, useState } from "react";
import type { Ref } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import type { BarsPicture } from "../../planner/views/bars.ts";
import { reader } from "../../planner/views/picture.ts";
import { useBlame } from "../blame.ts";
import { assign } from "../drag/moves.ts";
import { firstSpot, type Spot } from "../drag/surface.ts";
import type { LegendItem } from "../Legend.tsx";
import type { ListSpots } from "../list-surface.ts";
import { sameThing, useMarks } from "../marks.ts";
import { series, tint } from "../palette.ts";
import { Segmented } from "../Segmented.tsx";
import { someOf } from "../short-text.ts";
import { type TipLines, tipText } from "../Tooltip.tsx";
import { type Chip, Shelf, Waiting } from "../Tray.tsx";
import { capitalised, cargoOf, relatedTo, waitingWords } from "../things.ts";
import { ViewFrame } from "../ViewFrame.tsx";
import type { PictureProps } from "../view.ts";
import { Cards } from "./Cards.tsx";
import { HeatMap, heat } from "./HeatMap.tsx";
import { amount, Usage } from "./usage.ts";

const HEAT_LEGEND: readonly LegendItem[] = [
  { label: "Within the safe limit (up to 100%)", color: heat(1) },
  { label: "Overloaded", color: heat(1.3), mark: "flaw" },
];

export function BarsView({ picture, snapshot }: PictureProps<BarsPicture>): ReactNode {
  const { list, names, nouns, on, hosts, hostNouns, loads } = picture;
  const [choice, setChoice] = useState<"first" | "second">("first");
  const [marks, blame] = [useMarks(), useBlame()];
  const hostOf = snapshot.values[on];
  const usage = useMemo(() => new Usage(picture, hostOf), [picture, hostOf]);
  const before = useMemo(() => picture.before && new Usage(picture, picture.before), [picture]);
  const largest = useMemo(() => loads.map(({ needs }) => max(needs) || 1), [loads]);
  const all = range(hosts.length);
  const used = all.filter((host) => usage.things[host].length > 0);
  const homeOf = (thing: Ref): number => {
    if (thing.list === list) return hostOf[thing.index] ?? -1;
    const member = picture.related.find((each) => each.list === thing.list)?.positions.indexOf(thing.index);
    const host = hosts.findIndex((each) => sameThing(each.thing, thing));
    return host < 0 && member !== undefined ? (hostOf[member] ?? -1) : host;
  };
  const opened = marks.selected ? homeOf(marks.selected) : -1;
  // While things wait, the idle hosts are where they can go.
  const canFold = !before && usage.waiting.length === 0 && used.length > 0 && used.length < hosts.length;
  const isWanted = (host: number): boolean => {
    const { thing } = hosts[host];
    return (
      usage.things[host].length > 0 ||
      host === opened ||
      (thing !== undefined && marks.litIn(thing.list).has(thing.index))
    );
  };
  // The order is that of the overload before, so that rows stay put while the solver runs.
  const sorted = useMemo(() => before && sort(range(hosts.length), (host) => -before.overload(host)), [before, hosts]);
  const shown = sorted && choice === "second" ? sorted : canFold && choice === "first" ? all.filter(isWanted) : all;

  const ownTip = reader(picture.tip, snapshot);
  const tipOf = (thing: number): TipLines => [
    names[thing],
    ownTip(thing),
    loads.some(({ capacities }) => capacities) || largest.some((need) => need !== 1)
      ? `Needs ${someOf(
          loads.map(({ name, needs }) => `${name} ${amount(needs[thing])}`),
          4,
        )}`
      : undefined,
    ...blame.lines([usage.refOf(thing)]),
  ];
  const chip = (thing: number): Chip => ({
    tip: tipOf(thing),
    color: picture.before && picture.before[thing] !== hostOf[thing] ? tint(2) : "var(--color-sunken)",
    related: relatedTo(picture, thing),
    within: [hosts[hostOf[thing]]?.thing],
    content: (
      <span className="flex items-center gap-1">
        {!before && loads.length > 1 && <Needs shares={loads.map(({ needs }, at) => needs[thing] / largest[at])} />}
        {names[thing]}
      </span>
    ),
  });

  function spotsOf(across: number): ListSpots {
    const spotOf = (card: number): Spot | undefined =>
      card in shown ? { row: Math.floor(card / across), column: card % across } : undefined;
    const hostAt = ({ row, column }: Spot): number | undefined =>
      column < across ? shown[row * across + column] : undefined;
    return {
      contents(spot) {
        const host = hostAt(spot);
        if (host === undefined) return undefined;
        const things = [hosts[host].thing ?? [], usage.things[host].map(usage.refOf)].flat();
        return { things, words: tipText(usage.hostTip(host)) };
      },
      find: (things) => firstSpot(things.slice(0, 20), (thing) => spotOf(shown.indexOf(homeOf(thing)))),
      step: ({ row, column }, [right, down]) => spotOf((row + down) * across + column + right),
      drop({ index }, spot) {
        const host = hostAt(spot);
        return host === undefined
          ? undefined
          : { words: `To ${hosts[host].name}`, placements: assign(snapshot, index, { [on]: host }) };
      },
    };
  }

  const overloaded = (of: Usage): number => sum(all, (host) => Number(of.overload(host) > 0));
  const [now, count] = [overloaded(usage), plural(hosts.length, ...hostNouns)];
  const summary = !before
    ? `${figure(used.length)} of ${count} in use${now > 0 ? `, ${figure(now)} overloaded` : ""}`
    : `${figure(now)} of ${count} overloaded${usage.moved === 0 ? ", nothing moved" : ` (${figure(overloaded(before))} before), ${figure(usage.moved)} of ${plural(names.length, ...nouns)} moved`}`;
  const labels = before
    ? ["As listed", "Most overloaded"]
    : ["In use", `With ${figure(hosts.length - used.length)} idle`];
  return (
    <ViewFrame
      cargo={cargoOf(picture, snapshot)}
      hint={before ? `Click a ${hostNouns[0]} to move its ${nouns[1]}` : "Drag a part of a bar"}
      summary={summary}
      controls={
        (before || canFold) && (
          <Segmented
            label={before ? `Order of ${hostNouns[1]}` : `${capitalised(hostNouns[1])} to show`}
            value={choice}
            onChange={setChoice}
            options={[
              { value: "first", label: labels[0] },
              { value: "second", label: labels[1] },
            ]}
          />
        )
      }
      legend={[
        ...(before
          ? HEAT_LEGEND
          : [
              ...loads.map(({ name }, at) => ({ label: name, color: series(at) })),
              { label: "Adds to the penalty", mark: "flaw" as const },
            ]),
        ...(loads.some(({ capacities }) => capacities) ? [{ label: "Over capacity", mark: "breach" as const }] : []),
      ]}
    >
      <Waiting title={waitingWords(picture, usage.waiting.length)} list={list} items={usage.waiting} chip={chip} />
      {before ? (
        <HeatMap {...{ usage, before, shown, spotsOf, tipOf }} />
      ) : (
        <Cards {...{ usage, shown, spotsOf, tipOf }} />
      )}
      {opened >= 0 && (
        <Shelf
          title={`${hosts[opened].name} has ${plural(usage.things[opened].length, ...nouns)}`}
          list={list}
          items={usage.things[opened]}
          chip={chip}
        />
      )}
    </ViewFrame>
  );
}

/** A thing as small bars, each against the largest need of its kind. */
function Needs({ shares }: { shares: readonly number[] }): ReactNode {
  return (
    <span className="flex h-5 shrink-0 items-end gap-px py-0.5">
      {shares.map((share, at) => (
        <span
          // biome-ignore lint/suspicious/noArrayIndexKey: a load is its position.
          key={at}
          className="min-h-0.5 w-1"
          style={{ height: `${100 * Math.sqrt(share)}%`, backgroundColor: series(at) }}
        />
      ))}
    </span>
  );
}
