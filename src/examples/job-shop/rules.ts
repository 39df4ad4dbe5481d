import { type ModelBuilder, type Schedule, soft } from "../../engine/index.ts";
import type { RuleSentence } from "../../planner/index.ts";
import { dateInWords } from "../shared/working-week.ts";
import type { Operation, Order, Workshop } from "./tables.ts";
import { lengthInWords, type Works } from "./works.ts";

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

/**
 * The schedule brings the musts. Costs are in minutes: one of lateness counts threefold, and being late at all as much
 * as a shift.
 */
export function addRules(
  model: ModelBuilder<Workshop>,
  { tasks, changeovers, earliestEnd }: Schedule<Operation>,
  shop: Workshop,
  works: Works,
): void {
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
