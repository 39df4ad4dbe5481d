import { group, max, sum } from "d3-array";
import { Building2, Coins, Copy, TriangleAlert } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { Ref } from "../../engine/index.ts";
import { figure, plural } from "../../formats/words.ts";
import { CapacityBar } from "../../views/CapacityBar.tsx";
import { assign } from "../../views/drag/moves.ts";
import { firstSpot, type Spot } from "../../views/drag/surface.ts";
import type { LegendItem } from "../../views/Legend.tsx";
import type { ListSpots } from "../../views/list-surface.ts";
import { type Marks, thingsIn, useMarks } from "../../views/marks.ts";
import { series } from "../../views/palette.ts";
import { Segmented } from "../../views/Segmented.tsx";
import { type TipLines, tip, tipText } from "../../views/Tooltip.tsx";
import { Shelf, Waiting } from "../../views/Tray.tsx";
import { ViewFrame } from "../../views/ViewFrame.tsx";
import { VirtualList } from "../../views/VirtualList.tsx";
import type { About, ViewProps } from "../../views/view.ts";
import { someOf } from "../../views/words.ts";
import type { Cloud, Computer, Process } from "./problem.ts";

export const about: About = {
  problem: [
    "A data centre has computers of different sizes and prices, and processes to run on them.",
    "Each process needs some processor power, memory and network bandwidth.",
    "The solver chooses a computer for each process.",
    "No computer may be asked for more of a resource than it has.",
    "A computer costs its full price as soon as it runs anything, so the cheapest plan packs the best buys tightly.",
  ],
  credits: "The problem and its public files are from the tutorial of Drools Planner, later OptaPlanner.",
  costName: "Cost",
};

const RESOURCES = [
  { key: "cpu", label: "CPU" },
  { key: "memory", label: "Memory" },
  { key: "network", label: "Network" },
] as const;

const COMPUTER = "processes.computer";
const [computerAt, processAt] = ["computers", "processes"].map(thingsIn);

const CARD = { width: 164, height: 92 };
const BUILDING_HEIGHT = 16;

const SERVICE_LEGEND: readonly LegendItem[] = [
  { label: "Runs a service twice", sign: <Copy aria-hidden className="size-3.5 text-bad" /> },
  { label: "Shares a service with its building", mark: "flaw" },
];

interface Host {
  readonly index: number;
  readonly computer: Computer;
  readonly processes: Process[];
  /** Their positions among all processes. */
  readonly numbers: number[];
  /** The services with several processes here, and those with several in this building. */
  readonly doubled: Set<string>;
  readonly crowded: Set<string>;
}

function markServices(hosts: readonly Host[]): void {
  const running = hosts.flatMap((host) => host.processes.flatMap(({ service }) => (service ? { service, host } : [])));
  for (const [service, own] of group(running, ({ service }) => service)) {
    for (const [host, { length }] of group(own, ({ host }) => host)) if (length > 1) host.doubled.add(service);
    for (const [building, together] of group(own, ({ host }) => host.computer.building)) {
      if (building && together.length > 1) for (const { host } of together) host.crowded.add(service);
    }
  }
}

