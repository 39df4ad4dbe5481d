import { Json } from "../../../formats/json.ts";
import { Names } from "../../../formats/names.ts";
import { readOneEach } from "../../../formats/scanner.ts";
import { type Source, stemOf } from "../../../formats/source.ts";
import type { Cloud, Computer, Process } from "../problem.ts";

/** Reads OptaPlanner's JSON, with the plan if it is a solved file. */
export function readProblem([source]: readonly Source[]): Cloud {
  const json = Json.parse(source);
  const computers = new Names<Computer>("computer");
  for (const [position, item] of json.field("computerList").list(1).entries()) {
    const id = idOf(item, position, source);
    computers.add(id, {
      name: `Computer ${id.name()}`,
      cpu: item.field("cpuPower").integer(),
      memory: item.field("memory").integer(),
      network: item.field("networkBandwidth").integer(),
      cost: item.field("cost").integer(),
    });
  }
  const processes = new Names<Process>("process");
  for (const [position, item] of json.field("processList").list().entries()) {
    const id = idOf(item, position, source);
    const host = item.field("computer").optional;
    processes.add(id, {
      name: `Process ${id.name()}`,
      cpu: item.field("requiredCpuPower").integer(),
      memory: item.field("requiredMemory").integer(),
      network: item.field("requiredNetworkBandwidth").integer(),
      ...(host && { computer: computers.find(host) }),
    });
  }
  return { name: stemOf(source), computers: computers.items, processes: processes.items };
}

export function readPlan(cloud: Cloud, source: Source): Cloud {
  const processes = readOneEach(
    source,
    cloud.processes,
    ({ name }) => `the computer's position for ${name}`,
    (word, process) => ({ ...process, computer: word.positionIn(cloud.computers) }),
  );
  return { ...cloud, processes };
}

/** An item without an id goes by its position. */
const idOf = (item: Json, position: number, source: Source): Json =>
  item.field("id").optional ?? new Json(position, source, item, "id");
