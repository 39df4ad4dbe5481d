import type { Handout, Summary } from "../../planner/index.ts";
import { nameOf } from "./check.ts";
import { Outcome } from "./outcome.ts";
import type { Workshop } from "./tables.ts";
import { lengthInWords } from "./works.ts";

const hours = (minutes: number): number => Math.round(minutes / 6) / 10;

export function summary(plan: Workshop): Summary {
  const outcome = new Outcome(plan);
  const planned = plan.orders.filter((order) => outcome.finishOf(order) !== undefined);
  const uses = plan.machines.map((machine) => outcome.useOf(machine));
  const late = planned.filter((order) => outcome.lateBy(order) > 0).length;
  const orders = plan.orders
    .toSorted((a, b) => outcome.lateBy(b) - outcome.lateBy(a))
    .map((order) => {
      const [finish, lateBy] = [outcome.finishOf(order), outcome.lateBy(order)];
      return {
        Order: order.name,
        ...(order.product && { Product: order.product }),
        Due: order.due?.replace("T00:00", ""),
        Finish:
          finish === undefined
            ? undefined
            : { value: outcome.local(finish), warning: lateBy > 0 ? `${lengthInWords(lateBy)} late` : undefined },
      };
    });
  const machines = plan.machines.map(({ name }, at) => {
    const { open, busy, changing } = uses[at];
    return {
      Machine: name,
      "Busy, h": hours(busy),
      "Changing over, h": hours(changing),
      "Idle, h": hours(Math.max(0, open - busy - changing)),
    };
  });
  return {
    figures: {
      ...(plan.orders.some(({ due }) => due) && {
        "Orders on time": `${planned.length - late} of ${plan.orders.length}`,
      }),
      "All done": outcome.jobs.size === plan.operations.length ? outcome.local(outcome.last) : undefined,
      ...(plan.changeovers.length > 0 && {
        Changeovers: lengthInWords(uses.reduce((sum, { changing }) => sum + changing, 0)),
      }),
    },
    tables: [
      { title: "Orders", rows: orders },
      { title: "Machines", rows: machines },
    ],
  };
}

/** A work list for each machine. */
export function handouts(plan: Workshop): Handout[] {
  const outcome = new Outcome(plan);
  return [...outcome.queues].map(([machine, queue]) => ({
    id: machine.id,
    name: machine.name,
    zone: plan.zone,
    figures: { Operations: queue.length, "Busy, h": hours(outcome.useOf(machine).busy) },
    duties: queue.map(({ operation, span, changeover }) => {
      const { id, order, name, extra } = operation;
      const [start, end] = span.map(outcome.local);
      const title = [nameOf(operation), name].filter(Boolean).join(" ");
      const cells = {
        Start: start,
        End: end,
        Operation: title,
        ...(order.product && { Product: order.product, Quantity: order.quantity }),
        ...(plan.changeovers.length > 0 && { "Changeover first": changeover && lengthInWords(changeover.minutes) }),
        ...(order.due && { Due: order.due.replace("T00:00", "") }),
        ...order.extra,
        ...extra,
      };
      return { id, title, start, end, place: machine.name, cells };
    }),
  }));
}
