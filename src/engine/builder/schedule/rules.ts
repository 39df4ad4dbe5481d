import { same, where } from "../../graph/joiners.ts";
import type { Node } from "../../graph/nodes.ts";
import type { Load, Stream } from "../../graph/stream.ts";
import { hard, type Impact } from "../../graph/weights.ts";
import { nameOf } from "../../model/describe-value.ts";
import type { EntitySet, View } from "../../model/entity-set.ts";
import type { NamedPlan } from "../../model/names.ts";
import { countBelow } from "../../model/schedule/calendar.ts";
import type { Capacity, Mode } from "../../model/schedule/shop.ts";
import type { Options, ScheduleFacts } from "./facts.ts";
import type { Changeover, Scheduled } from "./options.ts";

type Task = Scheduled<{ machine: unknown }>;
type Linked = { readonly from: Task; readonly to: Task; readonly link: number };
/** A task that may use a resource or a budget, in at least one of its modes. */
type Use = { readonly task: Task; readonly of: number };

/** What the rules of a schedule need of the model that it is declared in. */
export interface RuleHost extends NamedPlan {
  each(source: EntitySet | readonly unknown[]): Stream<unknown>;
  rule(name: string, description: string, impact: Impact): void;
}

/** The hard rules of a schedule, written as any model could write them. Each is there only if its option is. */
export class ScheduleRules {
  constructor(
    private readonly host: RuleHost,
    private readonly facts: ScheduleFacts,
    private readonly options: Options,
  ) {}

  endOf(view: View): number {
    const task = view as Task;
    const { calendar, duration } = this.modeOf(task);
    return calendar ? calendar.end(task.start, duration) : task.start + duration;
  }

  /** Returns the stream of changeovers. */
  declare(): Node {
    const { host, facts, options } = this;
    const tasks = host.each(facts.tasks) as Stream<Task>;
    const working = tasks.filter(({ start, end }) => end > start);
    const changeovers = options.machines ? this.changeovers(working) : host.each([]);
    const { items } = facts.tasks;
    const links = (
      host.each(facts.links.map(({ from, to }, link) => ({ from: items[from], to: items[to], link }))) as Stream<Linked>
    ).filter(({ from, to }) => from.end !== undefined && to.end !== undefined);
    if (options.after) this.precedence(links);
    this.windows(tasks, options);
    if (options.machines) this.machineOverlap(working);
    if (options.changeover) this.changeoverTime(changeovers as Stream<Changeover<Task>>);
    if (options.overtaking === false) this.overtaking(links);
    if (options.needs) this.resourceCapacity();
    if (options.spends) this.budget();
    return (changeovers as unknown as { node: Node }).node;
  }

  private precedence(links: Stream<Linked>): void {
    const early = ({ from, to, link }: Linked): number => {
      const { fromStart, toEnd, lag } = this.facts.links[link];
      return Math.max(0, (fromStart ? from.start : from.end) + lag - (toEnd ? to.end : to.start));
    };
    this.rule(
      "precedence",
      "A task waits for its predecessors.",
      links
        .penalize(hard(), early)
        .explain(({ from, to, link }, amount) => {
          const { fromStart, toEnd } = this.facts.links[link];
          const [own, other] = [toEnd ? "ends" : "starts", fromStart ? "start" : "end"];
          return `${this.name(to)} ${own} ${this.length(amount)} too early for the ${other} of ${this.name(from)}.`;
        })
        .involving(({ from, to }) => [from, to]),
    );
  }

