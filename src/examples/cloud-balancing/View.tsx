import { max, sum } from "d3-array";
import { Coins, TriangleAlert } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { CapacityBar } from "../../views/CapacityBar.tsx";
import { counted, figure, someOf } from "../../views/format.ts";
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

interface Host {
  readonly index: number;
  readonly computer: Computer;
  readonly processes: Process[];
}

export function View({ problem, snapshot }: ViewProps<Cloud>): ReactNode {
  const [shown, setShown] = useState<"used" | "all">("used");
  const hosts = problem.computers.map((computer, index): Host => ({ index, computer, processes: [] }));
  const waiting: number[] = [];
  snapshot.values["processes.computer"].forEach((computer, process) => {
    if (computer < 0) waiting.push(process);
    else hosts[computer].processes.push(problem.processes[process]);
  });
  const used = hosts.filter((host) => host.processes.length > 0);
  const cards = shown === "all" || used.length === 0 ? hosts : used;
  const overloaded = used.filter((host) => overloads(host).length > 0).length;
  const largest = useMemo(() => RESOURCES.map(({ key }) => max(problem.processes, (one) => one[key]) || 1), [problem]);

  return (
    <ViewFrame
      summary={`${figure(used.length)} of ${counted(hosts.length, "computer")} in use${overloaded ? `, ${figure(overloaded)} overloaded` : ""}`}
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
            height: CARD.height,
            row: (row) => (
              <div
                className="grid h-full gap-2 px-4 pb-2"
                style={{ gridTemplateColumns: `repeat(${across}, minmax(0, 1fr))` }}
              >
                {cards.slice(row * across, (row + 1) * across).map((host) => (
                  <ComputerCard key={host.index} host={host} />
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
  `Needs ${RESOURCES.map(({ key, label }) => `${label} ${figure(process[key])}`).join(" · ")}`,
];

const overloads = ({ computer, processes }: Host): string[] =>
  RESOURCES.flatMap(({ key, label }) => {
    const excess = sum(processes, (process) => process[key]) - computer[key];
    return excess > 0 ? [`${label} is ${figure(excess)} over capacity`] : [];
  });

function ComputerCard({ host }: { host: Host }): ReactNode {
  const { computer, processes } = host;
  const faults = overloads(host);
  const idle = processes.length === 0;
  return (
    <div
      className={`flex flex-col justify-between rounded-lg border px-2.5 py-2 transition-colors ${faults.length > 0 ? "border-bad" : idle ? "border-dashed text-muted" : ""}`}
      {...tip(
        computer.name,
        idle ? `Idle. It would cost ${figure(computer.cost)}` : `Costs ${figure(computer.cost)}`,
        !idle && `Runs ${someOf(processes.map((process) => process.name))}`,
        ...faults,
      )}
    >
      <div className="flex items-center gap-1 text-xs">
        {faults.length > 0 && (
          <TriangleAlert role="img" aria-label="Overloaded" className="size-3.5 shrink-0 text-bad" />
        )}
        <span className="truncate font-medium">{computer.name}</span>
        <Coins role="img" aria-label="Cost" className="ml-auto size-3 shrink-0 text-muted" />
        <span className="text-muted tabular-nums">{figure(computer.cost)}</span>
      </div>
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
