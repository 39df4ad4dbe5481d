import { InputError } from "../../formats/input-error.ts";
import { namesOf } from "../../formats/names.ts";
import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { choice, freshName, text, toggle, whole } from "../../planner/what-ifs/edit-fields.ts";
import { editOf, subjects, unused, without } from "../shared/define-edit.ts";
import type { Cluster, Machine } from "./problem.ts";

const MACHINES = subjects<Cluster>("machines", "machine", ({ machines }) => namesOf(machines));
const PROCESSES = subjects<Cluster>("processes", "process", ({ processes }) => namesOf(processes));

type ByResource<Answer> = Record<`resource${number}`, Answer>;

const amountFields = ({ resources }: Cluster, amounts: readonly number[]): ByResource<ReturnType<typeof whole>> =>
  Object.fromEntries(resources.map(({ name }, at) => [`resource${at}`, whole(name, amounts[at])]));

const amountsOf = ({ resources }: Cluster, answers: ByResource<number>): number[] =>
  resources.map((_, at) => answers[`resource${at}`]);

/** Safety capacities keep their share. */
function withCapacities(cluster: Cluster, index: number, capacities: readonly number[]): Cluster {
  const old = cluster.machines[index];
  const safetyCapacities = capacities.map((capacity, at) =>
    old.capacities[at] === 0 ? capacity : Math.floor(capacity * (old.safetyCapacities[at] / old.capacities[at])),
  );
  const machines = cluster.machines.with(index, { ...old, capacities, safetyCapacities });
  const now = (machine: Machine): Machine => machines[machine.index];
  const processes = cluster.processes.map((process) => ({
    ...process,
    initial: now(process.initial),
    machine: process.machine && now(process.machine),
  }));
  return { ...cluster, machines, processes };
}

export const edits: NaturalEdit<Cluster>[] = [
  editOf(MACHINES, {
    name: "machine-drained",
    title: "A machine must be emptied",
    change(cluster, index) {
      const { resources, machines } = cluster;
      if (resources.every(({ transient }) => transient)) {
        throw new InputError("All resources are transient, so a process that moves frees nothing on its machine.");
      }
      // What is transient stays in use there while the processes are copied away.
      return withCapacities(
        cluster,
        index,
        resources.map(({ transient }, at) => (transient ? machines[index].capacities[at] : 0)),
      );
    },
  }),
  editOf(MACHINES, {
    name: "machine-changes",
    title: "A machine is refitted",
    form: (cluster, index) => amountFields(cluster, cluster.machines[index].capacities),
    change: (cluster, index, answers) => withCapacities(cluster, index, amountsOf(cluster, answers)),
  }),
  editOf(PROCESSES, {
    name: "replica-starts",
    title: "A process gets a replica",
    form({ machines, processes }, index) {
      const { service } = processes[index];
      const taken = new Set(
        processes.flatMap((peer) => (peer.service === service ? [peer.initial, peer.machine] : [])),
      );
      return {
        name: text("Name", freshName("Process", namesOf(processes))),
        machine: choice("It starts on", namesOf(machines), machines.find((machine) => !taken.has(machine))?.name),
      };
    },
    change(cluster, index, answers) {
      const name = unused("process", answers.name, PROCESSES.names(cluster));
      const machine = cluster.machines[namesOf(cluster.machines).indexOf(answers.machine)];
      return {
        ...cluster,
        processes: [...cluster.processes, { ...cluster.processes[index], name, initial: machine, machine }],
      };
    },
  }),
  editOf(PROCESSES, {
    name: "process-changes",
    title: "A process's needs change",
    form: (cluster, index) => amountFields(cluster, cluster.processes[index].needs),
    change: (cluster, index, answers) => ({
      ...cluster,
      processes: cluster.processes.with(index, { ...cluster.processes[index], needs: amountsOf(cluster, answers) }),
    }),
  }),
  editOf(PROCESSES, {
    name: "process-ends",
    title: "A process ends",
    form: () => ({ relax: toggle("Its service needs no more locations than it has processes left", true) }),
    change(cluster, index, { relax }) {
      const left = without(cluster.processes, index, "process");
      const old = cluster.processes[index].service;
      const count = left.filter(({ service }) => service === old).length;
      const service = { ...old, spread: relax ? Math.min(old.spread, count) : old.spread };
      const processes = left.map((process) => (process.service === old ? { ...process, service } : process));
      return { ...cluster, services: cluster.services.with(old.index, service), processes };
    },
  }),
];