  private windows(tasks: Stream<Task>, options: Options): void {
    const rule = (
      name: string,
      description: string,
      amount: (task: Task, mode: Mode) => number,
      told: (amount: number) => string,
    ): void =>
      this.rule(
        name,
        description,
        tasks
          .penalize(hard(), (task) => Math.max(0, amount(task, this.modeOf(task))))
          .explain((task, amount) => `${this.name(task)} ${told(amount)}.`),
      );
    if (options.release) {
      // A pinned task may be under way since before the release dates, which then stand for the present.
      const pinned = (task: Task): boolean =>
        this.host.plan.basics.some(
          ({ key, pinned }) => key === `${this.facts.tasks.name}.start` && pinned[this.rowOf(task)] === 1,
        );
      const early = (task: Task, { release }: Mode): number =>
        task.start < release && !pinned(task) ? release - task.start : 0;
      rule(
        "release",
        "No task starts before its release.",
        early,
        (amount) => `starts ${this.length(amount)} before its release`,
      );
    }
    if (options.deadline) {
      const late = ({ end }: Task, { deadline = end }: Mode): number => end - deadline;
      rule(
        "deadline",
        "Every task ends by its deadline.",
        late,
        (amount) => `ends ${this.length(amount)} after its deadline`,
      );
    }
    if (options.calendar) {
      const closed = ({ start }: Task, { calendar, duration }: Mode): number =>
        (calendar?.earliest(start, duration) ?? start) - start;
      rule(
        "calendar",
        "No task starts in a pause or meets a stop.",
        closed,
        (amount) => `would have to start ${this.length(amount)} later to fit its calendar`,
      );
    }
  }

  private machineOverlap(working: Stream<Task>): void {
    const overlaps = working
      .groupBy("machine")
      .load("loads", "start", "end")
      .flatten("overlap", ({ loads }) => loads.filter(({ load }) => load > 1));
    const running = ({ overlap, parent }: { overlap: Load; parent: { machine: unknown } }): Task[] =>
      this.during(overlap).filter(({ machine }) => machine === parent.machine);
    this.rule(
      "machine-overlap",
      "A machine does one task at a time.",
      overlaps
        .penalize(hard(), ({ overlap: { from, to, load } }) => ((to - from) * load * (load - 1)) / 2)
        .explain((match) => {
          const names = running(match).map((task) => this.name(task));
          return `${this.name(match.parent.machine, "Machine")} does ${names.join(" and ")} at once, ${this.span(match.overlap)}.`;
        })
        .involving((match) => [...running(match), match.parent.machine as object]),
    );
  }

  private changeovers(working: Stream<Task>): Stream<Changeover<Task>> {
    return working
      .groupBy("machine")
      .list("tasks", "start")
      .flatten("changeover", ({ tasks }) => {
        const rows = tasks.map((task) => this.rowOf(task));
        const machine = tasks.length > 1 ? this.modeOf(tasks[0]).machine : -1;
        return tasks.slice(1).map((after, at): Changeover<Task> => {
          return { before: tasks[at], after, time: this.facts.changeover(rows[at], rows[at + 1], machine) };
        });
      })
      .map("changeover");
  }

  private changeoverTime(changeovers: Stream<Changeover<Task>>): void {
    const missing = ({ before, after, time }: Changeover<Task>): number => {
      if (time === 0) return 0;
      const ready = this.modeOf(after).calendar?.end(before.end, time) ?? before.end + time;
      return Math.max(0, ready - Math.max(after.start, before.end));
    };
    this.rule(
      "changeover",
      "A machine has the time to change over between two tasks.",
      changeovers
        .penalize(hard(), missing)
        .explain(
          ({ before, after }, amount) =>
            `${this.name(after)} starts ${this.length(amount)} too early for the changeover from ${this.name(before)}.`,
        )
        .involving(({ before, after }) => [before, after]),
    );
  }

  private overtaking(links: Stream<Linked>): void {
    const cross = (a: Linked, b: Linked): boolean =>
      (a.from.start - b.from.start) * (a.to.start - b.to.start) < 0 &&
      [a.from, a.to, b.from, b.to].every(({ start, end }) => end > start);
    this.rule(
      "overtaking",
      "Jobs pass from one machine to the next in the same order.",
      links
        .uniquePairs(same("from.machine"), same("to.machine"), where(cross))
        .penalize(hard())
        .explain(({ left, right }) => {
          const [first, second] = left.to.start < right.to.start ? [left, right] : [right, left];
          return `${this.name(first.to)} has overtaken ${this.name(second.to)}.`;
        })
        .involving(({ left, right }) => [left.from, left.to, right.from, right.to]),
    );
  }

