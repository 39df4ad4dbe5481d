import { type Assigned, type Entities, hard, type ModelBuilder, medium, soft } from "../../engine/index.ts";
import { figure } from "../../formats/message-text.ts";
import { overload } from "./labels.ts";
import type { Cloud, Process } from "./problem.ts";

export function addRules(
  model: ModelBuilder<Cloud>,
  processes: Entities<Assigned<Process, "computer">, unknown, Process>,
): void {
  const loads = model
    .each(processes)
    .groupBy("computer")
    .sum("cpu", "cpu")
    .sum("memory", "memory")
    .sum("network", "network");

  model.rule(
    "cpu-capacity",
    "A computer has the processor power that its processes need.",
    loads.penalize(hard(), ({ computer, cpu }) => Math.max(0, cpu - computer.cpu)).explain(overload("cpu")),
  );

  model.rule(
    "memory-capacity",
    "A computer has the memory that its processes need.",
    loads.penalize(hard(), ({ computer, memory }) => Math.max(0, memory - computer.memory)).explain(overload("memory")),
  );

  model.rule(
    "network-capacity",
    "A computer has the bandwidth that its processes need.",
    loads
      .penalize(hard(), ({ computer, network }) => Math.max(0, network - computer.network))
      .explain(overload("network")),
  );

  model.rule(
    "computer-cost",
    "A computer costs money as soon as it hosts anything.",
    loads
      .penalize(soft(), "computer.cost")
      .explain(({ computer }) => `${computer.name} is in use, and costs ${figure(computer.cost)}.`),
  );
}

// With the services option. A process without a service, or a computer without a building, is in no group.
export function addServiceRules(
  model: ModelBuilder<Cloud>,
  processes: Entities<Assigned<Process, "computer">, unknown, Process>,
): void {
  model.rule(
    "service-computers",
    "A computer can crash, so the processes of a service run on different ones.",
    model
      .each(processes)
      .groupBy("service", "computer")
      .count()
      .penalize(hard(), ({ count }) => count - 1)
      .explain(({ service, computer, count }) => `${computer.name} runs ${count} processes of the service ${service}.`),
  );

  model.rule(
    "service-buildings",
    "A building can burn down, so the processes of a service run in different ones.",
    model
      .each(processes)
      .groupBy("service", "computer.building")
      .count()
      .penalize(soft(200), ({ count }) => count - 1)
      .explain(
        ({ service, building, count }) =>
          `${count} processes of the service ${service} run in one building, ${building}.`,
      ),
  );
}

// With the option allow-unassigned.
export function addUnassignedRule(model: ModelBuilder<Cloud>, processes: Entities<unknown, unknown, Process>): void {
  model.rule(
    "unassigned",
    "Every process runs, as far as the computers allow.",
    model
      .eachIncludingUnassigned(processes)
      .filter(({ computer }) => !computer)
      .penalize(medium())
      .explain(({ name }) => `${name} has no computer.`),
  );
}
