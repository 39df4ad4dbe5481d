import { type Entities, hard, type ModelBuilder, soft } from "../../engine/index.ts";
import type { Cloud, Process, Resources } from "./problem.ts";

export function addRules(
  model: ModelBuilder<Cloud>,
  processes: Entities<Required<Process>, unknown, Process>,
  prices: Resources,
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
    loads.penalize(hard(1, { price: prices.cpu }), ({ computer, cpu }) => Math.max(0, cpu - computer.cpu)),
  );

  model.rule(
    "memory-capacity",
    "A computer has the memory that its processes need.",
    loads.penalize(hard(1, { price: prices.memory }), ({ computer, memory }) => Math.max(0, memory - computer.memory)),
  );

  model.rule(
    "network-capacity",
    "A computer has the bandwidth that its processes need.",
    loads.penalize(hard(1, { price: prices.network }), ({ computer, network }) =>
      Math.max(0, network - computer.network),
    ),
  );

  model.rule(
    "computer-cost",
    "A computer costs money as soon as it hosts anything.",
    loads.penalize(soft(), "computer.cost"),
  );
}
