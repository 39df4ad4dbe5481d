import { gapsIn, lengthOf, type Span } from "../shared/working-week.ts";
import type { Machine, Operation, Order, Workshop } from "./tables.ts";
import { Works } from "./works.ts";

/** An operation that has its place, and the changeover that its machine needs first. */
export interface Job {
  readonly operation: Operation;
  readonly span: Span;
  readonly changeover?: { readonly minutes: number; readonly span: Span };
}

/** When work that starts at a time is done, if it pauses whenever its machine is closed. */
export function endAfter(closed: readonly Span[], start: number, minutes: number): number {
  let end = start + minutes;
  for (const [from, to] of minutes > 0 ? closed : []) {
    if (from >= end) break;
    if (to > start) end += to - Math.max(from, start);
  }
  return end;
}

/** A plan, complete or not, by machine and by order. */
export class Outcome extends Works {
  readonly queues = new Map<Machine, Job[]>();
  readonly closings = new Map<Machine, Span[]>();
  readonly jobs = new Map<Operation, Job>();
  readonly last: number;

  constructor(plan: Workshop) {
    super(plan);
    const placed = plan.operations.flatMap((operation) => {
      const { machine, start } = operation;
      return machine && start !== undefined
        ? [{ operation, machine, start, minutes: this.minutesOn(operation, machine) }]
        : [];
    });
    // Closed hours stretch the work, though not beyond this unless a machine is hardly ever open.
    const until = placed.reduce((latest, { start, minutes }) => Math.max(latest, start + 50 * minutes), 0);
    for (const machine of plan.machines) {
      this.queues.set(machine, []);
      this.closings.set(machine, this.closed(machine, until));
    }
    for (const { operation, machine, start, minutes } of placed.sort((a, b) => a.start - b.start)) {
      const [queue = [], closed = []] = [this.queues.get(machine), this.closings.get(machine)];
      const before = queue.findLast(({ span }) => span[1] > span[0]);
      const setup = before && minutes > 0 ? this.changeover(machine, before.operation.order, operation.order) : 0;
      const changeover =
        before && setup > 0
          ? { minutes: setup, span: [before.span[1], endAfter(closed, before.span[1], setup)] as const }
          : undefined;
      const job: Job = { operation, span: [start, endAfter(closed, start, minutes)], changeover };
      queue.push(job);
      this.jobs.set(operation, job);
    }
    this.last = [...this.jobs.values()].reduce((latest, { span }) => Math.max(latest, span[1]), 0);
  }

  /** Undefined until all its operations are planned. */
  finishOf(order: Order): number | undefined {
    const ends = this.routings.get(order)?.map((operation) => this.jobs.get(operation)?.span[1] ?? Number.NaN) ?? [];
    const finish = ends.reduce((latest, end) => Math.max(latest, end), Number.NEGATIVE_INFINITY);
    return Number.isFinite(finish) ? finish : undefined;
  }

  lateBy(order: Order): number {
    return Math.max(0, (this.finishOf(order) ?? 0) - (this.dueOf(order) ?? Number.POSITIVE_INFINITY));
  }

  /** In minutes, from the plan's start to its last end. */
  useOf(machine: Machine): { open: number; busy: number; changing: number } {
    const queue = this.queues.get(machine) ?? [];
    const first = Math.min(0, queue[0]?.span[0] ?? 0);
    return {
      open: lengthOf(gapsIn(this.closings.get(machine) ?? [], first, this.last)),
      busy: queue.reduce((sum, { operation }) => sum + this.minutesOn(operation, machine), 0),
      changing: queue.reduce((sum, { changeover }) => sum + (changeover?.minutes ?? 0), 0),
    };
  }
}
