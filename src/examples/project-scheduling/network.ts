import type { Calendar } from "../../engine/index.ts";
import { DAY, localOf, merged, minuteOf, readDays, type Span } from "../shared/working-week.ts";
import { Clock } from "./clock.ts";
import { readLength, readNeeds, readPredecessors } from "./notations.ts";
import type { Programme, Resource, Task } from "./tables.ts";

/** The name of the way that a task's own row gives. */
export const USUAL = "Usual";

/** One way to do a task. */
export interface Way {
  readonly name: string;
  readonly ticks: number;
  readonly needs: readonly (readonly [Resource, number])[];
  readonly spends: readonly (readonly [Resource, number])[];
  readonly cost: number;
}

type Steps = [from: number, capacity: number][];

/** Days off are laid out for no more than thirty years. */
const MOST_DAYS = 11_000;

export const keyOf = (name: string): string => name.toLowerCase();
export const nameOf = ({ id, name }: Task): string => `${id} ${name}`;
export const daysOf = ({ from, to = from }: Programme["absences"][number]): Span => [
  minuteOf(from),
  minuteOf(to) + DAY,
];

/** What follows from a project's tables, in the ticks of its clock. */
export class Network {
  readonly clock: Clock;
  readonly byId: ReadonlyMap<string, Task>;
  readonly byName: ReadonlyMap<string, Resource>;
  /** The names of resources such as "Smith, A.". */
  readonly withCommas: readonly string[];
  readonly ways = new Map<Task, Way[]>();
  private readonly now: number | undefined;
  private readonly calendars = new Map<Resource, Calendar | undefined>();

  constructor(readonly programme: Programme) {
    const { tasks, resources, ways, absences, start, week, now } = programme;
    this.byId = new Map(tasks.map((task) => [keyOf(task.id), task]));
    this.byName = new Map(resources.map((resource) => [keyOf(resource.name), resource]));
    this.withCommas = resources.map(({ name }) => name).filter((name) => /[,;]/.test(name));
    const lengths = [
      ...[...tasks, ...ways].map(({ duration }) => readLength(duration)),
      ...tasks.flatMap(({ after = "" }) => readPredecessors(after).map(({ lag }) => lag)),
    ];
    const [first] = [start, ...tasks.flatMap(({ fixed }) => fixed ?? [])].sort();
    this.clock = new Clock(
      first,
      week,
      merged(absences.filter(({ resources }) => resources.length === 0).map(daysOf)),
      lengths,
    );
    this.now = now === undefined ? undefined : this.clock.at(now, true);
    for (const task of tasks) this.ways.set(task, [this.wayOf(task, { ...task, name: USUAL })]);
    for (const way of ways) this.ways.get(way.task)?.push(this.wayOf(way.task, way));
  }

  way(task: Task, name = task.mode): Way {
    const ways = this.ways.get(task) as Way[];
    return ways.find((way) => way.name === name) ?? ways[0];
  }

  /** What is done stands as it was done, so it waits for nothing. */
  before({ after = "", finished }: Task): { task: Task; type: "FS" | "SS" | "FF" | "SF"; lag: number }[] {
    return readPredecessors(finished ? "" : after).flatMap(({ id, type, lag }) => {
      const task = this.byId.get(keyOf(id));
      return task ? [{ task, type, lag: this.clock.ticksOf(lag) }] : [];
    });
  }

  releaseOf = ({ earliest }: Task): number =>
    Math.max(this.now ?? 0, this.clock.at(this.programme.start), earliest ? this.clock.at(earliest) : 0);

  hasStarted = ({ start, fixed }: Task): boolean =>
    start !== undefined && (fixed !== undefined || (this.now !== undefined && start < this.now));

  /** A day without any of it is a pause, in which a task keeps what it has. So the steps leave those days out. */
  capacityOf(resource: Resource): Steps {
    const changes = this.absencesOf(resource).filter(({ capacity }) => capacity > 0);
    const spans = changes.map((absence) => this.ticksIn(daysOf(absence)));
    return [...new Set([0, ...spans.flat()])]
      .sort((a, b) => a - b)
      .map((time) => [
        time,
        changes.findLast((_, at) => spans[at][0] <= time && time < spans[at][1])?.capacity ?? resource.capacity,
      ]);
  }

  /** The days on which a resource does not work though others do. */
  calendarOf(resource: Resource): Calendar | undefined {
    if (!this.calendars.has(resource)) {
      const pauses = merged(this.daysOff(resource).map((days) => this.ticksIn(days)));
      this.calendars.set(resource, pauses.length > 0 ? { pauses } : undefined);
    }
    return this.calendars.get(resource);
  }

  daysOff(resource: Resource): Span[] {
    const away = this.absencesOf(resource)
      .filter(({ capacity }) => capacity === 0)
      .map(daysOf);
    if (resource.days === undefined) return away;
    const [days, first] = [readDays(resource.days), minuteOf(this.clock.local(0, "start").slice(0, 10))];
    const all = Array.from({ length: this.mostDays(first) }, (_, day) => first + day * DAY);
    const off = all.filter((minute) => !days.includes((new Date(minute * 60_000).getUTCDay() + 6) % 7));
    return [...away, ...off.map((minute): Span => [minute, minute + DAY])];
  }

  /** When a task that is planned ends. */
  endOf(task: Task): number | undefined {
    const { ticks, needs } = this.way(task);
    if (task.start === undefined || ticks === 0) return task.start;
    let end = task.start + ticks;
    for (const [from, to] of merged(needs.flatMap(([resource]) => this.calendarOf(resource)?.pauses ?? [])))
      if (from < end && to > task.start) end += to - Math.max(from, task.start);
    return end;
  }

  /** Enough to do one task after another, on one day a week. */
  private mostDays(first: number): number {
    const { tasks, absences, start, now = start } = this.programme;
    const dates = [
      now,
      ...tasks.flatMap(({ earliest, fixed }) => fixed ?? earliest ?? []),
      ...absences.map(({ from, to = from }) => to),
    ];
    const longest = (task: Task): number =>
      Math.max(...(this.ways.get(task) ?? []).map(({ ticks }) => ticks), ...this.before(task).map(({ lag }) => lag));
    const work = (tasks.reduce((sum, task) => sum + longest(task), 0) * this.clock.tick) / this.clock.day;
    return Math.min(
      MOST_DAYS,
      Math.ceil((minuteOf(dates.sort()[dates.length - 1]) - first) / DAY + 7 * (work + tasks.length)),
    );
  }

  private absencesOf(resource: Resource): Programme["absences"] {
    return this.programme.absences.filter(({ resources }) => resources.includes(resource));
  }

  private ticksIn([from, to]: Span): Span {
    return [this.clock.at(localOf(from)), this.clock.at(localOf(to))];
  }

  private wayOf(
    { fixed, finished }: Task,
    { name, duration, needs = "", cost = 0 }: Pick<Task, "name" | "duration" | "needs" | "cost">,
  ): Way {
    const { clock } = this;
    const uses = readNeeds(needs, this.withCommas).flatMap(([wanted, amount]) => {
      const resource = this.byName.get(keyOf(wanted));
      return resource && amount > 0 ? [[resource, amount] as const] : [];
    });
    const ticks = clock.ticksOf(readLength(duration));
    return {
      name,
      cost,
      ticks: fixed && finished && ticks > 0 ? Math.max(0, clock.after(finished) - clock.at(fixed)) : ticks,
      needs: finished ? [] : uses.filter(([{ kind }]) => kind === "renewable"),
      spends: uses.filter(([{ kind }]) => kind === "budget"),
    };
  }
}
