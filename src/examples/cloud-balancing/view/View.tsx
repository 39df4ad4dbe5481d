import { max } from "d3-array";
import { Copy } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { Ref } from "../../../engine/index.ts";
import { figure, plural } from "../../../formats/words.ts";
import { assign } from "../../../views/drag/moves.ts";
import { firstSpot, type Spot } from "../../../views/drag/surface.ts";
import type { LegendItem } from "../../../views/Legend.tsx";
import type { ListSpots } from "../../../views/list-surface.ts";
import { useMarks } from "../../../views/marks.ts";
import { series } from "../../../views/palette.ts";
import { Segmented } from "../../../views/Segmented.tsx";
import { tipText } from "../../../views/Tooltip.tsx";
import { Shelf, Waiting } from "../../../views/Tray.tsx";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import { VirtualList } from "../../../views/VirtualList.tsx";
import type { ViewProps } from "../../../views/view.ts";
import type { Cloud, Process } from "../problem.ts";
import { ComputerCard } from "./ComputerCard.tsx";
import { computerAt, type Host, hostsOf, hostTip, overloads, processAt, processTip, RESOURCES } from "./hosts.ts";

const COMPUTER = "processes.computer";

const CARD = { width: 164, height: 92 };
const BUILDING_HEIGHT = 16;

const SERVICE_LEGEND: readonly LegendItem[] = [
  { label: "Runs a service twice", sign: <Copy aria-hidden className="size-3.5 text-bad" /> },
  { label: "Shares a service with its building", mark: "flaw" },
];

export function View({ problem, snapshot }: ViewProps<Cloud>): ReactNode {
  const [shown, setShown] = useState<"used" | "all">("used");
  const marks = useMarks();
  const computerOf = snapshot.values[COMPUTER];
  const { hosts, waiting } = hostsOf(problem, computerOf);
  const hostOf = (thing: Ref | undefined): Host | undefined =>
    hosts[thing?.list === "computers" ? thing.index : thing?.list === "processes" ? computerOf[thing.index] : -1];
  const opened = hostOf(marks.selected);
  const used = hosts.filter((host) => host.processes.length > 0);
  const isShown = (host: Host): boolean =>
    host.processes.length > 0 || host === opened || marks.litIn("computers").has(host.index);
  // While processes wait, the idle computers are where they can go.
  const isFolded = shown === "used" && waiting.length === 0 && used.length > 0;
  const cards = isFolded ? hosts.filter(isShown) : hosts;
  const overloaded = used.filter((host) => overloads(host).length > 0).length;
  const doubling = used.filter((host) => host.doubled.size > 0).length;
  const largest = useMemo(() => RESOURCES.map(({ key }) => max(problem.processes, (one) => one[key]) || 1), [problem]);

  function spotsOf(across: number): ListSpots {
    const spotOf = (card: number) =>
      card in cards ? { row: Math.floor(card / across), column: card % across } : undefined;
    const hostAt = ({ row, column }: Spot): Host | undefined => cards[row * across + column];
    return {
      contents(spot) {
        const host = hostAt(spot);
        return (
          host && { things: [computerAt(host.index), ...host.numbers.map(processAt)], words: tipText(hostTip(host)) }
        );
      },
      find: (things) =>
        firstSpot(things, (thing) => {
          const host = hostOf(thing);
          return host && spotOf(cards.indexOf(host));
        }),
      step: ({ row, column }, [right, down]) => spotOf((row + down) * across + column + right),
      drop({ index }, spot) {
        const host = hostAt(spot);
        return (
          host && { words: `To ${host.computer.name}`, placements: assign(snapshot, index, { [COMPUTER]: host.index }) }
        );
      },
    };
  }

  return (
    <ViewFrame
      cargo={({ list, index }) =>
        list === "processes"
          ? { name: problem.processes[index].name, out: assign(snapshot, index, { [COMPUTER]: -1 }) }
          : undefined
      }
      hint="Drag a part of a bar"
      summary={`${figure(used.length)} of ${plural(hosts.length, "computer")} in use${overloaded ? `, ${figure(overloaded)} overloaded` : ""}${doubling ? `, ${figure(doubling)} running a service twice` : ""}`}
      controls={
        used.length > 0 &&
        waiting.length === 0 && (
          <Segmented
            label="Computers to show"
            value={shown}
            onChange={setShown}
            options={[
              { value: "used", label: "In use" },
              { value: "all", label: `With ${figure(hosts.length - used.length)} idle` },
            ]}
          />
        )
      }
      legend={[
        ...RESOURCES.map(({ label }, at) => ({ label, color: series(at) })),
        { label: "Over capacity", mark: "breach" },
        ...(problem.services ? SERVICE_LEGEND : []),
      ]}
    >
      <Waiting
        title={`${plural(waiting.length, "process", "processes")} ${problem.allowUnassigned ? "without" : "waiting for"} a computer`}
        list="processes"
        items={waiting}
        chip={(index) => ({
          tip: processTip(problem.processes[index]),
          color: "var(--color-sunken)",
          className: "rounded-xs",
          content: <Needs process={problem.processes[index]} largest={largest} />,
        })}
      />
      <VirtualList label="Computers">
        {({ width }) => {
          const across = Math.max(1, Math.floor((width - 16) / CARD.width));
          return {
            count: Math.ceil(cards.length / across),
            height: CARD.height + (problem.services ? BUILDING_HEIGHT : 0),
            spots: spotsOf(across),
            row: (row) => (
              <div
                className="grid h-full gap-2 px-4 pb-2"
                style={{ gridTemplateColumns: `repeat(${across}, minmax(0, 1fr))` }}
              >
                {cards.slice(row * across, (row + 1) * across).map((host, column) => (
                  <ComputerCard key={host.index} {...{ host, column, marks }} services={problem.services} />
                ))}
              </div>
            ),
          };
        }}
      </VirtualList>
      {opened && (
        <Shelf
          title={`${opened.computer.name} runs ${plural(opened.numbers.length, "process", "processes")}`}
          list="processes"
          items={opened.numbers}
          chip={(index) => ({
            tip: processTip(problem.processes[index]),
            within: [computerAt(opened.index)],
            content: (
              <span className="flex items-center gap-1">
                <Needs process={problem.processes[index]} largest={largest} />
                {problem.processes[index].name}
              </span>
            ),
          })}
        />
      )}
    </ViewFrame>
  );
}

/** A process as three small bars, each against the largest need of its kind. */
function Needs({ process, largest }: { process: Process; largest: readonly number[] }): ReactNode {
  return (
    <span className="flex h-5 shrink-0 items-end gap-px p-0.5">
      {RESOURCES.map(({ key }, at) => (
        <span
          key={key}
          className="min-h-0.5 w-1"
          style={{ height: `${100 * Math.sqrt(process[key] / largest[at])}%`, backgroundColor: series(at) }}
        />
      ))}
    </span>
  );
}