  private resourceCapacity(): void {
    const { facts } = this;
    const overloads = this.uses("needs")
      .groupBy("of")
      .load("loads", "task.start", "task.end", (use) => this.amountOf("needs", use))
      .flatten("overload", ({ of, loads }) => excesses(loads, facts.capacities[of]));
    this.rule(
      "resource-capacity",
      "The tasks at any time need no more of a resource than there is.",
      overloads
        .penalize(hard(), ({ overload: { from, to, load } }) => roundedUp((to - from) * load))
        .explain(
          ({ overload, parent }) =>
            `${this.name(facts.resources[parent.of], "Resource")} is ${overload.load} short ${this.span(overload)}.`,
        )
        .involving(({ overload, parent: { of } }) => [
          ...this.during(overload).filter((task) => this.amountOf("needs", { task, of }) > 0),
          facts.resources[of] as object,
        ]),
    );
  }

  private budget(): void {
    const { limits, budgets } = this.facts;
    this.rule(
      "budget",
      "All tasks together spend no more than each budget.",
      this.uses("spends")
        .groupBy("of")
        .sum("spent", (use) => this.amountOf("spends", use))
        .penalize(hard(), ({ of, spent }) => roundedUp(Math.max(0, spent - limits[of])))
        .explain(
          ({ of, spent }) => `${this.name(budgets[of], "Budget")} has ${limits[of]}, but the tasks spend ${spent}.`,
        ),
    );
  }

  private uses(kind: "needs" | "spends"): Stream<Use> {
    const { choices, tasks } = this.facts;
    const uses = choices.flatMap(({ ways }, row) => {
      const used = new Set(ways.flatMap((way) => (way[kind] ?? []).map(([of]) => of)));
      return [...used].map((of) => ({ task: tasks.items[row], of }));
    });
    return (this.host.each(uses) as Stream<Use>).filter(({ task }) => task.end !== undefined);
  }

  private amountOf(kind: "needs" | "spends", { task, of }: Use): number {
    return this.modeOf(task)[kind]?.find(([used]) => used === of)?.[1] ?? 0;
  }

  /** A view holds copies of those machines and modes that lead to an entity. */
  private modeOf(task: Task): Mode {
    const { plan } = this.host;
    const { machines, modes, ways } = this.facts.choices[this.rowOf(task)];
    if (ways.length === 1) return ways[0];
    const among = (values: readonly unknown[], shown: unknown): number =>
      values.length === 1 ? 0 : values.findIndex((value) => value === shown || plan.viewOf(value) === shown);
    return ways[among(machines, task.machine) * modes.length + among(modes, (task as View).mode)];
  }

  private rowOf(task: Task): number {
    const { tasks } = this.facts;
    let home = tasks.homes.get(task);
    while (home && home[0] !== tasks) home = home[2];
    return home?.[1] as number;
  }

  /** For explanations. */
  private during({ from, to }: Load): Task[] {
    return (this.facts.tasks.views as Task[]).filter(({ start, end }) => Math.max(start, from) < Math.min(end, to));
  }

  private length(duration: number): string {
    return this.options.labelDuration?.(duration) ?? String(duration);
  }

  private span({ from, to }: Load): string {
    const { labelTime = String } = this.options;
    return `from ${labelTime(from)} to ${labelTime(to)}`;
  }

  private name(thing: unknown, kind = "Task"): string {
    const name = this.host.names.thingOf(thing)?.name ?? (typeof thing === "object" ? nameOf(thing) : thing);
    return typeof name === "string" ? name : `${kind} ${name ?? "without a name"}`;
  }

  private rule<Item>(name: string, description: string, impact: Impact<Item>): void {
    this.host.rule(name, description, impact as Impact);
  }
}

const roundedUp = (amount: number): number => Math.max(0, Math.ceil(amount - 1e-7));

/** The stretches in which a load is above a capacity, each with the difference. */
function excesses(loads: readonly Load[], capacity: Capacity): Load[] {
  const times = capacity.map(([from]) => from);
  const found: Load[] = [];
  for (const { from: start, to: end, load } of loads) {
    for (let step = countBelow(times, start + 1) - 1, from = start; from < end; step++) {
      const to = Math.min(end, times[step + 1] ?? end);
      const excess = Math.round((load - (step < 0 ? 0 : capacity[step][1])) * 1e6) / 1e6;
      if (excess > 0) found.push({ from, to, load: excess });
      from = to;
    }
  }
  return found;
}
