import { hard, same, soft } from "../engine/index.ts";
import {
  addDays,
  addMonths,
  atTime,
  date,
  datesOfMonth,
  decimal,
  definePlanner,
  minutesBetween,
  month,
  one,
  table,
  text,
  whole,
  zone,
} from "../planner/index.ts";

/** A planner that declares a whole working day: someone is on call on each of a month's last nights. */
export default definePlanner({
  title: "On call",
  settings: { month: month(), zone: zone().optional(), rest: whole().default(1), now: date().optional() },
  tables: {
    people: table(
      { name: text().key(), hours: decimal().title("Hours per week"), before: whole().default(0) },
      { row: "person", least: 1 },
    ),
    leave: table({ person: one("people"), from: date(), to: date() }, { optional: true }),
  },
  prepare: ({ month: which, people }) => ({
    nights: datesOfMonth(which)
      .slice(-6)
      .map((name, day): { name: string; day: number; person?: (typeof people)[number] } => ({ name, day })),
  }),
  plan: {
    columns: { night: date(), person: one("people") },
    write: ({ nights }) => nights.flatMap(({ name, person }) => (person ? { night: name, person } : [])),
    read({ nights }, rows) {
      for (const night of nights) night.person = rows.find((row) => row.night === night.name)?.person;
    },
  },
  rules: {
    rest: { says: "At least {rest} free nights between two on call.", is: "must", weight: 7 },
    leave: { says: "Nobody is on call while on leave.", is: "must", may: ["must", "off"] },
    fair: { says: "Nights are shared evenly.", is: "prefer" },
  },
  model(model, { people, leave, rest, now = "" }) {
    const pinned = ({ name, person }: { name: string; person?: unknown }): boolean =>
      name < now && person !== undefined;
    const nights = model.each(model.entities("nights", { person: { values: people } }, { pinned }));
    const pairs = nights.uniquePairs(same("person"));
    model.rule("rest", pairs.filter(({ left, right }) => Math.abs(left.day - right.day) <= rest).penalize(hard()));
    const isAway = ({ name, person }: { name: string; person: { id: string } }): boolean =>
      leave.some((away) => away.person.id === person.id && away.from <= name && name <= away.to);
    model.rule("leave", nights.filter(isAway).penalize(hard()));
    model.rule("fair", pairs.penalize(soft()));
  },
  summary: ({ people, nights }) => ({
    figures: { "Nights covered": nights.filter(({ person }) => person).length },
    tables: [
      {
        title: "By person",
        rows: people.map((person) => ({
          Person: person.name,
          Nights: person.before + nights.filter((night) => night.person === person).length,
        })),
      },
    ],
  }),
  handouts: ({ people, nights, zone: where }) =>
    people.map((person) => ({
      id: person.id,
      name: person.name,
      zone: where,
      figures: person.extra,
      files: [{ extension: "txt", text: person.name }],
      duties: nights
        .filter((night) => night.person === person)
        .map(({ name }) => {
          const [start, end] = [atTime(name, 21 * 60), atTime(addDays(name, 1), 7 * 60)];
          return { title: "Night", start, end, cells: { Night: name, Hours: minutesBetween(start, end, where) / 60 } };
        }),
    })),
  nextPeriod: {
    title: "Start next month",
    apply(plan) {
      for (const { person } of plan.nights) if (person) person.before++;
      plan.month = addMonths(plan.month, 1);
    },
  },
  sample: {
    month: "2027-03",
    zone: "Europe/London",
    people: ["A", "B", "C"].map((letter) => ({ name: `Doctor ${letter}`, hours: 40 })),
  },
});
