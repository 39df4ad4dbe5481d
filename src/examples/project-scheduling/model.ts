import type { ModelBuilder } from "../../engine/index.ts";
import type { Strength } from "../../planner/index.ts";
import { dateInWords } from "../shared/working-week.ts";
import { Network } from "./network.ts";
import { addRules, deadlineOf, lengthInWords } from "./rules.ts";
import type { Programme, Resource, Task } from "./tables.ts";

export function model(
  model: ModelBuilder<Programme>,
  programme: Programme,
  strength: (rule: string) => Strength,
): void {
  const network = new Network(programme);
  const { clock } = network;
  const all = [...network.ways.values()].flat();
  const levelled = strength("resource-capacity") === "must";
  const schedule = model.schedule<"tasks", Resource, Resource, Task>("tasks", {
    modes: programme.ways.length > 0 ? (task) => network.ways.get(task)?.map(({ name }) => name) ?? [] : undefined,
    duration: (task, { mode }) => network.way(task, mode).ticks,
    after: (task) => network.before(task),
    release: network.releaseOf,
    deadline: strength("deadline") === "must" ? (task) => deadlineOf(clock, task) : undefined,
    pinned: network.hasStarted,
    needs: levelled ? (task, { mode }) => network.way(task, mode).needs : undefined,
    capacity: (resource) => network.capacityOf(resource),
    spends: all.some(({ spends }) => spends.length > 0)
      ? (task, { mode }) => network.way(task, mode).spends
      : undefined,
    budget: ({ capacity }) => capacity,
    calendar: (task, { mode }) =>
      network.way(task, mode).needs.flatMap(([resource]) => network.calendarOf(resource) ?? []),
    labelTime: (time) => dateInWords(clock.shown(time, "start")),
    labelDuration: (ticks) => lengthInWords(clock, ticks),
  });
  addRules(model, schedule, network, strength);
}
