import { InputError } from "../../../formats/input-error.ts";
import type { Json } from "../../../formats/json.ts";
import { LIMITS } from "../../../formats/limits.ts";
import { figure, plural } from "../../../formats/message-text.ts";
import { Names } from "../../../formats/names.ts";
import { Scanner } from "../../../formats/scanner.ts";
import { narrowed } from "../build.ts";
import type { Cluster, Machine, Process, Resource, Service } from "../problem.ts";

export function toJson(cluster: Cluster): Record<string, unknown> {
  const { name, resources, machines, services, processes, balances, moveWeights } = cluster;
  return {
    name,
    resources,
    machines: machines.map(({ name, neighborhood, location, capacities, safetyCapacities, moveCosts }) => ({
      name,
      neighborhood,
      location,
      capacities,
      safetyCapacities,
      // As a list, the costs of 5,000 machines would take 200 MB.
      moveCosts: moveCosts.join(" "),
    })),
    services: services.map(({ name, spread, dependsOn }) => ({
      name,
      spread,
      dependsOn: dependsOn.map((index) => services[index].name),
    })),
    processes: processes.map(({ name, service, needs, moveCost, initial, machine }) => ({
      name,
      service: service.name,
      needs,
      moveCost,
      initial: initial.name,
      machine: machine === initial ? undefined : machine?.name,
    })),
    balances: balances.map((rule) => ({
      ...rule,
      first: resources[rule.first].name,
      second: resources[rule.second].name,
    })),
    moveWeights,
  };
}

export function fromJson(json: Json): Cluster {
  const fields = json.fields("name", "resources", "machines", "services", "processes", "balances", "moveWeights");
  const resourceNumbers = new Names<number>("resource");
  const resources = fields.resources.list(1, LIMITS.resources).map((item, index): Resource => {
    const { name, transient, loadWeight } = item.fields("name", "transient", "loadWeight");
    resourceNumbers.add(name, index);
    return { name: name.name(), transient: transient.boolean(), loadWeight: loadWeight.integer() };
  });
  const perResource = (list: Json): number[] =>
    list.list(resources.length, resources.length).map((amount) => amount.integer());

  const machines = new Names<Machine>("machine");
  const machineItems = fields.machines.list(1, LIMITS.matrixRows);
  for (const [index, item] of machineItems.entries()) {
    const machine = item.fields("name", "neighborhood", "location", "capacities", "safetyCapacities", "moveCosts");
    machines.add(machine.name, {
      index,
      name: machine.name.name(),
      neighborhood: machine.neighborhood.integer(),
      location: machine.location.integer(),
      capacities: perResource(machine.capacities),
      safetyCapacities: perResource(machine.safetyCapacities),
      moveCosts: narrowed(readMoveCosts(machine.moveCosts, machineItems.length)),
    });
  }

  const serviceNumbers = new Names<number>("service");
  const serviceItems = fields.services.list().map((item) => item.fields("name", "spread", "dependsOn"));
  for (const [index, { name }] of serviceItems.entries()) serviceNumbers.add(name, index);
  const services = serviceItems.map(
    ({ name, spread, dependsOn }, index): Service => ({
      index,
      name: name.name(),
      spread: spread.count(),
      dependsOn: [...new Set(dependsOn.optional?.list().map((other) => serviceNumbers.find(other)))],
    }),
  );

  const processes = new Names<Process>("process");
  for (const item of fields.processes.list()) {
    const process = item.fields("name", "service", "needs", "moveCost", "initial", "machine");
    processes.add(process.name, {
      name: process.name.name(),
      service: services[serviceNumbers.find(process.service)],
      needs: perResource(process.needs),
      moveCost: process.moveCost.integer(),
      initial: machines.find(process.initial),
      machine: machines.find(process.machine.optional ?? process.initial),
    });
  }

  const balances = (fields.balances.optional?.list() ?? []).map((item) => {
    const { first, second, ratio, weight } = item.fields("first", "second", "ratio", "weight");
    return {
      first: resourceNumbers.find(first),
      second: resourceNumbers.find(second),
      ratio: ratio.integer(),
      weight: weight.integer(),
    };
  });
  const { process, service, machine } = fields.moveWeights.fields("process", "service", "machine");
  return {
    name: fields.name.text(),
    resources,
    machines: machines.items,
    services,
    processes: processes.items,
    balances,
    moveWeights: { process: process.integer(), service: service.integer(), machine: machine.integer() },
  };
}

function readMoveCosts(json: Json, machines: number): Uint32Array {
  const words = new Scanner({ name: "", text: json.text() });
  try {
    const costs = words.integers(machines, () => "a cost");
    if (words.done) return costs;
  } catch (error) {
    // The scanner knows neither the field nor its line.
    if (!(error instanceof InputError)) throw error;
  }
  throw json.mismatch(
    `${plural(machines, "whole number")} from 0 to ${figure(LIMITS.machineMoveCost)} between spaces, one for each machine`,
  );
}
