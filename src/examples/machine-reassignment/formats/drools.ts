import type { DatasetObject, DatasetTable } from "../../../formats/dataset.ts";
import { LIMITS } from "../../../formats/limits.ts";
import type { DroolsMapping } from "../../../planner/drools-mapping.ts";
import { narrowed } from "../build.ts";
import type { Balance, Cluster, Machine, Process, Resource, Service } from "../problem.ts";

export const drools: DroolsMapping<Cluster> = {
  read,
  jsonFields: {
    classes: {
      machine: ["originalMachine", "machineMoveCostMap"],
      resource: ["originResource", "targetResource"],
      service: ["toDependencyServiceList", "fromDependencyServiceList"],
    },
  },
  entityClass: "MrProcessAssignment",
  variables: { machine: "machine" },
  scoreDrl: "machinereassignment/solver/machineReassignmentScoreRules.drl",
  initializer: "The search starts from the given assignment.",
};

const LISTS = [
  ...["resource", "neighborhood", "location", "machine", "machineCapacity"],
  ...["service", "process", "balancePenalty", "processAssignment"],
];
const WEIGHTS = ["processMoveCostWeight", "serviceMoveCostWeight", "machineMoveCostWeight"];

function read(root: DatasetObject, name: string): Cluster {
  root.only("globalPenaltyInfo", ...LISTS.map((list) => `${list}List`), "score");
  const resources = root.table("resourceList", readResource, 1, LIMITS.resources);
  const machines = readMachines(root, resources);
  const listed = root.table("serviceList", (service) => service, 1);
  const services = root.table(
    "serviceList",
    (service, index): Service => ({
      index,
      name: `Service ${index}`,
      spread: service
        .only("toDependencyServiceList", "fromDependencyServiceList", "locationSpread")
        .value("locationSpread")
        .count(),
      dependsOn: [...new Set(service.list("toDependencyServiceList").map((other) => listed.positionOf(other)))],
    }),
  );

  const facts = root.table(
    "processList",
    (process) => process.only("service", "moveCost", "processRequirementList"),
    1,
  );
  const assignments = facts.owners(root.list("processAssignmentList", facts.size, facts.size), "process");
  const processes = facts.items.map((process, index): Process => {
    const assignment = assignments[index]?.only("process", "originalMachine", "machine");
    if (!assignment) throw process.error("This process has no item in <processAssignmentList>.");
    const initial = machines.at(assignment, "originalMachine");
    return {
      name: `Process ${index}`,
      service: services.at(process, "service"),
      needs: byResource(process, "processRequirementList", resources).map((need) =>
        need.only("process", "resource", "usage").value("usage").integer(),
      ),
      moveCost: process.value("moveCost").integer(),
      initial,
      machine: machines.optionalAt(assignment, "machine") ?? initial,
    };
  });

  const balances = root.list("balancePenaltyList").map(
    (rule): Balance => ({
      first: resources.positionOf(
        rule.only("originResource", "targetResource", "multiplicand", "weight").object("originResource"),
      ),
      second: resources.positionOf(rule.object("targetResource")),
      ratio: rule.value("multiplicand").integer(),
      weight: rule.value("weight").integer(),
    }),
  );
  const weights = root.object("globalPenaltyInfo").only(...WEIGHTS);
  const [process, service, machine] = WEIGHTS.map((field) => weights.value(field).integer());
  return {
    name,
    resources: resources.items,
    machines: machines.items,
    services: services.items,
    processes,
    balances,
    moveWeights: { process, service, machine },
  };
}

function readResource(resource: DatasetObject, index: number): Resource {
  resource.only("index", "transientlyConsumed", "loadCostWeight");
  return {
    name: `Resource ${index}`,
    transient: resource.flag("transientlyConsumed"),
    loadWeight: resource.value("loadCostWeight").integer(),
  };
}

function readMachines(root: DatasetObject, resources: DatasetTable<Resource>): DatasetTable<Machine> {
  const idOf = (place: DatasetObject): number => place.only().value("id").integer();
  const [neighborhoods, locations] = ["neighborhoodList", "locationList"].map((field) => root.table(field, idOf, 1));
  const listed = root.table("machineList", (machine) => machine, 1, LIMITS.matrixRows);
  return root.table("machineList", (machine, index): Machine => {
    machine.only("neighborhood", "location", "machineCapacityList", "machineMoveCostMap");
    const limits = byResource(machine, "machineCapacityList", resources);
    for (const limit of limits) limit.only("machine", "resource", "maximumCapacity", "safetyCapacity");
    return {
      index,
      name: `Machine ${index}`,
      neighborhood: neighborhoods.at(machine, "neighborhood"),
      location: locations.at(machine, "location"),
      capacities: limits.map((limit) => limit.value("maximumCapacity").integer()),
      safetyCapacities: limits.map((limit) => limit.value("safetyCapacity").integer()),
      moveCosts: narrowed(
        Uint32Array.from(machine.numbersFor("machineMoveCostMap", listed), (cost) =>
          cost.integer(0, LIMITS.machineMoveCost),
        ),
      ),
    };
  });
}

/** A list with one item for each resource, in the resources' order. */
function byResource(owner: DatasetObject, field: string, resources: DatasetTable<Resource>): readonly DatasetObject[] {
  const slots = resources.slots<DatasetObject>();
  for (const item of owner.list(field, resources.size, resources.size)) slots.fill(item.object("resource"), item);
  return slots.values as DatasetObject[];
}
