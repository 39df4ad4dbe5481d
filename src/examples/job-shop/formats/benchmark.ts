import { InputError } from "../../../formats/input-error.ts";
import { checkCount, LIMITS } from "../../../formats/limits.ts";
import { Scanner } from "../../../formats/scanner.ts";
import { baseName, type Source } from "../../../formats/source.ts";
import type { InputData } from "../../../planner/index.ts";
import { nameOf } from "../check.ts";
import type { Machine, Operation, settings, tables, Workshop } from "../tables.ts";
import { Works } from "../works.ts";
import { withoutComments } from "./looks-like-shop.ts";

type Input = InputData<typeof tables, typeof settings>;

/** These files have no dates. Their unit of time is taken as a minute, counted from here. */
const START = "2027-01-04T00:00";
const [MOST_MACHINES, MOST_MINUTES] = [10_000, 1_000_000];

const scan = ({ name, text }: Source): Scanner => new Scanner({ name, text: withoutComments(text) });

/** Reads a job shop, or a flexible one, which is told by its ending or by the third number of its first line. */
export function readProblem([source]: readonly Source[]): Input {
  const words = scan(source);
  const header = words.line("the numbers of jobs and machines");
  const jobs = header.next("the number of jobs").integer(1, LIMITS.items);
  const count = header.next("the number of machines").integer(1, MOST_MACHINES);
  const isFlexible = !header.done || /\.fjs$/i.test(baseName(source));
  if (!header.done) header.next("the mean number of machines").number(0);
  header.end("the numbers of jobs and machines");
  const first = Number(isFlexible);
  const operations: NonNullable<Input["operations"]>[number][] = [];
  const orders: { name: string }[] = [];
  while (orders.length < jobs) {
    const order = `Job ${orders.length + 1}`;
    const job = order.toLowerCase();
    const line = words.line(job);
    const steps = isFlexible
      ? line.next(`the number of operations of ${job}`).integer(1, LIMITS.items)
      : Number.POSITIVE_INFINITY;
    // Some collections end each job with -1 -1.
    for (let step = 1; step <= steps && (isFlexible || !(line.done || line.peek() === "-1")); step++) {
      const what = `operation ${step} of ${job}`;
      const times = new Map<string, number>();
      for (
        let left = isFlexible ? line.next(`the number of machines for ${what}`).integer(1, count) : 1;
        left > 0;
        left--
      ) {
        const word = line.next(`a machine for ${what}`);
        const machine = `Machine ${word.integer(first, count - 1 + first)}`;
        if (times.has(machine)) throw word.error(`${machine} is named twice for ${what}. Keep one.`);
        times.set(machine, line.next(`the duration of ${what}`).integer(0, MOST_MINUTES));
      }
      checkCount(
        operations.push({ order, step, machines: [...times.keys()], minutes: [...times.values()] }),
        LIMITS.items,
        "operations",
        line,
      );
    }
    while (!isFlexible && line.peek() === "-1") line.next("the end of the job");
    line.end(`the operations of ${job}`);
    orders.push({ name: order });
  }
  words.end(`the ${jobs} jobs`);
  return {
    start: START,
    machines: Array.from({ length: count }, (_, at) => ({ name: `Machine ${at + first}` })),
    orders,
    operations,
  };
}

/** A benchmark's machines keep their numbers. Any others count from 0. */
export function numbersOf({ machines }: Workshop): Map<Machine | undefined, number> {
  const first = Number(machines.every(({ name }, at) => name === `Machine ${at + 1}`));
  return new Map(machines.map((machine, at) => [machine, at + first]));
}

const routingsOf = (works: Works): Operation[][] => works.shop.orders.map((order) => works.routings.get(order) ?? []);

/** A line `job operation machine start` for each operation. */
export function writePlan(plan: Workshop): string {
  const numbers = numbersOf(plan);
  const lines = routingsOf(new Works(plan)).flatMap((routing, job) =>
    routing.map((operation, step) => {
      if (operation.start === undefined || !operation.machine)
        throw new InputError(`${nameOf(operation)} is not planned yet. Solve first.`);
      return `${job} ${step} ${numbers.get(operation.machine)} ${operation.start}\n`;
    }),
  );
  return lines.join("");
}

export function readPlan<Shop extends Workshop>(problem: Shop, source: Source): Shop {
  const plan = structuredClone(problem);
  const works = new Works(plan);
  const routings = routingsOf(works);
  const machines = new Map([...numbersOf(plan)].map(([machine, number]) => [number, machine]));
  const open = new Set(plan.operations);
  const words = scan(source);
  while (!words.done) {
    const line = words.line("an operation");
    const routing = routings[line.next("the job").integer(0, routings.length - 1)];
    const operation = routing[line.next("the operation").integer(0, routing.length - 1)];
    const word = line.next("the machine");
    const machine = machines.get(word.integer(0, machines.size));
    if (!machine || !works.machinesOf(operation).includes(machine))
      throw word.error(`Machine ${word.text()} cannot do ${nameOf(operation)}.`);
    if (!open.delete(operation)) throw word.error(`${nameOf(operation)} has a second line. Keep one.`);
    const start = line.next("the start").integer(operation.fixed ? -(2 ** 28) : 0, 2 ** 28);
    line.end("the start");
    if (!operation.fixed) Object.assign(operation, { machine, start, end: undefined });
  }
  const [missing] = open;
  if (missing)
    throw words.error(
      `The file has no line for ${nameOf(missing)}. Check that it is complete and belongs to this problem.`,
    );
  return plan;
}
