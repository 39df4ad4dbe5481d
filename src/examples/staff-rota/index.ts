import { addDays, date, definePlanner, InputError, one, text, whole } from "../../planner/index.ts";
import { readPlan, readProblem, writePlan } from "./formats/benchmark.ts";
import { generate } from "./generate.ts";
import { listing } from "./listing.ts";
import { model } from "./model.ts";
import { handouts, minutesIn, nextPeriod, summary } from "./reports.ts";
import { isQualified, prepare } from "./rota.ts";
import { sentences } from "./sentences.ts";
import { check, settings, tables } from "./tables.ts";
import { presentation } from "./views.ts";

export const example = definePlanner({
  ...listing,
  settings,
  tables,
  check,
  prepare,
  plan: {
    columns: { person: one("people"), date: date(), shift: one("shifts").optional().help("Empty for a day off.") },
    write: ({ duties }) =>
      duties.flatMap(({ person, day, shift }) => (shift ? { person, date: day.date, shift: shift.type } : [])),
    read({ duties, choices }, rows, fault) {
      const byId = new Map(duties.map((duty) => [duty.id, duty]));
      for (const row of rows) {
        const duty = byId.get(`${row.person.id} ${row.date}`);
        if (!duty) fault(row, "date", `${row.date} is not in this rota. Check its month.`);
        else if (duty.shift) fault(row, "date", `${row.person.name} has a second row for ${row.date}. Keep one.`);
        else duty.shift = choices.find(({ type }) => type === row.shift);
      }
    },
  },
  rules: sentences,
  model,
  ...presentation,
  summary,
  handouts,
  // Dearer than any one preference, but several changes are cheaper than an open shift.
  changeWeight: 150,
  nextPeriod: { title: "Start next month", apply: nextPeriod },
  measure: ({ people, days, shifts }) => ({ people: people.length, days: days.length, shifts: shifts.length }),
  notices({ people, needs }) {
    const wanted = new Set(needs.flatMap(({ qualification }) => qualification ?? []));
    const lacking = [...wanted].filter((kind) => !people.some((person) => isQualified(person, kind)));
    const unbound = people.filter(({ weeklyHours, mostHours }) => (weeklyHours ?? mostHours) === undefined);
    return [
      ...lacking.map((kind) => `Nobody has the qualification ${kind}, so those places will stay open.`),
      ...unbound.slice(0, 3).map(({ name }) => `${name} has no contracted hours, and so works as much as is needed.`),
    ];
  },
  whatIfs: (define) => ({
    "falls-ill": define({
      title: "Someone falls ill",
      help: "The days before stay as they are. The shifts that are missed count as worked, and solving finds cover.",
      of: "people",
      form: ({ days, now = days[0].date }) => ({ from: date().default(now), days: whole().range(1, 366).default(1) }),
      apply(rota, { from, days }, person) {
        const [to, { date: last, next }] = [addDays(from, days - 1), rota.days[rota.days.length - 1]];
        if (from < rota.days[0].date || from > last)
          throw new InputError(`${from} is not in this rota. Choose a day that is.`);
        const missed = rota.duties.filter(
          (duty) => duty.person === person && duty.day.date >= from && duty.day.date <= to,
        );
        const isNew = missed.filter(({ absences }) => absences.length === 0);
        const hours = missed.every(({ shift }) => shift) ? minutesIn(isNew) / 60 : undefined;
        rota.absences.push({ person, from, to: [to, last].sort()[0], kind: "illness", hours });
        if (to > last) rota.absences.push({ person, from: next, to, kind: "illness" });
        if (hours !== undefined && from > (rota.now ?? "")) rota.now = from;
      },
    }),
    "takes-leave": { title: "Someone takes leave", adds: "absences" },
    "makes-a-wish": { title: "Someone makes a wish", adds: "wishes" },
    "changes-hours": { title: "A contract changes", changes: "people", columns: ["weeklyHours", "qualifications"] },
    joins: define({
      title: "Someone joins",
      form: () => ({
        name: text().default("New colleague"),
        weeklyHours: tables.people.weeklyHours.default(30),
        qualifications: tables.people.qualifications,
      }),
      apply: ({ people }, answers) => void people.push({ ...answers, id: answers.name, notWith: [] }),
    }),
    leaves: { title: "Someone leaves", removes: "people" },
  }),
  generate,
  formats: { readProblem, readPlan, writePlan, planExtension: "sol" },
});
