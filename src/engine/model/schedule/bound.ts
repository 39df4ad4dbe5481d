import type { WorkingTime } from "./calendar.ts";
import { inLinkOrder, type Mode, type Shop } from "./shop.ts";

/** About how many tasks all the tests of machines and resources may look at. */
const EFFORT = 30_000;
/** Beside each machine alone, so many sets of machines are looked at. */
const MOST_GROUPS = 200;
const NEVER = 2 ** 31;

/** Something that tasks compete for: a machine, several that can stand in for each other, or a resource. */
interface Bottleneck {
  /** The least work that each task brings it. */
  readonly loads: readonly (readonly [task: number, work: number])[];
  /** The most work that it can do between two times. */
  supply(from: number, to: number): number;
}

/** Times before which no schedule that meets the shop's limits can end. */
export class EarliestEnds {
  /** By task, if it had the machines and resources to itself. */
  readonly ends: Float64Array;
  private readonly starts: Float64Array;
  private readonly order: readonly number[];
  private last: number | undefined;

  constructor(private readonly shop: Shop) {
    const { size, predecessors, fixed, data } = shop;
    const { first, task: linked, lag, fromStart, toEnd } = predecessors;
    const [starts, ends] = [0, 1].map(() => new Float64Array(size).fill(Number.POSITIVE_INFINITY));
    this.order = inLinkOrder(predecessors, shop.successors);
    for (const task of this.order) {
      for (const { release, duration, calendar } of data.tasks[task].modes) {
        let start = release;
        for (let at = first[task]; at < first[task + 1]; at++) {
          const time = (fromStart[at] ? starts : ends)[linked[at]] + lag[at];
          start = Math.max(start, toEnd[at] ? (calendar?.startToReach(time, duration) ?? time - duration) : time);
        }
        start = Number.isNaN(fixed[task]) ? (calendar?.earliest(start, duration) ?? start) : fixed[task];
        starts[task] = Math.min(starts[task], start);
        ends[task] = Math.min(ends[task], calendar?.end(start, duration) ?? start + duration);
      }
    }
    [this.starts, this.ends] = [starts, ends];
  }

  /** Of all tasks: from the longest chain, and from the busiest machine, set of machines and resource. */
  ofAll(): number {
    if (this.last !== undefined) return this.last;
    const tails = this.tails();
    const bottlenecks = [...machineGroups(this.shop), ...resources(this.shop)];
    const rounds = Math.ceil(EFFORT / bottlenecks.reduce((sum, { loads }) => sum + loads.length, 1));
    let last = this.ends.reduce((latest, end) => Math.max(latest, end), 0);
    for (const bottleneck of bottlenecks) last = this.raise(last, bottleneck, tails, rounds);
    this.last = last;
    return last;
  }

  /** By task: the least time from its end to the last end. */
  private tails(): Float64Array {
    const { size, successors, data } = this.shop;
    const { first, task: linked, lag, fromStart, toEnd } = successors;
    const [afterEnd, afterStart] = [0, 1].map(() => new Float64Array(size));
    for (const task of this.order.toReversed()) {
      for (let at = first[task]; at < first[task + 1]; at++) {
        const own = fromStart[at] ? afterStart : afterEnd;
        own[task] = Math.max(own[task], lag[at] + (toEnd[at] ? afterEnd : afterStart)[linked[at]]);
      }
      const shortest = leastOf(data.tasks[task].modes, ({ duration }) => duration);
      afterStart[task] = Math.max(afterStart[task], afterEnd[task] + shortest);
    }
    return afterEnd;
  }

