import { type ModelBuilder, soft } from "../../engine/index.ts";
import type { RuleSentence } from "../../planner/index.ts";
import { dateInWords } from "../shared/working-week.ts";
import type { Operation, Order, Workshop } from "./tables.ts";
import { lengthInWords, Works } from "./works.ts";

export const rules: Record<string, RuleSentence> = {
  precedence: { says: "An operation waits for the steps before it.", is: "must", may: ["must"] },
  "machine-overlap": { says: "A machine does one operation at a time.", is: "must", may: ["must"] },
  release: { says: "Nothing starts before its order's release, or before now.", is: "must", may: ["must"] },
  calendar: { says: "Work keeps to the opening hours and the stops.", is: "must", may: ["must"] },
  changeover: { says: "A machine has the time to change over.", is: "must", may: ["must"] },
  lateness: { says: "Orders are done when they are due.", is: "prefer" },
  "late-orders": { says: "As few orders as possible are late at all.", is: "prefer", may: ["prefer", "off"] },
  makespan: { says: "The last order is done as early as possible.", is: "prefer", may: ["prefer", "off"] },
  "changeover-time": { says: "Little time goes on changeovers.", is: "prefer", may: ["prefer", "off"] },
};

/** Costs are in minutes. One of lateness counts threefold, and being late at all as much as a shift. */
export function model(model: ModelBuilder<Workshop>, shop: Workshop): void {
  const works = new Works(shop);
  const hasClosings = shop.stops.length > 0 || shop.machines.some(({ hours }) => hours);
  const { tasks, changeovers, earliestEnd } = model.schedule<"operations", unknown, unknown, Operation>("operations", {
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

  const dues = new Map(shop.orders.map((order) => [order, works.dueOf(order) ?? Number.POSITIVE_INFINITY]));
  const lateBy = (order: Order, finish: number): number => Math.max(0, finish - (dues.get(order) ?? finish));
  const orders = model.each(tasks).groupBy("order").max("finish", "end");
  const onOrders = (rule: string, weight: number, amount: (late: number) => number): void => {
    const cost = (order: Order, finish: number): number => order.priority * amount(lateBy(order, finish));
    model.rule(
      rule,
      orders
        .penalize(soft(weight), ({ order, finish }) => cost(order, finish))
        .explain(({ order, finish }) => `${order.name} is ${lengthInWords(lateBy(order, finish))} late.`),
    );
    model.lowerBound(rule, () =>
      [...works.routings].reduce((sum, [order, own]) => sum + cost(order, earliestEnd(own)), 0),
    );
  };
  onOrders("lateness", 3, (late) => late);
  onOrders("late-orders", 480, (late) => Math.min(1, late));

  model.rule(
    "makespan",
    model
      .each(tasks)
      .groupBy()
      .max("last", "end")
      .penalize(soft(), "last")
      .explain(({ last }) => `The last operation ends on ${dateInWords(works.local(last))}.`),
  );
  if (shop.changeovers.length === 0) return;
  model.rule(
    "changeover-time",
    changeovers
      .penalize(soft(), "time")
      .explain(
        ({ before, after, time }) =>
          `${after.machine.name} takes ${lengthInWords(time)} to change over from ${before.order.name} to ${after.order.name}.`,
      )
      .involving(({ before, after }) => [before, after]),
  );
}
