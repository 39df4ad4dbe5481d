import type { Json } from "../../../formats/json.ts";
import { Names } from "../../../formats/names.ts";
import type { Cloud, Computer, Process, Resources } from "../problem.ts";

export const toJson = ({ name, services, allowUnassigned, computers, processes }: Cloud): Record<string, unknown> => ({
  name,
  services: services || undefined,
  allowUnassigned: allowUnassigned || undefined,
  computers: computers.map((computer) => ({ ...common(computer), cost: computer.cost, building: computer.building })),
  processes: processes.map((process) => ({
    ...common(process),
    service: process.service,
    computer: process.computer?.name,
  })),
});

export function fromJson(json: Json): Cloud {
  const cloud = json.fields("name", "services", "allowUnassigned", "computers", "processes");
  const computers = new Names<Computer>("computer");
  for (const item of cloud.computers.list(1)) {
    const computer = item.fields(...COMMON, "cost", "building");
    const building = computer.building.optional?.name();
    computers.add(computer.name, {
      ...readCommon(computer),
      cost: computer.cost.integer(),
      ...(building && { building }),
    });
  }
  const processes = new Names<Process>("process");
  for (const item of cloud.processes.list()) {
    const process = item.fields(...COMMON, "service", "computer");
    const service = process.service.optional?.name();
    const host = process.computer.optional;
    processes.add(process.name, {
      ...readCommon(process),
      ...(service && { service }),
      ...(host && { computer: computers.find(host) }),
    });
  }
  const services = cloud.services.optional?.boolean();
  return {
    name: cloud.name.text(),
    ...(services && { services }),
    ...(cloud.allowUnassigned.optional?.boolean() && { allowUnassigned: true }),
    computers: computers.items,
    processes: processes.items,
  };
}

const COMMON = ["name", "cpu", "memory", "network"] as const;
type Common = Resources & { readonly name: string };

const common = ({ name, cpu, memory, network }: Common): Common => ({ name, cpu, memory, network });

const readCommon = ({ name, cpu, memory, network }: Record<keyof Common, Json>): Common => ({
  name: name.name(),
  cpu: cpu.integer(),
  memory: memory.integer(),
  network: network.integer(),
});
