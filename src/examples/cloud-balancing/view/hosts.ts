import { group, sum } from "d3-array";
import { figure } from "../../../formats/words.ts";
import { thingsIn } from "../../../views/marks.ts";
import type { TipLines } from "../../../views/Tooltip.tsx";
import { someOf } from "../../../views/words.ts";
import type { Cloud, Computer, Process } from "../problem.ts";

export const RESOURCES = [
  { key: "cpu", label: "CPU" },
  { key: "memory", label: "Memory" },
  { key: "network", label: "Network" },
] as const;

export const [computerAt, processAt] = ["computers", "processes"].map(thingsIn);

export interface Host {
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

/** What each computer runs, and the processes that run nowhere. */
export function hostsOf(problem: Cloud, computerOf: Int32Array): { hosts: Host[]; waiting: number[] } {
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
  const waiting: number[] = [];
  computerOf.forEach((computer, process) => {
    (hosts[computer]?.numbers ?? waiting).push(process);
    hosts[computer]?.processes.push(problem.processes[process]);
  });
  if (problem.services) markServices(hosts);
  return { hosts, waiting };
}

export const processTip = (process: Process): TipLines => [
  process.name,
  process.service && `Part of ${process.service}`,
  `Needs ${RESOURCES.map(({ key, label }) => `${label} ${figure(process[key])}`).join(" · ")}`,
];

export const overloads = ({ computer, processes }: Host): string[] =>
  RESOURCES.flatMap(({ key, label }) => {
    const excess = sum(processes, (process) => process[key]) - computer[key];
    return excess > 0 ? [`${label} is ${figure(excess)} over capacity`] : [];
  });

export function hostTip(host: Host): TipLines {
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
