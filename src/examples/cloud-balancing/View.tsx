import { group, max, sum } from "d3-array";
import { Building2, Coins, Copy, TriangleAlert } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { CapacityBar } from "../../views/CapacityBar.tsx";
import { counted, figure, someOf } from "../../views/format.ts";
import type { LegendItem } from "../../views/Legend.tsx";
import { series } from "../../views/palette.ts";
import { Segmented } from "../../views/Segmented.tsx";
import { type TipLines, tip } from "../../views/Tooltip.tsx";
import { ViewFrame } from "../../views/ViewFrame.tsx";
import { VirtualList } from "../../views/VirtualList.tsx";
import type { About, ViewProps } from "../../views/view.ts";
import { Waiting } from "../../views/Waiting.tsx";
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
    (computer, index): Host => ({ index, computer, processes: [], doubled: new Set(), crowded: new Set() }),
  );
  const waiting: number[] = [];
  snapshot.values["processes.computer"].forEach((computer, process) => {
    if (computer < 0) waiting.push(process);
    else hosts[computer].processes.push(problem.processes[process]);
  });
  if (problem.services) markServices(hosts);
  const used = hosts.filter((host) => host.processes.length > 0);
  const cards = shown === "all" || used.length === 0 ? hosts : used;
  const overloaded = used.filter((host) => overloads(host).length > 0).length;
  const doubling = used.filter((host) => host.doubled.size > 0).length;
  const largest = useMemo(() => RESOURCES.map(({ key }) => max(problem.processes, (one) => one[key]) || 1), [problem]);

  return (
    <ViewFrame
      summary={`${figure(used.length)} of ${counted(hosts.length, "computer")} in use${overloaded ? `, ${figure(overloaded)} overloaded` : ""}${doubling ? `, ${figure(doubling)} running a service twice` : ""}`}
      controls={
        used.length > 0 && (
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
      <Waiting title={`${counted(waiting.length, "process", "processes")} waiting for a computer`} items={waiting}>
        {(index) => (
          <div
            key={index}
            className="flex h-5 items-end gap-px rounded-xs bg-sunken p-0.5"
            {...tip(...needs(problem.processes[index]))}
          >
            {RESOURCES.map(({ key }, at) => (
              <span
                key={key}
                className="min-h-0.5 w-1"
                style={{
                  height: `${100 * Math.sqrt(problem.processes[index][key] / largest[at])}%`,
                  backgroundColor: series(at),
                }}
              />
            ))}
          </div>
        )}
      </Waiting>
      <VirtualList label="Computers">
        {({ width }) => {
          const across = Math.max(1, Math.floor((width - 16) / CARD.width));
          return {
            count: Math.ceil(cards.length / across),
            height: CARD.height + (problem.services ? BUILDING_HEIGHT : 0),
            row: (row) => (
              <div
                className="grid h-full gap-2 px-4 pb-2"
                style={{ gridTemplateColumns: `repeat(${across}, minmax(0, 1fr))` }}
              >
                {cards.slice(row * across, (row + 1) * across).map((host) => (
                  <ComputerCard key={host.index} host={host} services={problem.services} />
                ))}
              </div>
            ),
          };
        }}
      </VirtualList>
    </ViewFrame>
  );
}

const needs = (process: Process): TipLines => [
  process.name,
  process.service && `Part of ${process.service}`,
  `Needs ${RESOURCES.map(({ key, label }) => `${label} ${figure(process[key])}`).join(" · ")}`,
];

const overloads = ({ computer, processes }: Host): string[] =>
  RESOURCES.flatMap(({ key, label }) => {
    const excess = sum(processes, (process) => process[key]) - computer[key];
    return excess > 0 ? [`${label} is ${figure(excess)} over capacity`] : [];
  });

function ComputerCard({ host, services }: { host: Host; services?: boolean }): ReactNode {
  const { computer, processes, doubled, crowded } = host;
  const faults = overloads(host);
  const idle = processes.length === 0;
  return (
    <div
      className={`flex flex-col justify-between rounded-lg border px-2.5 py-2 transition-colors ${crowded.size > 0 ? "flaw" : ""} ${faults.length + doubled.size > 0 ? "border-bad" : idle ? "border-dashed text-muted" : ""}`}
      {...tip(
        computer.name,
        idle ? `Idle. It would cost ${figure(computer.cost)}` : `Costs ${figure(computer.cost)}`,
        !idle && `Runs ${someOf(processes.map((process) => process.name))}`,
        ...faults,
        doubled.size > 0 && `✕ More than one process of ${someOf([...doubled])}`,
        crowded.size > 0 && `△ ${computer.building} has more than one process of ${someOf([...crowded])}`,
      )}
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
              parts={processes.map((process, place) => ({ key: place, amount: process[key], tip: needs(process) }))}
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
