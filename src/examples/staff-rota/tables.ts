import type { Data, Fault, InputData } from "../../planner/index.ts";
import {
  choice,
  date,
  decimal,
  flag,
  many,
  month,
  notation,
  one,
  table,
  text,
  time,
  whole,
  zone,
} from "../../planner/index.ts";

export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
/** From the most general to the most particular. */
export const KINDS_OF_DAY = ["Weekdays", "Weekend", ...WEEKDAYS, "Holidays"];

function readDay(given: string): string {
  const stem = given.toLowerCase().replace(/s?\.?$/, "");
  const [found, other] = KINDS_OF_DAY.filter((kind) => kind.toLowerCase().startsWith(stem));
  if (found && !other) return found;
  throw new Error(`Expected a day such as Monday, or Weekdays, Weekend or Holidays, but found "${given}".`);
}

const count = whole().range(0, 10_000).optional();
const hours = decimal().range(0, 10_000).optional();
const balance = decimal().range(-10_000, 10_000).optional().help("How far ahead of their share they are so far.");
const person = one("people").also("Name", "Staff", "Employee", "Nurse", "Who");
const shift = one("shifts").optional();
const when = { date: date().optional(), day: notation({ read: readDay, write: String }).optional().also("Weekday") };
const optional = true;

export const settings = {
  month: month().help("The month in which the rota starts."),
  firstDay: whole().range(1, 31).default(1).help("The day of that month on which it starts."),
  length: whole().range(1, 731).optional().title("Length in days").help("By default, a month."),
  zone: zone().optional().title("Time zone").help("It tells when the clocks change. Without it, they never do."),
  now: date().optional().help("The days before this one stay as they are."),
  restHours: decimal().range(0, 48).default(11),
  longRestHours: decimal().range(0, 96).default(35),
  longRestDays: whole().range(2, 21).default(7),
  weekHours: decimal().range(0, 168).default(48),
  hoursOver: decimal().range(0, 10_000).default(12),
  hoursUnder: decimal().range(0, 10_000).default(12),
  mostDays: whole().range(1, 31).default(6),
  leastDays: whole().range(1, 14).default(2),
  mostNights: whole().range(0, 31).default(4),
  leastDaysOff: whole().range(1, 14).default(2),
  weekendsInFour: whole().range(0, 4).default(3),
};

