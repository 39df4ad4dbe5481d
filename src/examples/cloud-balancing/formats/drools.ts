import type { DatasetObject } from "../../../formats/dataset.ts";
import { Names } from "../../../formats/names.ts";
import type { DroolsMapping } from "../../../planner/drools-mapping.ts";
import type { Cloud, Computer, Process } from "../problem.ts";

export const drools: DroolsMapping<Cloud> = {
  read,
  entityClass: "CloudProcess",
  variables: { computer: "computer" },
  scoreDrl: "cloudbalancing/solver/cloudBalancingScoreRules.drl",
  moves: {
    CloudComputerChangeMoveFactory: { move: { type: "change" } },
    CloudProcessSwapMoveFactory: { move: { type: "swap" } },
  },
};

function read(root: DatasetObject, name: string): Cloud {
  root.only("computerList", "processList", "score");
  const computers = new Names<Computer>("computer");
  const readComputer = (computer: DatasetObject): Computer =>
    computers.add(computer.only("cpuPower", "memory", "networkBandwidth", "cost").value("id"), {
      name: `Computer ${computer.value("id").name()}`,
      cpu: computer.value("cpuPower").integer(),
      memory: computer.value("memory").integer(),
      network: computer.value("networkBandwidth").integer(),
      cost: computer.value("cost").integer(),
    });
  const hosts = root.table("computerList", readComputer, 1);
  const processes = new Names<Process>("process");
  for (const process of root.list("processList")) {
    process.only("requiredCpuPower", "requiredMemory", "requiredNetworkBandwidth", "computer");
    const computer = hosts.optionalAt(process, "computer");
    processes.add(process.value("id"), {
      name: `Process ${process.value("id").name()}`,
      cpu: process.value("requiredCpuPower").integer(),
      memory: process.value("requiredMemory").integer(),
      network: process.value("requiredNetworkBandwidth").integer(),
      ...(computer && { computer }),
    });
  }
  return { name, computers: computers.items, processes: processes.items };
}
