import { type Entities, hard, type ModelBuilder, same, soft, type Variable } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import { imbalance, mostMovedIn, overuse, transientOveruse } from "./labels.ts";
import type { Cluster, Process } from "./problem.ts";

export function addRules(
  model: ModelBuilder<Cluster>,
  cluster: Cluster,
  processes: Entities<Required<Process>, { readonly machine: Variable }, Process>,
): void {
  const { resources, services, balances, moveWeights } = cluster;
  const mostMoved = (): Process[] => mostMovedIn(cluster, processes.variables.machine.values);
  const running = model.each(processes);
  const moved = running.filter(({ machine, initial }) => machine !== initial);
  const machines = running.groupBy("machine").includingEmpty().sumEach("used", "needs", resources.length);
  const leftBehind = moved.groupBy("initial").sumEach("held", "needs", resources.length);

  model.rule(
    "capacity",
    "A machine has enough of every resource.",
    machines
      .penalize(hard(), ({ machine, used }) =>
        resources.reduce((sum, _, at) => sum + Math.max(0, used[at] - machine.capacities[at]), 0),
      )
      .explain(({ machine, used }) => overuse(resources, machine, used, "capacities")),
  );

  model.rule(
    "transient-usage",
    "A moved process also keeps its transient resources on its initial machine.",
    machines
      .join(leftBehind, same("machine", "initial"))
      .penalize(hard(), ({ left, right }) =>
        resources.reduce((sum, { transient }, at) => {
          const free = Math.max(0, left.machine.capacities[at] - left.used[at]);
          return transient ? sum + Math.max(0, right.held[at] - free) : sum;
        }, 0),
      )
      .explain(({ left, right }) => transientOveruse(resources, left.machine, left.used, right.held)),
  );

  model.rule(
    "conflict",
    "The processes of a service run on different machines.",
    running
      .uniquePairs(same("service"), same("machine"))
      .penalize(hard())
      .explain(
        ({ left, right }) =>
          `${left.name} and ${right.name}, both of ${left.service.name}, run on ${left.machine.name}.`,
      )
      .involving(({ left, right }) => [left, right, left.service, left.machine]),
  );

  model.rule(
    "spread",
    "A service runs in enough locations.",
    running
      .groupBy("service")
      .includingEmpty({ service: services })
      .countDistinct("locations", "machine.location")
      .penalize(hard(), ({ service, locations }) => Math.max(0, service.spread - locations))
      .explain(
        ({ service, locations }) =>
          `${service.name} runs in ${plural(locations, "location")}, and needs ${service.spread}.`,
      ),
  );

  const crews = running.groupBy("service", "machine.neighborhood").count();
  // Without the count, a group changes only when a service enters a neighborhood or leaves it.
  const presences = crews.groupBy("service", "neighborhood");
  const dependencies = services.flatMap((service) =>
    service.dependsOn.map((at) => ({ service, needed: services[at] })),
  );

  model.rule(
    "dependency",
    "Each service that a process depends on runs in its neighborhood.",
    presences
      .join(model.each(dependencies), same("service"))
      .ifNotExists(presences, same("right.needed", "service"), same("left.neighborhood", "neighborhood"))
      .join(crews, same("left.service", "service"), same("left.neighborhood", "neighborhood"))
      .penalize(hard(), "right.count")
      .explain(
        ({ left, right }) =>
          `${right.service.name} has ${plural(right.count, "process", "processes")} in neighborhood ${right.neighborhood}, but depends on ${left.right.needed.name}, which has none there.`,
      ),
  );

  model.rule(
    "load",
    "A machine stays within its safety capacities.",
    machines
      .penalize(soft(), ({ machine, used }) =>
        resources.reduce(
          (sum, { loadWeight }, at) => sum + loadWeight * Math.max(0, used[at] - machine.safetyCapacities[at]),
          0,
        ),
      )
      .explain(({ machine, used }) => overuse(resources, machine, used, "safetyCapacities")),
  );

  model.rule(
    "balance",
    "What is free of one resource comes with enough of another to be of use.",
    machines
      .penalize(soft(), ({ machine: { capacities }, used }) =>
        balances.reduce((sum, { first, second, ratio, weight }) => {
          const lacking = ratio * (capacities[first] - used[first]) - (capacities[second] - used[second]);
          return sum + weight * Math.max(0, lacking);
        }, 0),
      )
      .explain(({ machine, used }) => imbalance(resources, balances, machine, used)),
  );

  model.rule(
    "process-move",
    "A process stays where it is.",
    moved
      .penalize(soft(moveWeights.process), "moveCost")
      .explain(({ name, initial, machine }) => `${name} moves from ${initial.name} to ${machine.name}.`),
  );

  model.rule(
    "service-move",
    "No service has many of its processes moved.",
    moved
      .groupBy("service")
      .count()
      .groupBy()
      .max("most", "count")
      .penalize(soft(moveWeights.service), "most")
      .explain(
        ({ most }) =>
          `${mostMoved()[0].service.name} has ${plural(most, "process", "processes")} moved, the most of any service.`,
      )
      .involving(() => [mostMoved()[0].service, ...mostMoved()]),
  );

  model.rule(
    "machine-move",
    "A process moves to a machine that is cheap to reach.",
    running
      .penalize(soft(moveWeights.machine), ({ initial, machine }) => initial.moveCosts[machine.index])
      .explain(
        ({ name, initial, machine }, cost) =>
          `${name} goes from ${initial.name} to ${machine.name}, which costs ${figure(cost)}.`,
      ),
  );
}
