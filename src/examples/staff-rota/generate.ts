import { Random } from "../../engine/index.ts";
import { addDays } from "../../planner/index.ts";
import { personNames } from "../shared/people.ts";
import type { Input } from "./tables.ts";

const FIRST = "2027-03-01";
const CONTRACTS = [37.5, 37.5, 30, 37.5, 22.5, 37.5, 30, 37.5];
const SHIFTS = [
  { name: "Early", start: "07:00", end: "15:00", unpaid: 30, hours: 7.5, share: 0.42 },
  { name: "Late", start: "14:00", end: "22:00", unpaid: 30, hours: 7.5, share: 0.33 },
  { name: "Night", start: "21:30", end: "07:30", unpaid: 30, hours: 9.5, share: 0.25 },
];
/** The share of the contracted hours that the shifts need. The rest is for leave and a little slack. */
const LOAD = 0.93;

/** A made-up ward, or from 200 people on a hospital over 13 weeks. */
export function generate(size: number, seed: number): Input {
  const random = new Random(seed);
  const nameOf = personNames(random);
  const days = size >= 200 ? 91 : 31;
  const someDate = (margin = 0): string => addDays(FIRST, random.below(days - margin));
  const names = Array.from({ length: size }, () => nameOf());
  const people = names.map((name, at) => ({
    name,
    weeklyHours: CONTRACTS[at % CONTRACTS.length],
    qualifications: at % 5 < 2 ? ["Senior"] : [],
    ...(at % 30 === 7 && { notWith: [names[at - 1]] }),
    ...(at % 48 === 44 && { onlyWith: names[at - 4] }),
  }));
  const daily = (LOAD * people.reduce((sum, { weeklyHours }) => sum + weeklyHours, 0)) / 7;
  const usual = SHIFTS.reduce((sum, { hours, share }) => sum + hours * share, 0);
  const shifts = SHIFTS.map(({ hours: _, share, ...shift }) => {
    const needed = (daily / usual) * share;
    const [weekdays, weekend] = [1.04, 0.85].map((part) => Math.max(1, Math.round(needed * part)));
    return {
      ...shift,
      weekdays,
      weekend,
      seniors: shift.name === "Night" ? Math.floor(weekend / 5) : Math.round(weekend / 4),
    };
  });
  const absences = names.flatMap((person) => {
    const from = someDate(7);
    return random.next() < days / 120 ? { person, from, to: addDays(from, 6) } : [];
  });
  const wishes = names.flatMap(
    (person): NonNullable<Input["wishes"]> => [
      ...Array.from({ length: Math.round(days / 30) }, () => ({ person, wish: "off", date: someDate() })),
      ...(random.below(3) === 0 ? [{ person, wish: "work", date: someDate(), shift: random.pick(SHIFTS).name }] : []),
    ],
  );
  return {
    name: `${size} people (generated)`,
    month: FIRST.slice(0, 7),
    ...(days > 31 && { length: days }),
    zone: "Europe/London",
    people,
    shifts,
    absences,
    wishes,
    holidays: [
      { date: "2027-03-26", title: "Good Friday" },
      { date: "2027-03-29", title: "Easter Monday" },
    ],
  };
}
