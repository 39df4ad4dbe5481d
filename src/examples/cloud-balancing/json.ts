import type { Json } from "../../formats/json.ts";
import { Names } from "../../formats/names.ts";
import type { Cloud, Computer, Process, Resources } from "./problem.ts";

export const toJson = ({ name, computers, processes }: Cloud): Record<string, unknown> => ({
  name,
  computers: computers.map((computer) => ({ ...common(computer), cost: computer.cost })),
  processes: processes.map((process) => ({ ...common(process), computer: process.computer?.name })),
});

export function fromJson(json: Json): Cloud {
  const cloud = json.fields("name", "computers", "processes");
  const computers = new Names<Computer>("computer");
  for (const item of cloud.computers.list(1)) {
    const computer = item.fields(...COMMON, "cost");
    computers.add(computer.name, { ...readCommon(computer), cost: computer.cost.integer() });
  }
  const processes = new Names<Process>("process");
  for (const item of cloud.processes.list(1)) {
    const process = item.fields(...COMMON, "computer");
    const host = process.computer.optional;
    processes.add(process.name, { ...readCommon(process), ...(host && { computer: computers.find(host) }) });
  }
  return { name: cloud.name.text(), computers: computers.items, processes: processes.items };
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
