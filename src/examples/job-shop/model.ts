import type { ModelBuilder } from "../../engine/index.ts";
import { dateInWords } from "../shared/working-week.ts";
import { addRules } from "./rules.ts";
import type { Operation, Workshop } from "./tables.ts";
import { lengthInWords, Works } from "./works.ts";

export function model(model: ModelBuilder<Workshop>, shop: Workshop): void {
  const works = new Works(shop);
  const hasClosings = shop.stops.length > 0 || shop.machines.some(({ hours }) => hours);
  const schedule = model.schedule<"operations", unknown, unknown, Operation>("operations", {
    machines: (operation) => works.machinesOf(operation),
    duration: (operation, { machine }) => works.minutesOn(operation, machine),
    after: (operation) => works.before(operation).map((task) => ({ task, lag: task.wait })),
    release: ({ order }) => works.releaseOf(order),
    pinned: works.hasStarted,
    calendar: hasClosings ? (operation, { machine }) => works.calendarsOf(operation, machine) : undefined,
    changeover:
      shop.changeovers.length > 0 ? (a, b, machine) => works.changeover(machine, a.order, b.order) : undefined,
    labelTime: (time) => dateInWords(works.local(time)),
    labelDuration: lengthInWords,
  });
  addRules(model, schedule, shop, works);
}
