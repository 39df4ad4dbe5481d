import { shown } from "../../model/describe-value.ts";
import type { EntitySet, View } from "../../model/entity-set.ts";
import { ModelError, thrownBy } from "../../model/errors.ts";
import { checkOptions } from "../../model/option-names.ts";
import { type Calendar, WorkingTime } from "../../model/schedule/calendar.ts";
import { type Capacity, circleIn, type Link, type Mode, type Need } from "../../model/schedule/shop.ts";
import type { Predecessor, ScheduleOptions } from "./options.ts";

export type Options = ScheduleOptions<View & { machine: unknown; mode: unknown }>;
type Item = Parameters<Options["duration"]>[0];
type Way = Parameters<Options["duration"]>[1];

const LINK_TYPES = ["FS", "SS", "FF", "SF"];
const SAMPLED_CHANGEOVERS = 10_000;
const LATEST = 2 ** 30 - 1;

/** Things of one kind, numbered as they turn up. */
class Numbering<Thing> {
  readonly all: Thing[] = [];
  private readonly numbers = new Map<Thing, number>();

  of(thing: Thing): number {
    if (!this.numbers.has(thing)) this.numbers.set(thing, this.all.push(thing) - 1);
    return this.numbers.get(thing) as number;
  }
}

/** What the options of a schedule say about its tasks, checked and in numbers. */
export class ScheduleFacts {
  readonly links: readonly Link[];
  readonly machines: readonly unknown[];
  readonly resources: readonly unknown[];
  readonly capacities: readonly Capacity[];
  readonly budgets: readonly unknown[];
  readonly limits: readonly number[];
  /** By task: the machines and the modes that it can have, and what each pair of the two comes to, machine by machine. */
  readonly choices: readonly { machines: readonly unknown[]; modes: readonly unknown[]; ways: readonly Mode[] }[];
  private readonly numberings = { machines: new Numbering(), needs: new Numbering(), spends: new Numbering() };
  private readonly calendars = new Numbering<Calendar>();
  private readonly answers = new Map<unknown, WorkingTime | undefined>();
  private readonly workingTimes = new Map<string, WorkingTime>();

  constructor(
    readonly tasks: EntitySet,
    private readonly options: Options,
  ) {
    for (const [option, needed] of [
      ["needs", "capacity"],
      ["spends", "budget"],
      ["changeover", "machines"],
    ] as const) {
      if (options[option] && !options[needed])
        throw new ModelError(`A schedule with ${option} needs the option ${needed} too.`);
    }
    if (typeof options.duration !== "function") {
      throw new ModelError(`The schedule of ${tasks.name} needs a duration: a function that gives it for a task.`);
    }
    this.choices = (tasks.items as Item[]).map((task, row) => {
      const [machines, modes] = (["machines", "modes"] as const).map((option) => this.alternatives(option, task, row));
      const ways = machines.flatMap((machine) => modes.map((mode) => this.way(task, row, { machine, mode } as Way)));
      return { machines, modes, ways };
    });
    this.links = (tasks.items as Item[]).flatMap((task, row) => this.linksTo(task, row));
    const circle = circleIn(tasks.size, this.links);
    if (circle) {
      const names = [...circle, circle[0]].map((row) => tasks.label(row)).join(" → ");
      throw new ModelError(`These ${tasks.name} wait for each other in a circle: ${names}. Remove one of the links.`);
    }
    this.machines = this.numberings.machines.all;
    this.resources = this.numberings.needs.all;
    this.budgets = this.numberings.spends.all;
    this.capacities = this.resources.map((resource) => this.capacityOf(resource));
    this.limits = this.budgets.map((budget) => amount(this.ask("budget", budget), `The budget ${shown(budget)}`));
  }

