import { plural } from "../../formats/message-text.ts";
import { beyond, differingDays, incompleteDays, occurrences, shortOf } from "./counting.ts";
import type { Limit, Nurse, Roster, Shift } from "./problem.ts";

/** Something in a nurse's row that adds to the penalty. */
export interface Fault {
  readonly rule: string;
  readonly text: string;
  readonly cost: number;
  /** The days that show it: none for a fault of the whole row. */
  readonly days: readonly number[];
}

export interface Wish {
  readonly day: number;
  readonly text: string;
  readonly met: boolean;
}

const daysFrom = (first: number, length: number): number[] => Array.from({ length }, (_, at) => first + at);

/** The positions of each unbroken stretch of flags that are `wanted`. */
function stretches(flags: readonly boolean[], wanted: boolean): number[][] {
  const found: number[][] = [];
  for (const [at, flag] of flags.entries()) {
    if (flag === wanted && flags[at - 1] === wanted) found[found.length - 1].push(at);
    else if (flag === wanted) found.push([at]);
  }
  return found;
}

/** Says in words what the soft rules make of a nurse who works these shifts. */
export function judgeRow(roster: Roster, nurse: Nurse, worked: readonly Shift[]): { faults: Fault[]; wishes: Wish[] } {
  const { contract } = nurse;
  const types = roster.shiftTypes.length;
  const distinct = [...new Set(worked)];
  const [onDay, onShift] = [new Int32Array(roster.days.length), new Int32Array(roster.shifts.length)];
  for (const { day, index } of distinct) {
    onDay[day]++;
    onShift[index]++;
  }
  const faults: Fault[] = [];
  const add = (rule: string, cost: number, text: string, days: readonly number[]): void => {
    if (cost > 0) faults.push({ rule, text, cost, days });
  };
  const limit = (
    of: string,
    amount: number,
    text: string,
    least: Limit,
    most: Limit,
    days: readonly number[],
  ): void => {
    add(`minimum-${of}`, shortOf(least, amount), `${text}, below the minimum of ${least.value}`, days);
    add(`maximum-${of}`, beyond(most, amount), `${text}, above the maximum of ${most.value}`, days);
  };

  limit(
    "assignments",
    distinct.length,
    plural(distinct.length, "shift"),
    contract.minimumAssignments,
    contract.maximumAssignments,
    [],
  );
  const works = Array.from(onDay, (count) => count > 0);
  for (const run of stretches(works, true)) {
    const text = `A run of ${plural(run.length, "working day")}`;
    limit("consecutive-working-days", run.length, text, contract.minimumWorkingDays, contract.maximumWorkingDays, run);
  }
  for (const run of stretches(works, false)) {
    limit(
      "consecutive-free-days",
      run.length,
      `A run of ${plural(run.length, "free day")}`,
      contract.minimumFreeDays,
      contract.maximumFreeDays,
      run,
    );
  }
  const weekends = contract.weekends.map(({ first, length }) => daysFrom(first, length).filter((day) => works[day]));
  for (const run of stretches(
    weekends.map(({ length }) => length > 0),
    true,
  )) {
    const text = `A run of ${plural(run.length, "working weekend")}`;
    limit(
      "consecutive-working-weekends",
      run.length,
      text,
      contract.minimumWorkingWeekends,
      contract.maximumWorkingWeekends,
      run.flatMap((at) => weekends[at]),
    );
  }
  for (const [at, weekend] of contract.weekends.entries()) {
    add(
      "complete-weekends",
      contract.completeWeekends * incompleteDays(weekend, onDay),
      "Works only part of the weekend",
      weekends[at],
    );
    add(
      "identical-weekend-shifts",
      contract.identicalWeekendShifts * differingDays(weekend, onShift, types),
      "Not the same shift all weekend",
      weekends[at],
    );
  }
  for (const pattern of contract.patterns) {
    const text = `Unwanted: ${pattern.types.map(({ id }) => id).join(" then ") || "a free day just before work"}`;
    for (const start of pattern.starts) {
      add(
        "unwanted-patterns",
        pattern.weight * occurrences(pattern, [start], onDay, onShift, types),
        text,
        daysFrom(start, pattern.length),
      );
    }
  }
  for (const { day, type } of distinct) {
    if (!nurse.qualified[type.index])
      add("alternative-skill", contract.alternativeSkill, `Needs ${type.skills.join(", ")}`, [day]);
  }

  const wishes: Wish[] = [];
  const wish = (kind: string, day: number, text: string, misses: number, weight: number): void => {
    wishes.push({ day, text, met: misses === 0 });
    add(`${kind}-requests`, misses * weight, text, [day]);
  };
  for (const [day, weight] of nurse.daysOff) wish("day-off", day, "Asked for the day off", onDay[day], weight);
  for (const [day, weight] of nurse.daysOn) wish("day-on", day, "Asked to work this day", Number(!works[day]), weight);
  for (const [at, weight] of nurse.shiftsOff) {
    wish("shift-off", roster.shifts[at].day, `Asked not to work ${roster.shifts[at].type.id}`, onShift[at], weight);
  }
  for (const [at, weight] of nurse.shiftsOn) {
    wish("shift-on", roster.shifts[at].day, `Asked to work ${roster.shifts[at].type.id}`, 1 - onShift[at], weight);
  }
  return { faults, wishes };
}
