import type { Shop } from "../../model/schedule/shop.ts";

/**
 * The critical path of a schedule: the tasks that end last, and all that hold one of those up, whether by a link, on a
 * machine or through a resource. Where several chains do so equally, all of them count.
 */
export function criticalTasks(shop: Shop, starts: Float64Array, modes: Int32Array): number[] {
  const { first, task: linked, lag, fromStart, toEnd } = shop.predecessors;
  const modeOf = (task: number): Shop["modes"][number] => shop.modes[modes[task]];
  const ends = starts.map(
    (start, task) => modeOf(task).calendar?.end(start, modeOf(task).duration) ?? start + modeOf(task).duration,
  );
  const before = new Int32Array(shop.size).fill(-1);
  const lastOn = new Map<number, number>();
  const users = (shop.data.capacities ?? []).map((): number[] => []);
  for (const task of [...starts.keys()].sort((a, b) => starts[a] - starts[b])) {
    const { machine, needs = [] } = modeOf(task);
    if (machine >= 0) before[task] = lastOn.get(machine) ?? -1;
    lastOn.set(machine, task);
    for (const [resource] of needs) users[resource].push(task);
  }
  const last = ends.reduce((latest, end) => Math.max(latest, end), Number.NEGATIVE_INFINITY);
  const found = new Set([...ends.keys()].filter((task) => ends[task] === last));
  for (const task of found) {
    if (!Number.isNaN(shop.fixed[task])) continue;
    const { calendar, duration, needs = [] } = modeOf(task);
    const holdsUp = (time: number): boolean => (calendar?.earliest(time, duration) ?? time) >= starts[task];
    const holders: number[] = [];
    for (let at = first[task]; at < first[task + 1]; at++) {
      const time = (fromStart[at] ? starts : ends)[linked[at]] + lag[at];
      if (holdsUp(toEnd[at] ? (calendar?.startToReach(time, duration) ?? time - duration) : time))
        holders.push(linked[at]);
    }
    if (before[task] >= 0) {
      const pause = shop.data.changeover?.(before[task], modes[task]) ?? 0;
      if (holdsUp(calendar?.end(ends[before[task]], pause) ?? ends[before[task]] + pause)) holders.push(before[task]);
    }
    // A task that merely ends when this one could start anyway does not hold it up.
    const rivals = holders.length > 0 ? [] : needs.flatMap(([resource]) => users[resource]);
    for (const other of [...holders, ...rivals.filter((rival) => ends[rival] <= starts[task] && holdsUp(ends[rival]))])
      found.add(other);
  }
  return [...found].sort((a, b) => starts[a] - starts[b]);
}
