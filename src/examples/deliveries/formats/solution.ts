import { Scanner } from "../../../formats/scanner.ts";
import type { Source } from "../../../formats/source.ts";
import type { Value } from "../../../formats/value.ts";
import { plural } from "../labels.ts";
import type { Day, Order } from "../tables.ts";

/** What files call each row: its own number, or else the next that is free. */
export function numbersOf<Row extends { number?: number }>(rows: readonly Row[]): Map<Row, number> {
  const taken = new Set<number>();
  const own = rows.map(({ number }) =>
    number === undefined || taken.has(number) ? undefined : taken.add(number) && number,
  );
  let next = 0;
  const free = (): number => (taken.has(++next) ? free() : next);
  return new Map(rows.map((row, at) => [row, own[at] ?? free()]));
}

/** Fills the routes of a copy of a problem. */
export class RouteFiller<Problem extends Day> {
  readonly plan: Problem;
  private readonly served = new Set<Order>();

  constructor(problem: Problem) {
    this.plan = structuredClone(problem);
    for (const vehicle of this.plan.vehicles) vehicle.route = [];
  }

  /** `named` is where the file names the order. */
  take(order: Order | undefined, named: Value): Order {
    if (!order) throw named.error(`There is no stop ${named.name()}. Check that the plan belongs to this problem.`);
    if (this.served.has(order)) throw named.error(`${order.name} is on a route already. Keep one visit.`);
    this.served.add(order);
    return order;
  }

  get missing(): Order[] {
    return this.plan.orders.filter((order) => !this.served.has(order));
  }
}

/** Lines such as "Route #2: 4 1 7", where 2 is the vehicle, and "Left out: 3 5". Any others, such as the cost, go unread. */
export function readSolution<Problem extends Day>(problem: Problem, source: Source): Problem {
  const filler = new RouteFiller(problem);
  const { orders, vehicles } = filler.plan;
  const byNumber = new Map([...numbersOf(orders)].map(([order, number]) => [number, order]));
  const lines = new Scanner(source);
  const stopsIn = (words: Scanner): Order[] =>
    words.rest("a stop's number", orders.length + 1).map((word) => filler.take(byNumber.get(word.integer()), word));
  let found = false;
  while (!lines.done) {
    const line = lines.restOfLine("a route");
    const left = /^Left out\s*:(.*)/is.exec(line.text())?.[1];
    if (left) stopsIn(new Scanner({ name: source.name, text: left }, line.line, "line"));
    const [, number, stops] = /^Route\s*(?:#\s*)?(\d+)\s*:(.*)/is.exec(line.text()) ?? [];
    if (number === undefined) continue;
    found = true;
    const words = new Scanner({ name: source.name, text: `${number} ${stops}` }, line.line, "line");
    const first = words.next("the route's vehicle");
    if (words.done) continue;
    const vehicle = first.positionIn(vehicles, 1);
    if (vehicle.route?.length) throw first.error(`Vehicle ${number} has a second route. Keep one.`);
    vehicle.route = stopsIn(words);
  }
  const missing = filler.missing.filter(({ price }) => price === undefined);
  if (found && missing.length === 0) return filler.plan;
  throw lines.error(
    `${found ? `The routes leave out ${plural(missing.length, "stop")}, starting with ${missing[0].name}` : "There is no route"}. ` +
      'Check that the file is complete, belongs to this problem and has lines such as "Route #1: 4 2 7".',
  );
}

export function writeSolution({ orders, vehicles }: Day): string {
  const numbers = numbersOf(orders);
  const lines = vehicles.flatMap(({ route = [] }, at) =>
    route.length > 0 ? `Route #${at + 1}: ${route.map((order) => numbers.get(order)).join(" ")}\n` : [],
  );
  const served = new Set(vehicles.flatMap(({ route = [] }) => route));
  const left = orders
    .filter((order) => !served.has(order) && order.price === undefined)
    .map((order) => numbers.get(order));
  return (lines.join("") || "Route #1:\n") + (left.length > 0 ? `Left out: ${left.join(" ")}\n` : "");
}
