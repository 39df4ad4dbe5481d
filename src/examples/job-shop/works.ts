import type { Calendar } from "../../engine/index.ts";
import {
  DAY,
  gapsIn,
  lengthOf,
  localOf,
  merged,
  minuteOf,
  mondayOf,
  readWeek,
  repeated,
  type Span,
  WEEK,
} from "../shared/working-week.ts";
import { type Machine, type Operation, type Order, readSteps, type Stop, type Workshop } from "./tables.ts";

/** Opening hours are laid out for no more than ten years. */
const MOST_WEEKS = 520;

function grouped<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item)))?.push(item);
  return groups;
}

/** Work centres and products are the same whatever their capitals. */
export const keyOf = (name: string | undefined): string => name?.toLowerCase() ?? "";

/** What follows from a workshop's tables, in minutes after the plan's start. */
export class Works {
  readonly now: number | undefined;
  /** Each order's operations, by their steps. */
  readonly routings: ReadonlyMap<Order, Operation[]>;
  private readonly origin: number;
  private readonly groups: ReadonlyMap<string, Machine[]>;
  private readonly calendars = {
    started: new Map<Machine, Calendar[]>(),
    unbroken: new Map<Machine, Calendar[]>(),
    usual: new Map<Machine, Calendar[]>(),
  };
  private readonly changeovers = new Map<Machine, Map<unknown, Map<unknown, number>>>();
  private readonly made = new Map<unknown, unknown>();

  constructor(readonly shop: Workshop) {
    this.origin = minuteOf(shop.start);
    this.now = shop.now === undefined ? undefined : this.at(shop.now);
    this.routings = grouped(
      shop.operations.toSorted((a, b) => a.step - b.step),
      ({ order }) => order,
    );
    this.groups = grouped(
      shop.machines.filter(({ group }) => group),
      ({ group }) => keyOf(group),
    );
  }

  at = (local: string): number => minuteOf(local) - this.origin;
  local = (time: number): string => localOf(this.origin + time);
  /** A date alone, which is held as its midnight, counts until that day is over. */
  until = (local: string): number => this.at(local) + (local.endsWith("T00:00") ? DAY : 0);
  spanOf = ({ from, to }: Stop): Span => [this.at(from), this.until(to)];
  releaseOf = ({ release }: Order): number => Math.max(0, this.now ?? 0, release ? this.at(release) : 0);
  dueOf = ({ due }: Order): number | undefined => (due ? this.until(due) : undefined);
  hasStarted = ({ start, fixed }: Operation): boolean =>
    start !== undefined && (fixed !== undefined || (this.now !== undefined && start < this.now));

  namedFor({ machines, group }: Operation): readonly Machine[] {
    return machines.length > 0 ? machines : (this.groups.get(keyOf(group)) ?? []);
  }

  /** Those of them that are open long enough, if it has to be done in one go. */
  machinesOf(operation: Operation): readonly Machine[] {
    const named = this.namedFor(operation);
    if (!operation.unbroken || operation.fixed) return named;
    return named.filter((machine) => this.minutesOn(operation, machine) <= this.longestOpening(machine));
  }

  minutesOn({ minutes, machines, each = 0, order }: Operation, machine: Machine): number {
    return (minutes[minutes.length > 1 ? machines.indexOf(machine) : 0] ?? 0) + Math.ceil(each * order.quantity - 1e-9);
  }

  before(operation: Operation): Operation[] {
    const routing = this.routings.get(operation.order) ?? [];
    if (operation.after === undefined) return routing.slice(0, routing.indexOf(operation)).slice(-1);
    const steps = readSteps(operation.after);
    return routing.filter(({ step }) => steps.includes(step));
  }

  /** The minutes that a machine needs between two orders. */
  changeover(machine: Machine, before: Order, after: Order): number {
    const [from, to] = [before.product, after.product];
    if (from === to) return 0;
    const byFrom = this.changeovers.get(machine) ?? this.changeovers.set(machine, new Map()).get(machine);
    const byTo = byFrom?.get(from) ?? byFrom?.set(from, new Map()).get(from);
    return byTo?.get(to) ?? byTo?.set(to, this.lookUp(machine, keyOf(from), keyOf(to))).get(to) ?? 0;
  }

  /** What the solver keeps to. An operation that is under way may be interrupted by anything. */
  calendarsOf(operation: Operation, machine: Machine): Calendar[] {
    const kind = this.hasStarted(operation) ? "started" : operation.unbroken ? "unbroken" : "usual";
    const known = this.calendars[kind];
    return known.get(machine) ?? known.set(machine, this.calendarsFor(machine, kind)).get(machine) ?? [];
  }

