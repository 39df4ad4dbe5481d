import { addDays, addMonths, atTime, datesFrom, daysBetween, minutesBetween, weekdayOf } from "../../planner/index.ts";
import { KINDS_OF_DAY, lengthOf, type Person, type Shift, type Tables, WEEKDAYS } from "./tables.ts";

/** So many days of the rota before count towards runs and rests. */
export const DAYS_BEFORE = 21;
const DAY = 1440;

/** What a person can do on a day: a shift, or with no `type`, a day off. */
export type Choice = { id: string; name: string; index: number; type?: Shift; isNight: boolean };

export interface Day {
  id: string;
  name: string;
  date: string;
  next: string;
  /** Such as "Saturday" and "Weekend". */
  kinds: string[];
  /** The same on a Saturday and its Sunday. */
  weekend?: number;
  /** By choice: the start and the end, in minutes that really pass. */
  times: ([number, number] | undefined)[];
}

type Rows<Name extends keyof Tables> = Tables[Name];
export type Duty = { id: string; person: Person; day: Day; shift?: Choice } & {
  absences: Rows<"absences">;
  /** Leave or training starts the next day. */
  isEve?: boolean;
  wishes: Rows<"wishes">;
  fixed: Rows<"fixed">;
};
export type Need = { day: Day; shift: Choice } & Omit<Rows<"cover">[number], "day" | "shift">;
export type Rota = Tables & ReturnType<typeof prepare>;

export const works = ({ type }: Choice): boolean => type !== undefined;
export const minutesOf = ({ index, type }: Choice, { times }: Day): number =>
  Math.max(0, (times[index]?.[1] ?? 0) - (times[index]?.[0] ?? 0) - (type?.unpaid ?? 0));
export const isQualified = ({ qualifications }: Person, wanted: string): boolean =>
  qualifications.some((held) => [held, `${held}s`].some((one) => one.toLowerCase() === wanted.toLowerCase()));
export const sum = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
  items.reduce((total, item) => total + of(item), 0);
const applies = (row: { date?: string; day?: string }, { date, kinds }: Day): boolean =>
  (row.date ?? date) === date && (!row.day || kinds.includes(row.day));

/** Adds the days, what each shift needs on each of them, and a duty for each person and day. */
export function prepare(data: Tables) {
  const choices: Choice[] = data.shifts.map((type, index) => {
    const within = (from: number): number =>
      Math.min(type.start + lengthOf(type), from + 420) - Math.max(type.start, from);
    const isNight = type.night || Math.max(within(-60), within(DAY - 60)) >= 180;
    return { id: type.id, name: type.name, index, type, isNight };
  });
  choices.push({ id: "(off)", name: "Off", index: choices.length, isNight: false });
  const all = daysOf(data, choices);
  const [earlier, days] = [all.slice(0, DAYS_BEFORE), all.slice(DAYS_BEFORE)];
  const [absences, wishes, fixed] = [byPerson(data.absences), byPerson(data.wishes), byPerson(data.fixed)];
  const duties = data.people.flatMap((person) =>
    days.map((day): Duty => {
      const { date } = day;
      const ownAbsences = absences(person);
      return {
        id: `${person.id} ${date}`,
        person,
        day,
        absences: ownAbsences.filter(({ from, to = from }) => from <= date && date <= to),
        isEve: ownAbsences.some(({ from, kind }) => from === day.next && (kind === "leave" || kind === "training")),
        wishes: wishes(person).filter((wish) => applies(wish, day)),
        fixed: fixed(person).filter((row) => row.date === date),
      };
    }),
  );
  return { choices, earlier, days, needs: needsOf(data, days, choices), duties };
}

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return groups;
}

export function byPerson<Row extends { person?: Person }>(rows: readonly Row[]): (person?: Person) => Row[] {
  const groups = groupBy(rows, ({ person }) => person);
  return (person) => groups.get(person) ?? [];
}

function daysOf({ month, firstDay, length, zone, holidays }: Tables, choices: readonly Choice[]): Day[] {
  const first = addDays(`${month}-01`, firstDay - 1);
  const count = length ?? daysBetween(`${month}-01`, `${addMonths(month, 1)}-01`);
  const dates = datesFrom(addDays(first, -DAYS_BEFORE), addDays(first, count + 1));
  const since = (date: string, minutes: number): number =>
    minutesBetween(`${first}T00:00`, atTime(date, minutes), zone);
  const midnights = dates.map((date) => since(date, 0));
  const words = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });
  return dates.slice(0, -2).map((date, at) => {
    const weekday = weekdayOf(date);
    const clockChanges = midnights[at + 2] - midnights[at] !== 2 * DAY;
    const moment = (minutes: number): number => (clockChanges ? since(date, minutes) : midnights[at] + minutes);
    const isHoliday = holidays.some((holiday) => holiday.date === date);
    return {
      id: date,
      name: `${WEEKDAYS[weekday].slice(0, 3)} ${words.format(new Date(date))}`,
      date,
      next: dates[at + 1],
      kinds: [weekday < 5 ? "Weekdays" : "Weekend", WEEKDAYS[weekday], ...(isHoliday ? ["Holidays"] : [])],
      weekend: weekday < 5 ? undefined : at - weekday,
      times: choices.map(({ type }) => type && [moment(type.start), moment(type.start + lengthOf(type))]),
    };
  });
}

