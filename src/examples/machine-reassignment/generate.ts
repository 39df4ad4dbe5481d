import { Random } from "../../engine/index.ts";
import type { Cluster, Machine, Process, Resource, Service } from "./problem.ts";

const RESOURCES: readonly Resource[] = [
  { name: "CPU", transient: false, loadWeight: 10 },
  { name: "Memory", transient: false, loadWeight: 10 },
  { name: "Disk", transient: true, loadWeight: 10 },
  { name: "Network", transient: false, loadWeight: 10 },
];
const ROLES = "search mail maps billing video login photos chat index ads logs cache".split(" ");
const PROCESSES_PER_MACHINE = 10;

/** A cluster that has grown unevenly. Capacities, spreads and dependencies follow from where things run, so that is feasible. */
export function generate(size: number, seed: number): Cluster {
  const random = new Random(seed);
  const count = Math.max(3, Math.round(size / PROCESSES_PER_MACHINE));
  const locations = Math.min(25, Math.ceil(count / 3));
  const neighborhoods = Math.min(5, Math.ceil(count / 10));
  const locationOf = (machine: number): number => Math.floor((machine * locations) / count);
  const neighborhoodOf = (machine: number): number => machine % neighborhoods;

  const popularity = random.shuffle(Array.from({ length: count }, (_, index) => index));
  const used = popularity.map(() => RESOURCES.map(() => 0));
  const services: Service[] = [];
  /** By service: a bit for each neighborhood that it runs in. */
  const reaches: number[] = [];
  const placements: { name: string; service: Service; needs: number[]; host: number }[] = [];
  while (placements.length < size) {
    const index = services.length;
    const wanted = Math.min(size - placements.length, 1 + Math.floor(12 * random.next() * random.next()));
    const hosts = new Set(
      Array.from(
        { length: wanted },
        () => popularity[Math.floor(count * random.next() * (0.6 + 0.4 * random.next()) * 1.25) % count],
      ),
    );
    const reach = [...hosts].reduce((bits, host) => bits | (1 << neighborhoodOf(host)), 0);
    const candidates = index === 0 ? [] : [random.below(index), random.below(index)];
    const service: Service = {
      index,
      name: `${ROLES[index % ROLES.length]}-${1 + Math.floor(index / ROLES.length)}`,
      spread: Math.ceil(new Set([...hosts].map(locationOf)).size / 2),
      dependsOn: [...new Set(candidates)].filter((other) => (reaches[other] & reach) === reach),
    };
    services.push(service);
    reaches.push(reach);
    const scale = 100 + 2400 * random.next() * random.next();
    const usual = RESOURCES.map(() => scale * (0.25 + 1.5 * random.next()));
    for (const [replica, host] of [...hosts].entries()) {
      const needs = usual.map((need) => Math.round(need * (0.7 + 0.6 * random.next())));
      for (const [at, need] of needs.entries()) used[host][at] += need;
      placements.push({ name: `${service.name}/${replica + 1}`, service, needs, host });
    }
  }

  const means = RESOURCES.map((_, at) => used.reduce((sum, amounts) => sum + amounts[at], 0) / count);
  const machines = used.map((amounts, index): Machine => {
    const grade = random.pick([1.2, 1.5, 1.8]);
    const capacities = amounts.map((amount, at) => 500 * Math.ceil(Math.max(1.03 * amount, grade * means[at]) / 500));
    const moveCosts = new Uint8Array(count);
    for (let to = 0; to < count; to++) moveCosts[to] = to === index ? 0 : locationOf(to) === locationOf(index) ? 1 : 2;
    return {
      index,
      name: `host-${String(index + 1).padStart(String(count).length, "0")}`,
      neighborhood: neighborhoodOf(index),
      location: locationOf(index),
      capacities,
      safetyCapacities: capacities.map((capacity) => Math.round(0.68 * capacity)),
      moveCosts,
    };
  });
  const processes = placements.map(
    ({ name, service, needs, host }): Process => ({
      name,
      service,
      needs,
      moveCost: 1,
      initial: machines[host],
      machine: machines[host],
    }),
  );
  return {
    name: `Generated cluster of ${size} processes`,
    resources: RESOURCES,
    machines,
    services,
    processes,
    balances: [{ first: 0, second: 1, ratio: 1, weight: 1 }],
    moveWeights: { process: 1, service: 10, machine: 100 },
  };
}
