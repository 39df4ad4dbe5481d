import type { ModelBuilder } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import { tallied, total } from "../shared/sums.ts";
import type { Cluster, Service } from "./problem.ts";

export function addShortfalls(
  model: ModelBuilder<Cluster>,
  { resources, machines, services, processes }: Cluster,
): void {
  const sizesByService = (): Map<Service, number> => new Map(tallied(processes.map(({ service }) => service)));
  const counted = (count: number): string => plural(count, "process", "processes");

  model.shortfall("capacity", () => {
    for (const [at, { name }] of resources.entries()) {
      const needed = total(processes, ({ needs }) => needs[at]);
      const offered = total(machines, ({ capacities }) => capacities[at]);
      if (needed > offered)
        return `The processes need ${figure(needed)} of ${name}, and all machines have ${figure(offered)}.`;
    }
    const giant = processes.find(({ needs, initial }) => {
      const fits = ({ capacities }: typeof initial): boolean => needs.every((need, at) => need <= capacities[at]);
      return !fits(initial) && !machines.some(fits);
    });
    return giant && `${giant.name} fits on no machine, even alone.`;
  });
  model.shortfall("conflict", () => {
    const crowd = [...sizesByService()].find(([, size]) => size > machines.length);
    return (
      crowd && `${crowd[0].name} has ${counted(crowd[1])} to keep apart, on ${plural(machines.length, "machine")}.`
    );
  });
  model.shortfall("spread", () => {
    const sizes = sizesByService();
    const locations = new Set(machines.map(({ location }) => location)).size;
    for (const service of services) {
      const [needs, size] = [
        `${service.name} must run in ${plural(service.spread, "location")}`,
        sizes.get(service) ?? 0,
      ];
      if (service.spread > locations) return `${needs}, and the machines are in ${locations}.`;
      if (service.spread > size) return `${needs}, and has ${counted(size)}.`;
    }
    return undefined;
  });
  model.shortfall("dependency", () => {
    const sizes = sizesByService();
    for (const service of sizes.keys()) {
      const absent = service.dependsOn.find((needed) => !sizes.has(services[needed]));
      if (absent !== undefined) return `${service.name} depends on ${services[absent].name}, which has no process.`;
    }
    return undefined;
  });
}
