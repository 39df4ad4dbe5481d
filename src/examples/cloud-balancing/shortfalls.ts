import type { ModelBuilder } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import { largest, tallied, total } from "../shared/sums.ts";
import { RESOURCE_NAMES } from "./labels.ts";
import type { Cloud } from "./problem.ts";

/** For a cloud in which every process needs a computer. */
export function addShortfalls(model: ModelBuilder<Cloud>, { computers, processes, services }: Cloud): void {
  for (const resource of ["cpu", "memory", "network"] as const) {
    const of = (item: Record<typeof resource, number>): number => item[resource];
    const amount = (value: number): string => `${figure(value)} of ${RESOURCE_NAMES[resource]}`;
    model.shortfall(`${resource}-capacity`, () => {
      const [needed, offered, most] = [total(processes, of), total(computers, of), largest(computers, of)];
      if (needed > offered) return `The processes need ${amount(needed)}, and all computers have ${figure(offered)}.`;
      const giant = processes.find((process) => of(process) > most);
      return giant && `${giant.name} needs ${amount(of(giant))}, and no computer has more than ${figure(most)}.`;
    });
  }
  if (!services) return;
  model.shortfall("service-computers", () => {
    const sizes = tallied(processes.flatMap(({ service }) => service ?? []));
    const [service, count] = sizes.find(([, size]) => size > computers.length) ?? [];
    return (
      service &&
      `The service ${service} has ${count} processes to keep apart, on ${plural(computers.length, "computer")}.`
    );
  });
}
