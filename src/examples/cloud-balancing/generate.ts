import { Random } from "../../engine/index.ts";
import type { Cloud, Computer, Process, Resources } from "./problem.ts";

// The sizes in which each part is sold, with their prices. The largest holds any five processes.
const PARTS = {
  cpu: { sizes: [4, 6, 8, 12, 16, 24, 32, 48], prices: [150, 210, 290, 440, 640, 1050, 1500, 2500] },
  memory: { sizes: [8, 16, 24, 32, 48, 64, 96, 128], prices: [90, 160, 250, 320, 520, 700, 1150, 1600] },
  network: { sizes: [4, 6, 8, 10, 16, 20, 30, 40], prices: [60, 100, 150, 200, 380, 520, 900, 1300] },
};
const RESOURCES = ["cpu", "memory", "network"] as const;

const BUILDINGS = ["North hall", "South hall", "Harbour site"];

// The most that a process of each kind needs.
const KINDS = [
  { kind: "web", cpu: 3, memory: 6, network: 5 },
  { kind: "api", cpu: 4, memory: 8, network: 4 },
  { kind: "cache", cpu: 2, memory: 20, network: 4 },
  { kind: "database", cpu: 7, memory: 24, network: 3 },
  { kind: "search", cpu: 6, memory: 16, network: 3 },
  { kind: "queue", cpu: 2, memory: 6, network: 6 },
  { kind: "video", cpu: 9, memory: 8, network: 8 },
  { kind: "reports", cpu: 8, memory: 12, network: 2 },
];

export function generate(size: number, seed: number): Cloud {
  const cloud = plant(size, seed);
  return { ...cloud, processes: cloud.processes.map(({ computer: _, ...process }) => process) };
}

/** A cloud with a feasible plan: each handful of processes gets a computer that fits, and spare ones are added. */
export function plant(size: number, seed: number): Cloud {
  const random = new Random(seed);
  const count = Math.ceil(size / 3);
  const numbers = random.shuffle(Array.from({ length: count }, (_, number) => number));
  const computers: Computer[] = new Array(count);
  const needs = Array.from({ length: size }, () => drawNeeds(random));
  const hosted: (Omit<Process, "name"> & { kind: string })[] = [];
  for (const number of numbers) {
    const group = needs.splice(-(3 + random.below(3)));
    computers[number] = buildComputer(number, group, random);
    for (const process of group) hosted.push({ ...process, computer: computers[number] });
  }
  const seen = new Map<string, number>();
  const serviceOf = serviceMaker();
  const processes = random.shuffle(hosted).map(({ kind, ...process }) => {
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
    return { name: `${kind}-${seen.get(kind)}`, service: serviceOf(kind, process.computer), ...process };
  });
  return { name: `Generated cloud, ${size} processes, seed ${seed}`, computers, processes };
}

/** Gathers processes of one kind into services, no larger than the number of buildings and never two on a computer. */
function serviceMaker(): (kind: string, computer: Computer | undefined) => string {
  const latest = new Map<string, { number: number; hosts: unknown[] }>();
  return (kind, computer) => {
    let service = latest.get(kind);
    if (!service || service.hosts.length === BUILDINGS.length || service.hosts.includes(computer)) {
      service = { number: (service?.number ?? 0) + 1, hosts: [] };
      latest.set(kind, service);
    }
    service.hosts.push(computer);
    return `${kind} cluster ${service.number}`;
  };
}

function drawNeeds(random: Random): Resources & { kind: string } {
  const { kind, cpu, memory, network } = random.pick(KINDS);
  return { kind, cpu: 1 + random.below(cpu), memory: 1 + random.below(memory), network: 1 + random.below(network) };
}

function buildComputer(number: number, group: readonly Resources[], random: Random): Computer {
  const name = `rack${Math.floor(number / 10) + 1}-${"abcdefghij"[number % 10]}`;
  const building = BUILDINGS[Math.floor(number / 10) % BUILDINGS.length];
  const computer = { name, building, cpu: 0, memory: 0, network: 0, cost: 10 * (10 + random.below(30)) };
  for (const resource of RESOURCES) {
    const { sizes, prices } = PARTS[resource];
    const needed = group.reduce((sum, process) => sum + process[resource], 0);
    const part = Math.max(
      sizes.findIndex((size) => size >= needed),
      random.below(sizes.length - 2),
    );
    computer[resource] = sizes[part];
    computer.cost += prices[part];
  }
  return computer;
}
