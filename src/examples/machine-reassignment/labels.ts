import { figure } from "../../formats/message-text.ts";
import { largest, tallied } from "../shared/sums.ts";
import { listOf } from "../shared/text.ts";
import type { Balance, Cluster, Machine, Process, Resource } from "./problem.ts";

type Amounts = ArrayLike<number>;

export function overuse(
  resources: readonly Resource[],
  machine: Machine,
  used: Amounts,
  kind: "capacities" | "safetyCapacities",
): string {
  const limits = machine[kind];
  const over = resources.flatMap(({ name, loadWeight }, at) =>
    used[at] > limits[at] && (kind === "capacities" || loadWeight > 0)
      ? `${name} (${figure(used[at])} of ${figure(limits[at])})`
      : [],
  );
  return `${machine.name} is over its ${kind === "capacities" ? "capacity" : "safety capacity"} in ${listOf(over)}.`;
}

export function transientOveruse(
  resources: readonly Resource[],
  machine: Machine,
  used: Amounts,
  held: Amounts,
): string {
  const over = resources.flatMap(({ name, transient }, at) => {
    const free = Math.max(0, machine.capacities[at] - used[at]);
    return transient && held[at] > free ? `${figure(held[at])} of ${name} with ${figure(free)} free` : [];
  });
  return `The processes that leave ${machine.name} still need ${listOf(over)}.`;
}

export function imbalance(
  resources: readonly Resource[],
  balances: readonly Balance[],
  machine: Machine,
  used: Amounts,
): string {
  const free = (at: number): number => machine.capacities[at] - used[at];
  const parts = balances.flatMap(({ first, second, ratio, weight }) =>
    weight > 0 && ratio * free(first) > free(second)
      ? `${figure(free(first))} of ${resources[first].name} free, which calls for ${figure(ratio * free(first))} of ` +
        `${resources[second].name} but comes with ${figure(free(second))}`
      : [],
  );
  return `${machine.name} has ${parts.join(", and ")}.`;
}

/** The moved processes of the first service that has the most. `machines` is the working plan. */
export function mostMovedIn({ processes }: Cluster, machines: Int32Array): Process[] {
  const moved = processes.filter(({ initial }, at) => machines[at] >= 0 && machines[at] !== initial.index);
  const counts = tallied(moved.map(({ service }) => service));
  const most = largest(counts, ([, count]) => count);
  const [service] = counts.find(([, count]) => count === most) ?? [];
  return moved.filter((process) => process.service === service);
}
