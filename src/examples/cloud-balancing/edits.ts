import { namesOf } from "../../formats/names.ts";
import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { choice, freshName, text, typical, whole } from "../../planner/what-ifs/edit-fields.ts";
import { edit, editOf, subjects, unused, without } from "../shared/define-edit.ts";
import type { Cloud, Computer, Process, Resources } from "./problem.ts";

const COMPUTERS = subjects<Cloud>("computers", "computer", ({ computers }) => namesOf(computers));
const PROCESSES = subjects<Cloud>("processes", "process", ({ processes }) => namesOf(processes));
const NONE = "None";

const resources = (items: readonly Resources[]): Record<keyof Resources, ReturnType<typeof whole>> => ({
  cpu: whole(
    "Processor power",
    typical(items, ({ cpu }) => cpu),
  ),
  memory: whole(
    "Memory",
    typical(items, ({ memory }) => memory),
  ),
  network: whole(
    "Bandwidth",
    typical(items, ({ network }) => network),
  ),
});

const among = (names: readonly (string | undefined)[]): string[] => [...new Set(names.map((name) => name ?? NONE))];

/** Hands a computer's processes to its successor, or to none. */
const rehosted = ({ processes }: Cloud, old: Computer, successor?: Computer): Process[] =>
  processes.map(({ computer, ...process }) => {
    const host = computer === old ? successor : computer;
    return host ? { ...process, computer: host } : process;
  });

export const edits: NaturalEdit<Cloud>[] = [
  editOf(COMPUTERS, {
    name: "computer-fails",
    title: "A computer fails",
    change: (cloud, index) => ({
      ...cloud,
      computers: without(cloud.computers, index, "computer"),
      processes: rehosted(cloud, cloud.computers[index]),
    }),
  }),
  edit({
    name: "process-arrives",
    title: "A process arrives",
    form: (cloud: Cloud) => ({
      name: text("Name", freshName("Process", PROCESSES.names(cloud))),
      ...resources(cloud.processes),
      service: choice("Service", among([NONE, ...cloud.processes.map(({ service }) => service)])),
    }),
    change(cloud, { service, ...process }) {
      unused("process", process.name, PROCESSES.names(cloud));
      return { ...cloud, processes: [...cloud.processes, { ...process, ...(service !== NONE && { service }) }] };
    },
  }),
  editOf(PROCESSES, {
    name: "process-ends",
    title: "A process ends",
    change: (cloud, index) => ({ ...cloud, processes: without(cloud.processes, index, "process") }),
  }),
  editOf(PROCESSES, {
    name: "process-changes",
    title: "A process's needs change",
    form: ({ processes }, index) => resources([processes[index]]),
    change: (cloud, index, needs) => ({
      ...cloud,
      processes: cloud.processes.with(index, { ...cloud.processes[index], ...needs }),
    }),
  }),
  edit({
    name: "computer-arrives",
    title: "A computer is bought",
    form: (cloud: Cloud) => ({
      name: text("Name", freshName("Computer", COMPUTERS.names(cloud))),
      ...resources(cloud.computers),
      cost: whole(
        "Cost",
        typical(cloud.computers, ({ cost }) => cost),
      ),
      building: choice("Building", among(cloud.computers.map(({ building }) => building))),
    }),
    change(cloud, { building, ...computer }) {
      unused("computer", computer.name, COMPUTERS.names(cloud));
      return { ...cloud, computers: [...cloud.computers, { ...computer, ...(building !== NONE && { building }) }] };
    },
  }),
  editOf(COMPUTERS, {
    name: "computer-changes",
    title: "A computer is refitted",
    form: ({ computers }, index) => ({ ...resources([computers[index]]), cost: whole("Cost", computers[index].cost) }),
    change(cloud, index, parts) {
      const old = cloud.computers[index];
      const refitted = { ...old, ...parts };
      return { ...cloud, computers: cloud.computers.with(index, refitted), processes: rehosted(cloud, old, refitted) };
    },
  }),
];
