import type { Arrangement } from "../../model/schedule/arrangement.ts";
import type { Shop } from "../../model/schedule/shop.ts";
import type { Tails } from "./search.ts";

const MOST_TIME = 2 ** 29;

/** Jobs that all pass the same stages, and so have just one order to choose. */
export class FlowShop {
  readonly jobs: number;
  readonly stages: number;
  /** By job and stage. */
  readonly durations: Int32Array;

  /** `tasks` has those of each job, stage by stage. */
  constructor(
    readonly shop: Shop,
    private readonly tasks: readonly (readonly number[])[],
  ) {
    this.jobs = tasks.length;
    this.stages = tasks[0].length;
    this.durations = Int32Array.from(tasks.flat(), (task) => shop.duration[task]);
  }

  orderIn({ order }: Arrangement): number[] {
    const firsts = new Map(this.tasks.map(([first], job) => [first, job]));
    return [...order].flatMap((task) => firsts.get(task) ?? []);
  }

  arrangementOf(jobs: Int32Array): Arrangement {
    const { firstMode, size } = this.shop;
    return { order: Int32Array.from([...jobs].flatMap((job) => this.tasks[job])), mode: firstMode.subarray(0, size) };
  }

  makespanOf(order: Int32Array): number {
    const { stages, durations } = this;
    const free = new Int32Array(stages);
    for (const job of order) {
      for (let stage = 0, time = 0; stage < stages; stage++) {
        time = larger(time, free[stage]) + durations[job * stages + stage];
        free[stage] = time;
      }
    }
    return free[stages - 1];
  }
}

/** The shop as a permutation flow shop, if it is that and nothing more. */
export function flowShopOf(shop: Shop, tails: Tails): FlowShop | undefined {
  const { data, predecessors, successors, machine, duration } = shop;
  const plain =
    data.permutation &&
    !data.changeover &&
    !shop.hasResources &&
    !data.budgets?.length &&
    shop.modes.length === shop.size &&
    data.links.every(({ lag }) => lag === 0) &&
    [shop.release, shop.locked, tails].every((numbers) => numbers.every((number) => number === 0)) &&
    duration.every(Number.isInteger) &&
    shop.meanDuration * shop.size < MOST_TIME &&
    data.tasks.every((_, task) => predecessors.of(task).length <= 1 && successors.of(task).length <= 1);
  if (!plain) return undefined;
  const jobs = [...data.tasks.keys()].filter((task) => predecessors.of(task).length === 0).map((task) => [task]);
  for (const tasks of jobs) for (const task of tasks) tasks.push(...successors.of(task));
  const route = jobs[0].map((task) => machine[task]);
  const follows = (tasks: number[]): boolean =>
    tasks.length === route.length && tasks.every((task, at) => machine[task] === route[at]);
  return new Set(route).size === route.length && !route.includes(-1) && jobs.every(follows)
    ? new FlowShop(shop, jobs)
    : undefined;
}

/** Without a branch, since which of the two is larger cannot be predicted. */
export function larger(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (a - (difference & (difference >> 31))) | 0;
}
