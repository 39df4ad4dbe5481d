import type { Cluster, Machine } from "../problem.ts";

/** What a plan asks of the machines. The lists of amounts go by machine and then resource. */
export interface Usage {
  readonly used: Float64Array;
  readonly held: Float64Array;
  /** By machine: the processes that have come, and those that have gone. */
  readonly arrivals: readonly number[][];
  readonly departures: readonly number[][];
  /** By machine: a service that runs there twice. */
  readonly conflicts: ReadonlyMap<number, string>;
  readonly moved: number;
}

export function usageOf({ resources, machines, services, processes }: Cluster, hosts: Int32Array): Usage {
  const width = resources.length;
  const used = new Float64Array(machines.length * width);
  const held = new Float64Array(used.length);
  const arrivals = machines.map((): number[] => []);
  const departures = machines.map((): number[] => []);
  const conflicts = new Map<number, string>();
  // A machine's processes are chained, so that finding conflicts needs no set of pairs.
  const latest = new Int32Array(machines.length).fill(-1);
  const earlier = new Int32Array(processes.length);
  let moved = 0;
  for (let process = 0; process < processes.length; process++) {
    const { needs, initial } = processes[process];
    const host = hosts[process];
    if (host < 0) continue;
    earlier[process] = latest[host];
    latest[host] = process;
    for (let at = 0; at < width; at++) used[host * width + at] += needs[at];
    if (host === initial.index) continue;
    moved++;
    arrivals[host].push(process);
    departures[initial.index].push(process);
    for (let at = 0; at < width; at++) if (resources[at].transient) held[initial.index * width + at] += needs[at];
  }
  const seenOn = new Int32Array(services.length).fill(-1);
  for (let host = 0; host < machines.length; host++) {
    for (let process = latest[host]; process >= 0; process = earlier[process]) {
      const { index, name } = processes[process].service;
      if (seenOn[index] === host) conflicts.set(host, name);
      seenOn[index] = host;
    }
  }
  return { used, held, arrivals, departures, conflicts, moved };
}

/** How far a machine is above its safety capacities, all resources together. */
export const overloadOf = ({ index, safetyCapacities }: Machine, { used }: Usage): number =>
  safetyCapacities.reduce((sum, safe, at) => sum + Math.max(0, used[index * safetyCapacities.length + at] - safe), 0);