  changeover(before: number, after: number, machine: number): number {
    const { items } = this.tasks;
    if (!this.options.changeover) return 0;
    let time: unknown;
    // The search asks this all the time, so it does without `ask` and its lists of arguments.
    try {
      time = this.options.changeover(items[before] as Item, items[after] as Item, this.machines[machine] as never);
    } catch (error) {
      throw thrownBy("The option changeover of the schedule", error);
    }
    if (Number.isInteger(time) && (time as number) >= 0) return time as number;
    return whole(time, `The changeover from ${this.tasks.label(before)} to ${this.tasks.label(after)}`, 0);
  }

  /** A need that its resource can never meet. */
  excessOf({ needs = [], duration }: Mode): Need | undefined {
    return needs.find(([resource, need]) => duration > 0 && this.capacities[resource].every(([, most]) => most < need));
  }

  /** The first and the last start that a task may have. The starts that the tasks bring along lie between them. */
  range(): { from: number; to: number } {
    const { tasks, choices, links, options } = this;
    const given = (tasks.items as View[]).flatMap(({ start }, row) =>
      start === undefined || start === null ? [] : [whole(start, `The start of ${tasks.label(row)}`)],
    );
    const most = (numbers: readonly number[]): number => numbers.reduce((high, each) => Math.max(high, each), 0);
    const ways = choices.flatMap((choice) => choice.ways);
    const opens = most([
      ...ways.map(({ release, calendar }) => Math.max(release, calendar?.lastClosed ?? 0)),
      ...this.capacities.map((steps) => steps.at(-1)?.[0] ?? 0),
    ]);
    const work = choices.reduce((sum, choice) => sum + most(choice.ways.map(({ duration }) => duration)), 0);
    const lags = links.reduce((sum, { lag }) => sum + Math.max(0, lag), 0);
    const room = Math.max(opens, most(given)) + work + lags + tasks.size * this.longestChangeover();
    const from = -most(given.map((start) => -start)) || 0;
    const horizon =
      options.horizon === undefined ? Math.min(LATEST + from, room) : whole(options.horizon, "The horizon", 0);
    return { from, to: Math.max(horizon, most(given)) };
  }

  /** Asking for every changeover could take too long, so this is twice the longest of a sample. */
  private longestChangeover(): number {
    if (!this.options.changeover) return 0;
    const queues = this.machines.map((): number[] => []);
    for (const [task, { ways }] of this.choices.entries()) for (const { machine } of ways) queues[machine].push(task);
    const others = Math.ceil(SAMPLED_CHANGEOVERS / queues.flat().length);
    let longest = 0;
    for (const [machine, queue] of queues.entries()) {
      for (let apart = 1; apart < queue.length; apart += Math.ceil(queue.length / others)) {
        for (const [at, task] of queue.entries()) {
          const next = queue[(at + apart) % queue.length];
          if (next !== task) longest = Math.max(longest, this.changeover(task, next, machine));
        }
      }
    }
    return 2 * longest;
  }

  private ask(option: keyof Options, ...given: unknown[]): unknown {
    try {
      return (this.options[option] as ((...given: unknown[]) => unknown) | undefined)?.(...given) ?? undefined;
    } catch (error) {
      throw thrownBy(`The option ${option} of the schedule`, error);
    }
  }

  private alternatives(option: "machines" | "modes", task: Item, row: number): readonly unknown[] {
    if (!this.options[option]) return [undefined];
    const found = this.ask(option, task);
    if (Array.isArray(found) && found.length > 0) return [...new Set(found)];
    const lacking = option === "machines" ? "No machine can do" : "There is no mode for";
    throw new ModelError(
      `${lacking} ${this.tasks.label(row)}. The option ${option} must give it a list of at least one.`,
    );
  }

