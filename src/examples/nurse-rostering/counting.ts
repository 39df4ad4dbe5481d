import type { ConsecutiveRun } from "../../engine/index.ts";
import type { Limit, Pattern, Weekend } from "./problem.ts";

/** How many assignments a nurse has on each day, or on each shift. */
export type Tally = ArrayLike<number>;

export const shortOf = ({ value, weight }: Limit, amount: number): number => weight * Math.max(0, value - amount);
export const beyond = ({ value, weight }: Limit, amount: number): number => weight * Math.max(0, amount - value);

/** The lengths of the stretches that runs leave free in a period. */
export function gaps(runs: readonly ConsecutiveRun[], period: number): number[] {
  const lengths: number[] = [];
  let free = 0;
  for (const { first, last } of runs) {
    if (first > free) lengths.push(first - free);
    free = last + 1;
  }
  if (period > free) lengths.push(period - free);
  return lengths;
}

function worksAny(days: Tally, first: number, length: number): boolean {
  for (let day = first; day < first + length; day++) if (days[day] > 0) return true;
  return false;
}

/** The lengths of the runs of weekends with some work in them. */
export function weekendRuns(weekends: readonly Weekend[], days: Tally): number[] {
  const lengths: number[] = [];
  let run = 0;
  for (const { first, length } of weekends) {
    if (worksAny(days, first, length)) run++;
    else if (run > 0) {
      lengths.push(run);
      run = 0;
    }
  }
  if (run > 0) lengths.push(run);
  return lengths;
}

/** For each run of worked days inside the weekend, the days by which it falls short of the whole. */
export function incompleteDays({ first, length }: Weekend, days: Tally): number {
  let missing = 0;
  for (let day = first; day < first + length; day++) {
    if (days[day] > 0) missing += day === first || days[day - 1] === 0 ? length - 1 : -1;
  }
  return missing;
}

/** For each shift type worked in the weekend, the days without it. */
export function differingDays({ first, length }: Weekend, shifts: Tally, types: number): number {
  let differing = 0;
  for (let type = 0; type < types; type++) {
    let worked = 0;
    for (let day = first; day < first + length; day++) if (shifts[day * types + type] > 0) worked++;
    if (worked > 0) differing += length - worked;
  }
  return differing;
}

/** How often a pattern occurs, from any of the days in `starts`. `width` is the number of shift types. */
export function occurrences(
  pattern: Pattern,
  starts: readonly number[],
  days: Tally,
  shifts: Tally,
  width: number,
): number {
  const { types, length } = pattern;
  const first = types.length > 0 ? types[0].index : -1;
  let found = 0;
  for (let place = 0; place < starts.length; place++) {
    const start = starts[place];
    if (first < 0) {
      if (days[start] === 0 && worksAny(days, start + 1, length - 1)) found++;
    } else if (shifts[start * width + first] > 0) {
      let at = 1;
      while (at < length && shifts[(start + at) * width + types[at].index] > 0) at++;
      if (at === length) found++;
    }
  }
  return found;
}

/** The weight of the requests to work that a tally leaves unmet. */
export function unmet(requests: ReadonlyMap<number, number>, worked: Tally): number {
  let weights = 0;
  if (requests.size > 0) for (const [at, weight] of requests) if (worked[at] === 0) weights += weight;
  return weights;
}
