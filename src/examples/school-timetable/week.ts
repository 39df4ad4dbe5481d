const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

export interface Period {
  /** Such as "Mon 3". */
  readonly name: string;
  /** Its position in the week. */
  readonly index: number;
  readonly day: number;
  readonly slot: number;
}

export interface Week {
  readonly dayNames: readonly string[];
  /** How many periods a day has. */
  readonly slots: number;
  readonly periods: readonly Period[];
}

export const weekdayCalled = (name: string): number =>
  name.length < 2 ? -1 : WEEKDAYS.findIndex((day) => day.toLowerCase().startsWith(name.trim().toLowerCase()));

export function weekOf(days: readonly string[], slots: number): Week {
  const dayNames = days.flatMap((given) => {
    const [first, last] = given.split(/\s*(?:-|–| to )\s*/).map(weekdayCalled);
    if (!(first >= 0 && last >= 0)) return given;
    return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, at) => WEEKDAYS[(first + at) % 7].slice(0, 3));
  });
  const periods = Array.from({ length: dayNames.length * slots }, (_, index) => {
    const [day, slot] = [Math.floor(index / slots), index % slots];
    return { name: `${dayNames[day].trim()} ${slot + 1}`, index, day, slot };
  });
  return { dayNames, slots, periods };
}

export function dayCalled({ dayNames }: Week, name: string): number {
  const tests = [
    (day: string) => day === name,
    (day: string) => day.trim().toLowerCase() === name.trim().toLowerCase(),
    (day: string) => weekdayCalled(name) >= 0 && weekdayCalled(day) === weekdayCalled(name),
  ];
  return tests.map((test) => dayNames.findIndex(test)).find((at) => at >= 0) ?? -1;
}

/** The periods that "Mon", "Tue 3", "Wed 1-4" or "6" stand for. Undefined for anything else. */
export function periodsCalled(week: Week, given: string): readonly Period[] | undefined {
  const [, name, from, to = from] = /^(?:(.*) )?(\d+)(?:[-–](\d+))?$/s.exec(given) ?? [];
  const day = name === undefined ? -1 : dayCalled(week, name);
  const wholeDay = day < 0 ? dayCalled(week, given) : -1;
  if (wholeDay >= 0) return week.periods.filter((period) => period.day === wholeDay);
  const [first, last] = [Number(from) - 1, Number(to) - 1];
  if (!(first >= 0 && first <= last && last < week.slots) || (name !== undefined && day < 0)) return undefined;
  return week.periods.filter(
    (period) => (day < 0 || period.day === day) && period.slot >= first && period.slot <= last,
  );
}

/** By period: whether it is one of these times. */
export function maskOf(week: Week, times: readonly string[]): boolean[] {
  const mask = week.periods.map(() => false);
  for (const time of times) for (const { index } of periodsCalled(week, time) ?? []) mask[index] = true;
  return mask;
}

/** When a period such as "08:30-09:15" starts and ends, in minutes after midnight. */
export function minutesOf(bell: string): { from: number; to: number } | undefined {
  const found = /(\d\d?)[:.h](\d\d)\s*(?:-|–|to)\s*(\d\d?)[:.h](\d\d)/.exec(bell)?.map(Number);
  return found && { from: found[1] * 60 + found[2], to: found[3] * 60 + found[4] };
}
