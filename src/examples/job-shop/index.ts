import { dateTime, decimal, definePlanner, one, text, whole } from "../../planner/index.ts";
import { localOf, minuteOf } from "../shared/working-week.ts";
import { check, nameOf } from "./check.ts";
import { handouts, summary } from "./day.ts";
import { readPlan, readProblem, writePlan } from "./formats/benchmark.ts";
import { generate } from "./generate.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";
import { Outcome } from "./outcome.ts";
import { rules } from "./rules.ts";
import { type Operation, plan, settings, tables } from "./tables.ts";
import { presentation } from "./views.ts";
import { Works } from "./works.ts";

export const example = definePlanner({
  ...listing,
  ...presentation,
  tables,
  settings,
  check,
  prepare(shop): { operations: Operation[] } {
    const works = new Works(shop);
    const operations: Operation[] = shop.operations;
    for (const operation of operations)
      if (operation.fixed)
        Object.assign(operation, { start: works.at(operation.fixed), machine: works.machinesOf(operation)[0] });
    return { operations };
  },
  plan: {
    columns: plan,
    write(shop) {
      const { jobs, local } = new Outcome(shop);
      return shop.operations.flatMap((operation: Operation) => {
        const [{ machine }, span] = [operation, jobs.get(operation)?.span];
        return machine && span ? [{ operation, machine, start: local(span[0]), end: local(span[1]) }] : [];
      });
    },
    read(shop, rows, fault) {
      const works = new Works(shop);
      for (const row of rows) {
        const { operation, machine } = row;
        const start = works.at(row.start);
        if (!works.machinesOf(operation).includes(machine))
          fault(row, "machine", `${machine.name} cannot do ${nameOf(operation)}.`);
        else if (Math.abs(start) > 2 ** 28)
          fault(row, "start", `${nameOf(operation)} starts centuries from the plan's start. Check its year.`);
        else if (!operation.fixed) Object.assign(operation, { machine, start });
      }
    },
  },
  model,
  rules,
  summary,
  handouts,
  toleratedMinutes: 10,
  changeWeight: 30,
  measure: ({ orders, operations, machines }) => ({
    orders: orders.length,
    operations: operations.length,
    machines: machines.length,
  }),
  generate,
  formats: { readProblem, readPlan, writePlan, planExtension: "sol" },
  whatIfs: (whatIf) => ({
    breakdown: whatIf({
      title: "A machine breaks down",
      help: "What it is working on pauses until it is repaired.",
      of: "machines",
      form: ({ now, start }) => ({
        from: dateTime().default(now ?? start),
        hours: decimal().range(0.1, 10_000).default(8),
      }),
      apply({ stops }, { from, hours }, machine) {
        const to = localOf(minuteOf(from) + Math.round(hours * 60));
        // Midnight would be read as the end of that day.
        stops.push({
          machines: [machine],
          from,
          to: to.replace("T00:00", "T00:01"),
          reason: "Breakdown",
          avoid: false,
        });
      },
    }),
    "rush-order": whatIf({
      title: "A rush order comes in",
      help: "It gets the operations of an order that is like it.",
      form: ({ now, start, orders }) => ({
        name: text()
          .title("Order")
          .default(`Rush ${orders.filter(({ name }) => name.startsWith("Rush")).length + 1}`),
        like: one("orders").title("Made like"),
        quantity: whole().range(1, 1_000_000).default(orders[0].quantity),
        due: dateTime().default(localOf(minuteOf(now ?? start) + 2 * 1440)),
        priority: whole().range(1, 1000).default(5),
      }),
      apply({ orders, operations }, { like, ...answers }) {
        const order = { ...answers, id: answers.name, product: like.product };
        const copies = operations.filter((operation) => operation.order === like);
        orders.push(order);
        operations.push(
          ...copies.map((copy) => ({ ...copy, order, id: `${order.name} ${copy.step}`, fixed: undefined })),
        );
      },
    }),
    "change-order": {
      title: "An order changes",
      changes: "orders",
      columns: ["quantity", "release", "due", "priority"],
    },
    "cancel-order": { title: "An order is cancelled", removes: "orders" },
    "change-hours": { title: "A machine gets other hours", changes: "machines", columns: ["hours"] },
    "add-machine": { title: "A machine is added", adds: "machines" },
  }),
});