export function View({ problem, snapshot }: ViewProps<Cloud>): ReactNode {
  const [shown, setShown] = useState<"used" | "all">("used");
  const hosts = problem.computers.map(
    (computer, index): Host => ({
      index,
      computer,
      processes: [],
      numbers: [],
      doubled: new Set(),
      crowded: new Set(),
    }),
  );
  const marks = useMarks();
  const computerOf = snapshot.values[COMPUTER];
  const waiting: number[] = [];
  computerOf.forEach((computer, process) => {
    (hosts[computer]?.numbers ?? waiting).push(process);
    hosts[computer]?.processes.push(problem.processes[process]);
  });
  const hostOf = (thing: Ref | undefined): Host | undefined =>
    hosts[thing?.list === "computers" ? thing.index : thing?.list === "processes" ? computerOf[thing.index] : -1];
  const opened = hostOf(marks.selected);
  if (problem.services) markServices(hosts);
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
          host && { things: [computerAt(host.index), ...host.numbers.map(processAt)], words: tipText(describe(host)) }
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
          tip: needs(problem.processes[index]),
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
            tip: needs(problem.processes[index]),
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

const needs = (process: Process): TipLines => [
  process.name,
  process.service && `Part of ${process.service}`,
  `Needs ${RESOURCES.map(({ key, label }) => `${label} ${figure(process[key])}`).join(" · ")}`,
];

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

const overloads = ({ computer, processes }: Host): string[] =>
  RESOURCES.flatMap(({ key, label }) => {
    const excess = sum(processes, (process) => process[key]) - computer[key];
    return excess > 0 ? [`${label} is ${figure(excess)} over capacity`] : [];
  });

function describe(host: Host): TipLines {
  const { computer, processes, doubled, crowded } = host;
  const idle = processes.length === 0;
  return [
    computer.name,
    idle ? `Idle. It would cost ${figure(computer.cost)}` : `Costs ${figure(computer.cost)}`,
    !idle && `Runs ${someOf(processes.map((process) => process.name))}`,
    ...overloads(host),
    doubled.size > 0 && `✕ More than one process of ${someOf([...doubled])}`,
    crowded.size > 0 && `△ ${computer.building} has more than one process of ${someOf([...crowded])}`,
  ];
}

interface CardProps {
  readonly host: Host;
  readonly column: number;
  readonly marks: Marks;
  readonly services?: boolean;
}

function ComputerCard({ host, column, marks, services }: CardProps): ReactNode {
  const { computer, processes, numbers, doubled, crowded } = host;
  const own = computerAt(host.index);
  const parts = numbers.map((index) => marks.of(processAt(index), { within: [own] }));
  const faults = overloads(host);
  const idle = processes.length === 0;
  return (
    <div
      className={`flex flex-col justify-between rounded-lg border px-2.5 py-2 gentle:transition-colors [--pin-inset:3px] ${crowded.size > 0 ? "flaw" : ""} ${faults.length + doubled.size > 0 ? "border-bad" : idle ? "border-dashed text-muted" : ""}`}
      data-column={column}
      {...marks.of(own, { within: marks.anyLit ? numbers.map(processAt) : [] })}
      {...tip(...describe(host))}
    >
      <div className="flex items-center gap-1 text-xs">
        {faults.length > 0 && (
          <TriangleAlert role="img" aria-label="Overloaded" className="size-3.5 shrink-0 text-bad" />
        )}
        {doubled.size > 0 && (
          <Copy role="img" aria-label="Runs a service twice" className="size-3.5 shrink-0 text-bad" />
        )}
        <span className="truncate font-medium">{computer.name}</span>
        <Coins role="img" aria-label="Cost" className="ml-auto size-3 shrink-0 text-muted" />
        <span className="text-muted tabular-nums">{figure(computer.cost)}</span>
      </div>
      {services && computer.building && (
        <div className="flex items-center gap-1 text-2xs text-muted">
          <Building2 aria-hidden className="size-3 shrink-0" />
          <span className="truncate">{computer.building}</span>
        </div>
      )}
      {RESOURCES.map(({ key }, at) => {
        const load = sum(processes, (process) => process[key]);
        return (
          <div key={key} className="flex items-center gap-1.5">
            <CapacityBar
              capacity={computer[key]}
              color={series(at)}
              parts={processes.map((process, place) => ({
                key: place,
                amount: process[key],
                tip: needs(process),
                marks: parts[place],
              }))}
            />
            <span
              className={`min-w-9 text-right text-2xs tabular-nums ${load > computer[key] ? "font-semibold text-bad" : "text-muted"}`}
            >
              {load}/{computer[key]}
            </span>
          </div>
        );
      })}
    </div>
  );
}
