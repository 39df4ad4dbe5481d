import { atTime, type Cells, type Handout, type Shown, type Summary } from "../../planner/index.ts";
import type { Burden, Duty, Need, Rota } from "./rota.ts";
import {
  accountOf,
  BURDENS,
  byPerson,
  DAYS_BEFORE,
  groupBy,
  isQualified,
  minutesOf,
  sharesOf,
  sum,
  works,
} from "./rota.ts";
import { fits, inHours } from "./rules.ts";
import { lengthOf, type Person } from "./tables.ts";

export const ABSENCES = { leave: "Leave", illness: "Ill", training: "Training", off: "Day off" };
export const minutesIn = (duties: readonly Duty[]): number =>
  sum(duties, ({ shift, day }) => (shift ? minutesOf(shift, day) : 0));
const countIn = (duties: readonly Duty[], { counts }: Burden): number =>
  sum(duties, ({ shift, day }) => Number(!!shift && counts(shift, day)));
const tenths = (number: number): number => Math.round(number * 10) / 10 + 0;

/** Each person's hours and unloved shifts, and how far those are ahead of what was due. */
function standings(rota: Rota) {
  const dutiesOf = byPerson(rota.duties);
  const contracted = rota.duties.filter(({ person }) => person.weeklyHours);
  const burdens = Object.entries(BURDENS).map(([what, of]) => ({
    what,
    of,
    shares: sharesOf(rota, of, countIn(contracted, of)),
  }));
  return rota.people.map((person) => {
    const duties = dutiesOf(person);
    const counted = burdens.map(({ what, of, shares }) => ({
      what,
      of,
      count: countIn(duties, of),
      share: shares.get(person),
    }));
    return { person, duties, worked: minutesIn(duties), ...accountOf(person, duties), burdens: counted };
  });
}

const wishesIn = (duties: readonly Duty[]): string | undefined => {
  const met = duties.flatMap(({ wishes, shift }) =>
    wishes.flatMap((row) => (row.wish === "never" ? [] : !!shift && fits(row, shift) === (row.wish === "work"))),
  );
  return met.length > 0 ? `${sum(met, Number)} of ${met.length}` : undefined;
};

function figuresOf(
  rota: Rota,
  { duties, worked, credited, due, burdens }: ReturnType<typeof standings>[number],
): Cells {
  const flagged = (value: number, by: number, most: number, what: string): Shown =>
    Math.abs(by) > most ? { value, warning: `${tenths(Math.abs(by))} ${by > 0 ? "over" : "under"} ${what}` } : value;
  const shown = burdens.filter(({ what }) => what !== "holidays" || rota.holidays.length > 0);
  const over = inHours(worked - (due ?? worked));
  return {
    Hours: inHours(worked),
    Credited: inHours(credited) || undefined,
    Contract: due === undefined ? undefined : inHours(due + credited),
    Balance: due === undefined ? undefined : flagged(over + 0, over, 8, "the contract"),
    ...Object.fromEntries(
      shown.map(({ what, count, share = count }) => [
        what[0].toUpperCase() + what.slice(1),
        flagged(count, count - Math.max(0, share), 1, "a fair share"),
      ]),
    ),
    ...(rota.wishes.length > 0 && { "Wishes met": wishesIn(duties) }),
  };
}

export function summary(rota: Rota): Summary {
  const byDay = groupBy(rota.duties, ({ day }) => day);
  const mayFill = ({ qualification }: Need, person: Person): boolean =>
    !qualification || isQualified(person, qualification);
  const covered = rota.needs.map((need) => {
    const able = (byDay.get(need.day) ?? []).filter(({ person }) => mayFill(need, person));
    const found = sum(able, ({ shift }) => Number(shift === need.shift));
    return { ...need, able, found, open: Math.max(0, need.least - found) };
  });
  const places = covered.filter(({ qualification }) => !qualification);
  const needsByDay = groupBy(covered, ({ day }) => day);
  const cell = ({ shift, qualification, found, least, open }: (typeof covered)[number]): [string, Shown] => [
    qualification ? `${shift.name}: ${qualification}` : shift.name,
    { value: `${found} of ${least}`, warning: open > 0 ? `${open} open` : undefined },
  ];
  const wages = sum(rota.duties, (duty) => ((duty.person.hourlyCost ?? 0) * minutesIn([duty])) / 60);
  const isBegun = rota.duties.some(({ shift }) => shift);
  return {
    figures: {
      "Shifts filled": `${sum(places, ({ least, open }) => least - open)} of ${sum(places, ({ least }) => least)}`,
      Hours: inHours(minutesIn(rota.duties)),
      ...(rota.wishes.length > 0 && { "Wishes met": wishesIn(rota.duties) }),
      ...(wages > 0 && { Wages: Math.round(wages) }),
    },
    tables: [
      { title: "People", rows: standings(rota).map((one) => ({ Person: one.person.name, ...figuresOf(rota, one) })) },
      {
        title: "Cover by day",
        rows: [...needsByDay].map(([day, needs]) => ({ Day: day.date, ...Object.fromEntries(needs.map(cell)) })),
      },
    ],
    unplaced: covered.flatMap(({ shift, day, qualification, able, open }) => {
      if (open === 0 || !isBegun) return [];
      const [away, busy] = [
        able.filter((one) => one.absences.length > 0),
        able.filter((one) => one.shift && works(one.shift)),
      ];
      const rest = Math.max(0, able.length - away.length - busy.length);
      const others = rest > 0 ? ` A rule on hours or rest, or a clash, keeps the other ${rest} off.` : "";
      return {
        what: `${shift.name} on ${day.name}: ${open} ${qualification ? `${qualification} ` : ""}open`,
        why: `Of ${able.length} ${qualification ? "qualified" : "in all"}, ${busy.length} work that day and ${away.length} are away.${others}`,
      };
    }),
  };
}

export const handouts = (rota: Rota): Handout[] =>
  standings(rota).map((standing) => ({
    id: standing.person.id,
    name: standing.person.name,
    zone: rota.zone,
    figures: { ...figuresOf(rota, standing), ...standing.person.extra },
    duties: standing.duties.flatMap(({ shift: { type } = {}, day: { date }, absences }): Handout["duties"] => {
      if (type)
        return [{ title: type.name, start: atTime(date, type.start), end: atTime(date, type.start + lengthOf(type)) }];
      return absences.slice(0, 1).map(({ kind }) => ({ title: ABSENCES[kind], start: date, end: date, minor: true }));
    }),
  }));

/** Carries the last days and everyone's balances over into the next rota. */
export function nextPeriod(rota: Rota): void {
  for (const { person, worked, due, burdens } of standings(rota)) {
    if (due !== undefined) person.hoursBalance = Math.round((worked - due) / 0.6) / 100 + 0;
    for (const { of, count, share } of burdens)
      if (share !== undefined) person[of.balance] = Math.round((count - share) * 100) / 100 + 0;
  }
  const { next } = rota.days[rota.days.length - 1];
  const { date: from } = [...rota.earlier, ...rota.days].slice(-DAYS_BEFORE)[0];
  const worked = rota.duties.flatMap(({ person, day, shift }) =>
    shift?.type ? { person, date: day.date, shift: shift.type } : [],
  );
  rota.previous = [...rota.previous, ...worked].filter(({ date }) => date >= from);
  Object.assign(rota, { month: next.slice(0, 7), firstDay: Number(next.slice(8)) });
}
