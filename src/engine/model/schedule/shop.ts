import type { WorkingTime } from "./calendar.ts";

/** An amount of a resource or of a budget, by its number. */
export type Need = readonly [of: number, amount: number];
/** A resource's capacity from each time on, in order of time. */
export type Capacity = readonly (readonly [from: number, capacity: number])[];

/** One way to do a task. */
export interface Mode {
  /** -1 for none. */
  readonly machine: number;
  readonly duration: number;
  readonly release: number;
  readonly latestStart?: number;
  readonly deadline?: number;
  readonly needs?: readonly Need[];
  readonly spends?: readonly Need[];
  readonly calendar?: WorkingTime;
}

/** `to` starts, or ends, at least `lag` after `from` ends, or starts. */
export interface Link {
  readonly from: number;
  readonly to: number;
  readonly lag: number;
  readonly fromStart?: boolean;
  readonly toEnd?: boolean;
}

export interface Task {
  readonly modes: readonly Mode[];
  /** A start that is pinned. */
  readonly fixed?: number;
  /** It is part of the pinned head of a machine's queue. */
  readonly locked?: boolean;
}

/** Takes the task before on the machine, or -1, and the mode of the task after it, as `Shop` numbers modes. */
export type ByChangeover = (before: number, mode: number) => number;

/** A scheduling problem in numbers, whether it was declared or found in a model's rules. */
export interface ShopData {
  readonly tasks: readonly Task[];
  readonly links: readonly Link[];
  readonly machines: number;
  readonly changeover?: ByChangeover;
  /** A changeover begins only when the task after it could otherwise start. */
  readonly attached?: boolean;
  readonly capacities?: readonly Capacity[];
  readonly budgets?: readonly number[];
  /** No task can start later. */
  readonly horizon?: number;
  /** Every machine takes the jobs in the same order. A job is a set of tasks that links connect. */
  readonly permutation?: boolean;
}

/** Each task's links in one direction. Those of a task lie from `first[task]` up to `first[task + 1]`. */
export class Adjacency {
  readonly first: Int32Array;
  readonly task: Int32Array;
  readonly lag: Float64Array;
  /** 1 where the link holds the start of its earlier task, and the end of its later one. */
  readonly fromStart: Uint8Array;
  readonly toEnd: Uint8Array;

  constructor(size: number, links: readonly Link[], own: "from" | "to") {
    const sorted = [...links].sort((a, b) => a[own] - b[own]);
    this.first = new Int32Array(size + 1);
    for (const link of links) this.first[link[own] + 1]++;
    for (let task = 0; task < size; task++) this.first[task + 1] += this.first[task];
    this.task = Int32Array.from(sorted, ({ from, to }) => (own === "from" ? to : from));
    this.lag = Float64Array.from(sorted, ({ lag }) => lag);
    this.fromStart = Uint8Array.from(sorted, ({ fromStart }) => Number(fromStart ?? false));
    this.toEnd = Uint8Array.from(sorted, ({ toEnd }) => Number(toEnd ?? false));
  }

  of(task: number): Int32Array {
    return this.task.subarray(this.first[task], this.first[task + 1]);
  }
}

/** The same in typed arrays. The modes of all tasks are numbered in one row. */
export class Shop {
  readonly size: number;
  readonly modes: readonly Mode[];
  readonly firstMode: Int32Array;
  /** By mode. */
  readonly taskOf: Int32Array;
  readonly machine: Int32Array;
  readonly duration: Float64Array;
  readonly release: Float64Array;
  readonly predecessors: Adjacency;
  readonly successors: Adjacency;
  readonly locked: Uint8Array;
  /** By task: its pinned start, or NaN. */
  readonly fixed: Float64Array;
  readonly meanDuration: number;
  readonly hasResources: boolean;
  readonly hasCalendars: boolean;
  /** Something may keep a task from starting late: a deadline or a pin. */
  readonly hasDeadlines: boolean;
  /** Every link leads from an end to a start, with no negative lag. */
  readonly plainLinks: boolean;