function needsOf({ cover, people }: Tables, days: readonly Day[], choices: readonly Choice[]): Need[] {
  const rank = ({ date, day = "" }: Rows<"cover">[number]): number => (date ? 99 : KINDS_OF_DAY.indexOf(day));
  const given = groupBy(
    cover.toSorted((a, b) => rank(a) - rank(b)),
    (row) => `${row.shift.id} ${row.date ?? ""}`,
  );
  return choices.flatMap((shift) => {
    const { type } = shift;
    if (!type) return [];
    // A further column of the shifts that is headed by a qualification says how many must have it.
    const columns = Object.entries(type.extra ?? {}).filter(
      ([heading, cell]) => /^\d+$/.test(cell) && people.some((person) => isQualified(person, heading)),
    );
    const qualified = [["Senior", type.seniors ?? 0] as const, ...columns];
    return days.flatMap((day) => {
      const least = (day.weekend === undefined ? type.weekdays : type.weekend) ?? type.needed ?? 0;
      const rows = [
        { least, qualification: undefined },
        ...qualified.map(([qualification, count]) => ({ qualification, least: Number(count) })),
        ...["", day.date].flatMap((date) => given.get(`${type.id} ${date}`) ?? []).filter((row) => applies(row, day)),
      ];
      const [all, ...rest] = new Map(rows.map((row) => [row.qualification?.toLowerCase(), row])).values();
      return [all, ...rest.filter((row) => row.least > 0 && all.least > 0)].map((row) => ({ ...row, day, shift }));
    });
  });
}

/** What a person owes in this rota, in minutes: the contract's hours, less what is credited and what was worked ahead. */
export function accountOf(person: Person, duties: readonly Duty[]): { credited: number; due?: number } {
  const daily = (person.weeklyHours ?? 0) / 7;
  const creditOf = ({ absences }: Duty): number =>
    sum(absences, ({ hours, from, to = from }) => (hours ? hours / (daysBetween(from, to) + 1) : 0)) +
    (absences.some(({ hours, kind }) => hours === undefined && kind !== "off") ? daily : 0);
  const credited = Math.round(60 * sum(duties, creditOf));
  const contract = Math.round(60 * (daily * duties.length - (person.hoursBalance ?? 0)));
  return { credited, due: person.weeklyHours === undefined ? undefined : contract - credited };
}

/** The unloved shifts, each with the column that carries its balance over. */
export const BURDENS = {
  nights: { balance: "nightsBalance", counts: (shift: Choice) => shift.isNight },
  "weekend days": {
    balance: "weekendsBalance",
    counts: (shift: Choice, day: Day) => works(shift) && day.weekend !== undefined,
  },
  holidays: {
    balance: "holidaysBalance",
    counts: (shift: Choice, day: Day) => works(shift) && day.kinds.includes("Holidays"),
  },
} as const;
export type Burden = (typeof BURDENS)[keyof typeof BURDENS];

/** How often a person may work a shift, if there is a limit. */
export function limitsIn({ limits }: Tables): (person: Person, shift: Choice) => number | undefined {
  const own = byPerson(limits);
  return (person, { type }) =>
    (own(person).findLast((row) => row.shift === type) ?? own().findLast((row) => row.shift === type))?.most;
}

/** Shares `total` out by contracted hours, among those who may work such a shift at all, less their balance. */
export function sharesOf(rota: Rota, { balance, counts }: Burden, total: number): Map<Person, number> {
  const limit = limitsIn(rota);
  const shifts = rota.choices.filter((shift) => rota.days.some((day) => counts(shift, day)));
  const sharing = rota.people.filter(
    (person) => person.weeklyHours && shifts.some((shift) => limit(person, shift) !== 0),
  );
  const [hours, ahead] = [sum(sharing, (one) => one.weeklyHours ?? 0), sum(sharing, (one) => one[balance] ?? 0)];
  return new Map(sharing.map((one) => [one, ((total + ahead) * (one.weeklyHours ?? 0)) / hours - (one[balance] ?? 0)]));
}