  private calendarsFor(machine: Machine, kind: keyof Works["calendars"]): Calendar[] {
    const [hours, stops] = [this.shut(machine), this.stopsOf(machine)];
    const avoided = stops.filter(({ avoid }) => kind === "unbroken" || (avoid && kind === "usual"));
    // Machines with the same hours and no stops of their own share a calendar.
    const key = [
      "calendar",
      kind,
      machine.hours,
      stops.some(({ machines }) => machines.length > 0) && machine.id,
    ].join();
    return this.once(key, () => {
      const pauses = [...hours, ...stops.map(this.spanOf)];
      return pauses.length > 0
        ? [{ pauses, stops: [...(kind === "unbroken" ? hours : []), ...avoided.map(this.spanOf)] }]
        : [];
    });
  }

  stopsOf(machine: Machine): Stop[] {
    return this.once(`stops ${machine.id}`, () =>
      this.shop.stops.filter(({ machines }) => machines.length === 0 || machines.includes(machine)),
    );
  }

  /** When a machine does not work, until some weeks after a time. */
  closed(machine: Machine, until: number): Span[] {
    return merged([
      ...this.shut(machine).filter(([from]) => from < until + 4 * WEEK),
      ...this.stopsOf(machine).map(this.spanOf),
    ]);
  }

  longestOpening({ hours }: Machine): number {
    if (hours === undefined) return Number.POSITIVE_INFINITY;
    const longest = this.once(`longest ${hours}`, () =>
      Math.max(...repeated(readWeek(hours), 0, 2).map(([from, to]) => to - from)),
    );
    return longest > WEEK ? Number.POSITIVE_INFINITY : longest;
  }

  /** The times outside a machine's opening hours. */
  private shut({ hours }: Machine): Span[] {
    return this.once(`shut ${hours}`, () => {
      if (hours === undefined) return [];
      const [first, weeks] = this.once("weeks", () => this.weeks());
      return gapsIn(repeated(readWeek(hours), first, weeks), first, first + weeks * WEEK);
    });
  }

  /** The first Monday, and enough weeks to do one operation after another on the machine that is open least. */
  private weeks(): [number, number] {
    const { machines, operations, orders, stops, changeovers } = this.shop;
    const most = (numbers: readonly number[]): number => numbers.reduce((high, each) => Math.max(high, each), 0);
    const fixed = operations.flatMap(({ fixed }) => (fixed ? [this.at(fixed)] : []));
    const first = mondayOf(this.origin - most(fixed.map((time) => -time))) - this.origin;
    const last = most([...fixed, ...orders.map(this.releaseOf), ...stops.map(({ to }) => this.until(to))]);
    const weekly = Math.min(WEEK, ...new Set(machines.map(({ hours = "always" }) => lengthOf(readWeek(hours)))));
    const changeover = most(changeovers.map(({ minutes }) => minutes));
    const work = operations.reduce(
      (sum, { minutes, each = 0, wait = 0, order }) => sum + most(minutes) + each * order.quantity + wait + changeover,
      0,
    );
    return [
      first,
      Math.min(MOST_WEEKS, Math.ceil((last - first) / WEEK + work / weekly) + Math.min(26, operations.length)),
    ];
  }

  private lookUp({ name, group }: Machine, from: string, to: string): number {
    let [minutes, best] = [0, -1];
    for (const row of from === to ? [] : this.shop.changeovers) {
      const onMachine = row.machine === undefined || [name, group].some((own) => keyOf(own) === keyOf(row.machine));
      if (!onMachine || ![from, ""].includes(keyOf(row.from)) || ![to, ""].includes(keyOf(row.to))) continue;
      const named =
        [row.machine, row.from, row.to].filter(Boolean).length + Number(keyOf(row.machine) === keyOf(name)) / 2;
      if (named >= best) [minutes, best] = [row.minutes, named];
    }
    return minutes;
  }

  private once<Made>(key: unknown, make: () => Made): Made {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key) as Made;
  }
}

/** "2 h 30 min", "3 days 4 h". */
export function lengthInWords(minutes: number): string {
  const [days, hours] = [Math.floor(minutes / DAY), Math.floor((minutes % DAY) / 60)];
  const parts = [
    days > 0 && `${days} ${days > 1 ? "days" : "day"}`,
    hours > 0 && `${hours} h`,
    days === 0 && minutes % 60 > 0 && `${minutes % 60} min`,
  ];
  return parts.filter(Boolean).join(" ") || "0 min";
}
