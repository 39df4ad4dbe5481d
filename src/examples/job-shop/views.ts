import { timeline } from "../../planner/index.ts";
import type { Presentation } from "../../planner/views/view.ts";
import { dateInWords, gapsIn, merged, type Span, WEEK } from "../shared/working-week.ts";
import { Outcome } from "./outcome.ts";
import type { Machine, Operation, Order, Workshop } from "./tables.ts";
import { lengthInWords } from "./works.ts";

export const presentation: Presentation<Workshop> = {
  about: [
    "Each order is a series of operations. An operation runs on one of the machines that can do it, and a machine does one at a time. Work pauses while its machine is closed, and a change of product may take time.",
    "The aim is to have orders done when they are due, to finish early and to change over little. Costs are counted in minutes.",
  ],
  credits:
    "The sample workshops are generated. The catalogue has the instances of Fisher and Thompson, Lawrence, Adams, Balas and Zawack, Taillard, Demirkol, Mehta and Uzsoy, Boveroux, Ernst and Louveaux, Brandimarte, Dauzère-Pérès and Paulli, Barnes, and Behnke and Geiger, as ScheduleOpt collects them. Their unit of time is taken as a minute.",
  costName: "Cost",
  views(plan) {
    const outcome = new Outcome(plan);
    const lateness = (order: Order): string | false =>
      outcome.lateBy(order) > 0 && `${lengthInWords(outcome.lateBy(order))} late`;
    const bars = {
      of: "operations",
      start: "start",
      end: (operation: Operation) => outcome.jobs.get(operation)?.span[1],
      time: plan.start,
      details: ({ name, machine, order }: Operation) => [
        [name, machine?.name].filter(Boolean).join(" on "),
        order.product && `${order.quantity} × ${order.product}`,
        order.due && `Due ${dateInWords(order.due.replace("T00:00", ""))}`,
      ],
      late: (operation: Operation) =>
        outcome.jobs.get(operation)?.span[1] === outcome.finishOf(operation.order) && lateness(operation.order),
    } as const;
    const [first, last] = [-4 * WEEK, outcome.last + 4 * WEEK];
    const opening = merged([...outcome.closings.values()].flatMap((closed) => gapsIn(closed, first, last)));
    const shut: Span[] = gapsIn(opening, first, last);
    const share = (machine: Machine): string | undefined => {
      const { open, busy, changing } = outcome.useOf(machine);
      return outcome.jobs.size > 0 && open > 0
        ? `${Math.round((100 * (busy + changing)) / open)}% busy`
        : machine.group;
    };
    return [
      timeline({
        ...bars,
        rows: "machines",
        row: "machine",
        label: "order.name",
        color: "order",
        note: share,
        closed: (machine) => outcome.closings.get(machine),
        parts: (machine) => [
          ...(outcome.queues.get(machine) ?? []).flatMap(({ changeover }) =>
            changeover ? [{ from: changeover.span[0], to: changeover.span[1], name: "Changeover" }] : [],
          ),
          ...outcome.stopsOf(machine).map((stop) => {
            const [from, to] = outcome.spanOf(stop);
            return { from, to, name: stop.reason ? `Stop: ${stop.reason}` : "Stop", look: "alert" as const };
          }),
        ],
      }),
      timeline({
        ...bars,
        rows: "orders",
        row: "order",
        label: ({ machine }: Operation) => machine?.name,
        color: ({ machine }: Operation) => machine?.group ?? machine,
        note: (order) => lateness(order) || order.product,
        due: outcome.dueOf,
        closed: () => shut,
      }),
    ];
  },
};
