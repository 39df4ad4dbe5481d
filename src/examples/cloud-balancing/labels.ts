import { figure } from "../../formats/message-text.ts";
import type { Computer, Resources } from "./problem.ts";

export const RESOURCE_NAMES = { cpu: "processor power", memory: "memory", network: "bandwidth" } as const;

export const overload =
  (resource: keyof Resources) =>
  (load: Resources & { readonly computer: Computer }): string =>
    `${load.computer.name} has ${figure(load.computer[resource])} of ${RESOURCE_NAMES[resource]}, ` +
    `and its processes need ${figure(load[resource])}.`;