  private way(task: Item, row: number, way: Way): Mode {
    const label = (what: string) => () => `The ${what} of ${this.tasks.label(row)}`;
    const uses = (option: "needs" | "spends"): Need[] | undefined => {
      if (!this.options[option]) return undefined;
      const amounts = new Map<number, number>();
      for (const [of, given] of (this.ask(option, task, way) ?? []) as Iterable<[unknown, unknown]>) {
        const used = amount(given, label(`use of ${shown(of)}`));
        const number = used > 0 ? this.numberings[option].of(of) : -1;
        if (used > 0) amounts.set(number, (amounts.get(number) ?? 0) + used);
      }
      return [...amounts];
    };
    const deadline = this.ask("deadline", task);
    return {
      machine: this.options.machines ? this.numberings.machines.of(way.machine) : -1,
      duration: whole(this.ask("duration", task, way), label("duration"), 0),
      release: Math.max(0, whole(this.ask("release", task) ?? 0, label("release"))),
      deadline:
        deadline === undefined || deadline === Number.POSITIVE_INFINITY
          ? undefined
          : whole(deadline, label("deadline")),
      needs: uses("needs"),
      spends: uses("spends"),
      calendar: this.options.calendar && this.calendarOf(this.ask("calendar", task, way), row),
    };
  }

  private calendarOf(given: unknown, row: number): WorkingTime | undefined {
    if (given === undefined) return undefined;
    if (!this.answers.has(given)) this.answers.set(given, this.workingTime([given].flat() as Calendar[], row));
    return this.answers.get(given);
  }

  private workingTime(calendars: readonly Calendar[], row: number): WorkingTime | undefined {
    if (calendars.length === 0) return undefined;
    const key = calendars.map((calendar) => this.calendars.of(calendar)).join();
    if (!this.workingTimes.has(key)) {
      const subject = `A calendar of ${this.tasks.label(row)}`;
      for (const calendar of calendars) {
        checkOptions(subject, calendar, ["pauses", "stops"]);
        for (const span of [...(calendar.pauses ?? []), ...(calendar.stops ?? [])]) {
          whole(span?.[1], `${subject} has a span whose end`, whole(span?.[0], `${subject} has a span whose start`));
        }
      }
      this.workingTimes.set(key, new WorkingTime(calendars));
    }
    return this.workingTimes.get(key);
  }

  private linksTo(task: Item, to: number): Link[] {
    const { tasks } = this;
    return [this.ask("after", task) ?? []].flat().map((given) => {
      const {
        task: earlier,
        type = "FS",
        lag = 0,
      } = (tasks.rowOf(given) >= 0 ? { task: given } : (given ?? {})) as Predecessor<unknown>;
      const from = tasks.rowOf(earlier);
      if (from < 0) {
        throw new ModelError(
          `${tasks.label(to)} comes after ${shown(earlier ?? given)}, which is not among the ${tasks.name}. ` +
            "Use the very object from that list, not a copy.",
        );
      }
      if (!LINK_TYPES.includes(type)) {
        throw new ModelError(
          `A link to ${tasks.label(to)} has the type ${shown(type)}. Use ${LINK_TYPES.join(", ")} or none.`,
        );
      }
      return {
        from,
        to,
        lag: whole(lag, () => `The lag before ${tasks.label(to)}`),
        fromStart: type[0] === "S",
        toEnd: type[1] === "F",
      };
    });
  }

  private capacityOf(resource: unknown): Capacity {
    const subject = `The capacity of ${shown(resource)}`;
    const given = this.ask("capacity", resource);
    if (!Array.isArray(given)) return [[-LATEST, amount(given, subject)]];
    const steps = given.map(
      (step) => [whole(step?.[0], `${subject} has a step whose time`), amount(step?.[1], subject)] as const,
    );
    return [...new Map(steps)].sort(([a], [b]) => a - b);
  }
}

type Subject = string | (() => string);
const told = (subject: Subject): string => (typeof subject === "string" ? subject : subject());

function whole(value: unknown, subject: Subject, least = -LATEST): number {
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= LATEST) return value as number;
  const range = least === -LATEST ? "below 2^30" : `from ${least} up to 2^30`;
  throw new ModelError(`${told(subject)} is ${shown(value)}. Use a whole number ${range}, in a unit such as minutes.`);
}

function amount(value: unknown, subject: Subject): number {
  if (typeof value === "number" && value >= 0) return value;
  throw new ModelError(`${told(subject)} is ${shown(value)}. Use a number from 0 up.`);
}