export const tables = {
  people: table(
    {
      name: text().key().also("Staff", "Employee", "Nurse", "Full name"),
      weeklyHours: decimal()
        .range(0, 168)
        .optional()
        .title("Hours per week")
        .also("Hours", "Weekly hours", "Contracted hours", "Contract"),
      qualifications: many(text()).also("Skills", "Roles", "Role", "Grade"),
      notWith: many(one("people")).also("Never with"),
      onlyWith: one("people").optional().also("Mentor", "Always with"),
      hourlyCost: decimal().optional().also("Hourly rate", "Rate", "Wage"),
      leastHours: hours.help("In the whole rota. This and the next columns replace the rules' own numbers."),
      mostHours: hours,
      weekHours: hours.title("Most hours in 7 days"),
      restHours: decimal().range(0, 48).optional(),
      longRestHours: decimal().range(0, 96).optional(),
      mostDays: count.title("Most days in a row"),
      leastDays: whole().range(0, 14).optional().title("Least days in a row"),
      mostNights: count.title("Most nights in a row"),
      leastDaysOff: whole().range(0, 14).optional().title("Least days off in a row"),
      mostWeekends: count,
      hoursBalance: balance,
      nightsBalance: balance,
      weekendsBalance: balance,
      holidaysBalance: balance,
    },
    { title: "Staff", also: ["People", "Employees", "Team", "Nurses"], row: "person", least: 1 },
  ),
  shifts: table(
    {
      name: text().key(),
      start: time().also("From", "Starts", "Start time"),
      end: time().also("To", "Until", "Ends", "Finish", "End time").help("Before the start, it is on the next day."),
      unpaid: whole().range(0, 1440).default(0).title("Break").also("Unpaid break").help("Unpaid minutes."),
      needed: count.also("Staff needed", "Required", "Every day").help("How many people it needs each day."),
      weekdays: count.also("Weekday", "Mon-Fri"),
      weekend: count.also("Weekends", "Sat-Sun"),
      seniors: count.also("Senior").help("How many of them are Senior. Any other qualification may have a column too."),
      night: flag().help("A shift with three hours between 23:00 and 06:00 is a night anyway."),
      notFollowedBy: many(one("shifts")).title("Not followed by"),
    },
    { also: ["Shift types"], least: 1 },
  ),
  cover: table(
    {
      shift: one("shifts"),
      ...when,
      qualification: text().optional().also("Skill", "Role"),
      least: whole().range(0, 10_000).also("Needed", "Minimum", "Required"),
      ideal: count,
      tooFew: count.title("Weight of too few").help("For each one missing. By default, 1000."),
      tooMany: count.title("Weight of too many").help("By default, 10, and 100 at night or at the weekend."),
    },
    {
      row: "need",
      also: ["Demand", "Needs"],
      optional,
      help: "Needs that differ by day. The most particular row holds.",
    },
  ),
  absences: table(
    {
      person,
      from: date().also("Start", "First day", "Date"),
      to: date().optional().notBefore("from").also("End", "Until", "Last day"),
      kind: choice({ leave: "Leave", illness: "Illness", training: "Training", off: "Day off" }).default("leave"),
      hours: hours.title("Hours credited").help("By default, a seventh of the week for each day. None for a day off."),
    },
    { also: ["Holidays", "Leave", "Annual leave", "Time off", "Vacation"], optional },
  ),
  wishes: table(
    {
      person,
      wish: choice({ work: "Work", off: "Off", never: "Unavailable" }).also("Request"),
      ...when,
      shift: shift.help("Empty for any shift."),
      weight: whole().range(0, 10_000).default(10),
    },
    { also: ["Requests", "Preferences", "Availability"], optional },
  ),
  limits: table(
    { person: person.optional().help("Empty for everyone."), shift: one("shifts"), most: whole() },
    { title: "Shift limits", optional, help: "How often someone may work a shift in the whole rota." },
  ),
  fixed: table(
    { person, date: date(), shift: shift.help("Empty for a day off.") },
    { title: "Fixed shifts", row: "fixed shift", optional },
  ),
  previous: table(
    { person, date: date(), shift: shift.help("Empty for a day off.") },
    { title: "Rota before", row: "earlier shift", optional, help: "The last days of the rota before this one." },
  ),
  holidays: table(
    { date: date(), title: text().optional() },
    { title: "Public holidays", also: ["Bank holidays"], optional },
  ),
};

export type Tables = Data<typeof tables, typeof settings>;
export type Input = InputData<typeof tables, typeof settings>;
export type Person = Tables["people"][number];
export type Shift = Tables["shifts"][number];

/** By the clock, in minutes. */
export const lengthOf = ({ start, end }: Shift): number => (end - start + 1440) % 1440 || 1440;

export function check(data: Tables, fault: Fault): void {
  for (const row of data.people) {
    if (row.notWith.includes(row))
      fault(row, "notWith", `${row.name} cannot be kept from themselves. Name someone else.`);
    if (row.onlyWith === row) fault(row, "onlyWith", `${row.name} cannot be their own mentor. Name someone else.`);
  }
  for (const row of data.shifts) {
    if (row.unpaid >= lengthOf(row)) fault(row, "unpaid", "The break is as long as the shift. Give it in minutes.");
    if ((row.needed ?? row.weekdays ?? row.weekend) === undefined && data.cover.length === 0)
      fault(row, "needed", `Nothing says how many people ${row.name} needs. Fill in Needed, or Weekdays and Weekend.`);
  }
  for (const row of data.cover)
    if ((row.ideal ?? row.least) < row.least)
      fault(row, "ideal", `The ideal is below the least of ${row.least}. Raise it.`);
}
