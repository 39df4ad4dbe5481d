import type { Cloud, Computer, Process, Resources } from "../problem.ts";

/** The plainest way to score: add everything up afresh for every plan. */
export function simpleScore(cloud: Cloud, weight: (rule: string) => number): number[] {
  const [hard, soft] = hardAndSoft(cloud, weight);
  if (!cloud.allowUnassigned) return [hard, soft];
  return [hard, -cloud.processes.filter(({ computer }) => !computer).length * weight("unassigned"), soft];
}

function hardAndSoft({ processes, services }: Cloud, weight: (rule: string) => number): number[] {
  const loads = new Map<Computer, Resources>();
  for (const { computer, cpu, memory, network } of processes) {
    if (!computer) continue;
    const load = loads.get(computer) ?? { cpu: 0, memory: 0, network: 0 };
    loads.set(computer, { cpu: load.cpu + cpu, memory: load.memory + memory, network: load.network + network });
  }
  let hard = 0;
  for (const resource of ["cpu", "memory", "network"] as const) {
    let overload = 0;
    for (const [computer, load] of loads) overload += Math.max(0, load[resource] - computer[resource]);
    hard -= overload * weight(`${resource}-capacity`);
  }
  let cost = 0;
  for (const computer of loads.keys()) cost += computer.cost;
  const soft = -cost * weight("computer-cost");
  if (!services) return [hard, soft];
  return [
    hard - crowding(processes, (computer) => computer) * weight("service-computers"),
    soft - crowding(processes, ({ building }) => building) * weight("service-buildings"),
  ];
}

/** How many processes are in a place where their service already has one. */
function crowding(processes: readonly Process[], placeOf: (computer: Computer) => unknown): number {
  const places = new Map<string, Set<unknown>>();
  let surplus = 0;
  for (const { service, computer } of processes) {
    const place = computer && placeOf(computer);
    if (service === undefined || place === undefined) continue;
    const taken = places.get(service) ?? new Set();
    if (taken.has(place)) surplus++;
    places.set(service, taken.add(place));
  }
  return surplus;
}
