import type { Cloud, Computer, Resources } from "./problem.ts";

/** The plainest way to score: add everything up afresh for every plan. */
export function simpleScore({ processes }: Cloud, weight: (rule: string) => number): number[] {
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
  return [hard, -cost * weight("computer-cost")];
}