  /** Tasks that start no earlier than a head, and leave at least a tail, must fit between the two (Carlier, 1982). */
  private raise(known: number, { loads, supply }: Bottleneck, tails: Float64Array, rounds: number): number {
    const { starts } = this;
    const latestFirst = loads.toSorted(([a], [b]) => starts[b] - starts[a]);
    const all = [...new Set(loads.map(([task]) => tails[task]))].sort((a, b) => a - b);
    let last = known;
    for (const tail of all.filter((_, at) => at % Math.ceil(all.length / rounds) === 0)) {
      let work = 0;
      const heads = new Map<number, number>();
      for (const [task, own] of latestFirst) {
        if (tails[task] < tail) continue;
        work += own;
        heads.set(starts[task], work);
      }
      // The earliest head has the most work, and most often decides. The others then need only one test each.
      for (const [head, load] of [...heads].reverse()) {
        const fits = (end: number): boolean => supply(head, end - tail) >= load - 1e-6;
        if (fits(last) || !fits(NEVER)) continue;
        for (let high = NEVER; last < high; ) {
          const middle = Math.floor((last + high) / 2);
          if (fits(middle)) high = middle;
          else last = middle + 1;
        }
      }
    }
    return last;
  }
}

const leastOf = (modes: readonly Mode[], amount: (mode: Mode) => number): number =>
  modes.reduce((least, mode) => Math.min(least, amount(mode)), Number.POSITIVE_INFINITY);

/** Each set of machines that some task chooses from, and all of them, with the tasks that have no other choice. */
function machineGroups({ data, modes }: Shop): Bottleneck[] {
  // A machine is known to be closed only where all the work on it pauses alike.
  const hours = new Map<number, WorkingTime | undefined>();
  for (const { machine, calendar } of modes) {
    if (!hours.has(machine)) hours.set(machine, calendar);
    else if (calendar === hours.get(machine)) continue;
    else if (!calendar || !hours.get(machine)?.pausesLike(calendar)) hours.set(machine, undefined);
  }
  const choices = new Map<string, { machines: number[]; loads: [number, number][] }>();
  for (const [task, { modes: own }] of data.tasks.entries()) {
    const machines = [...new Set(own.map(({ machine }) => machine))].sort((a, b) => a - b);
    const work = leastOf(own, ({ duration }) => duration);
    if (machines[0] < 0 || work === 0) continue;
    const choice = choices.get(machines.join()) ?? { machines, loads: [] };
    choice.loads.push([task, work]);
    choices.set(machines.join(), choice);
  }
  const all = [...choices.values()].sort((a, b) => b.loads.length - a.loads.length);
  const groups = [
    ...all.filter(({ machines }, at) => machines.length === 1 || at < MOST_GROUPS).map(({ machines }) => machines),
    [...new Set(all.flatMap(({ machines }) => machines))],
  ];
  return groups.map((machines) => {
    const members = new Set(machines);
    const within = all.filter((choice) => choice.machines.every((machine) => members.has(machine)));
    const counts = new Map<WorkingTime | undefined, number>();
    for (const machine of machines) counts.set(hours.get(machine), (counts.get(hours.get(machine)) ?? 0) + 1);
    const calendars = [...counts];
    return {
      loads: within.flatMap(({ loads }) => loads),
      supply: (from, to) =>
        to <= from
          ? 0
          : calendars.reduce((sum, [calendar, count]) => sum + count * (calendar?.between(from, to) ?? to - from), 0),
    };
  });
}

function resources({ data }: Shop): Bottleneck[] {
  const { tasks, capacities = [] } = data;
  const loads = capacities.map((): [number, number][] => []);
  for (const [task, { modes }] of tasks.entries()) {
    for (const [resource] of modes[0].needs ?? []) {
      const work = leastOf(
        modes,
        ({ needs, duration }) => duration * (needs?.find(([of]) => of === resource)?.[1] ?? 0),
      );
      if (work > 0) loads[resource].push([task, work]);
    }
  }
  return capacities.map((steps, resource) => ({
    loads: loads[resource],
    supply: (from, to) =>
      steps.reduce(
        (sum, [since, capacity], at) =>
          sum + capacity * Math.max(0, Math.min(to, steps[at + 1]?.[0] ?? to) - Math.max(from, since)),
        0,
      ),
  }));
}