  constructor(readonly data: ShopData) {
    const { tasks, links } = data;
    const modes = tasks.flatMap((task) => task.modes);
    this.size = tasks.length;
    this.modes = modes;
    this.firstMode = new Int32Array(tasks.length + 1);
    for (const [at, task] of tasks.entries()) this.firstMode[at + 1] = this.firstMode[at] + task.modes.length;
    this.taskOf = Int32Array.from(tasks.flatMap((task, at) => task.modes.map(() => at)));
    this.machine = Int32Array.from(modes, ({ machine }) => machine);
    this.duration = Float64Array.from(modes, ({ duration }) => duration);
    this.release = Float64Array.from(modes, ({ release }) => release);
    this.predecessors = new Adjacency(tasks.length, links, "to");
    this.successors = new Adjacency(tasks.length, links, "from");
    this.locked = Uint8Array.from(tasks, ({ locked }) => Number(locked ?? false));
    this.fixed = Float64Array.from(tasks, ({ fixed }) => fixed ?? Number.NaN);
    this.meanDuration = this.duration.reduce((sum, each) => sum + each, 0) / modes.length || 1;
    this.hasResources = modes.some(({ needs }) => needs?.length);
    this.hasCalendars = modes.some(({ calendar }) => calendar);
    this.hasDeadlines =
      tasks.some(({ fixed }) => fixed !== undefined) ||
      modes.some(({ latestStart, deadline }) => (latestStart ?? deadline) !== undefined);
    this.plainLinks = links.every(({ lag, fromStart, toEnd }) => lag >= 0 && !fromStart && !toEnd);
  }

  modeCount(task: number): number {
    return this.firstMode[task + 1] - this.firstMode[task];
  }

  /** By task: the first task of its job. */
  jobs(): Int32Array {
    const jobs = new Int32Array(this.size).fill(-1);
    for (let first = 0; first < this.size; first++) {
      for (const reached = jobs[first] < 0 ? [first] : []; reached.length > 0; ) {
        const task = reached.pop() as number;
        if (jobs[task] >= 0) continue;
        jobs[task] = first;
        for (const links of [this.predecessors, this.successors])
          for (const other of links.of(task)) reached.push(other);
      }
    }
    return jobs;
  }
}

/** The tasks, each after its predecessors. Those on or behind a circle are left out. */
export function inLinkOrder(predecessors: Adjacency, successors: Adjacency): number[] {
  const waiting = Array.from({ length: predecessors.first.length - 1 }, (_, task) => predecessors.of(task).length);
  const free = [...waiting.keys()].filter((task) => waiting[task] === 0);
  for (const task of free) for (const next of successors.of(task)) if (--waiting[next] === 0) free.push(next);
  return free;
}

/** The tasks of a circle of links, each before the next, if there is one. */
export function circleIn(size: number, links: readonly Link[]): number[] | undefined {
  const [predecessors, successors] = (["to", "from"] as const).map((own) => new Adjacency(size, links, own));
  const free = inLinkOrder(predecessors, successors);
  if (free.length === size) return undefined;
  const waiting = new Uint8Array(size).fill(1);
  for (const task of free) waiting[task] = 0;
  // Going back from any task that still waits ends up in a circle.
  const path = new Set<number>();
  let task = waiting.findIndex((count) => count > 0);
  for (; !path.has(task); task = predecessors.of(task).find((other) => waiting[other] > 0) as number) path.add(task);
  return [...path].slice([...path].indexOf(task)).reverse();
}

// A larger table would cost more memory than it saves time.
const LARGEST_TABLE = 2 ** 22;

/** Asks for each changeover only once. */
export function remembered(tasks: number, modes: number, find: ByChangeover): ByChangeover {
  const width = tasks + 1;
  if (width * modes > LARGEST_TABLE) return find;
  let table = new Float64Array(0);
  return (before, mode) => {
    if (table.length === 0) table = new Float64Array(width * modes).fill(Number.NaN);
    const cell = mode * width + before + 1;
    if (Number.isNaN(table[cell])) table[cell] = find(before, mode);
    return table[cell];
  };
}

/** Some tasks that wait for each other in a circle, each for the one before it, if there are any. */
export function circleAmong<Task>(tasks: readonly Task[], after: (task: Task) => readonly Task[]): Task[] | undefined {
  const rows = new Map(tasks.map((task, row) => [task, row]));
  const links = tasks.flatMap((task, to) => after(task).map((other) => ({ from: rows.get(other) ?? -1, to, lag: 0 })));
  return circleIn(
    tasks.length,
    links.filter(({ from }) => from >= 0),
  )?.map((row) => tasks[row]);
}
