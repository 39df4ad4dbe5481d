import { type ModelBuilder, rows } from "../../engine/index.ts";
import type { Strength } from "../../planner/index.ts";
import { byPerson, type Choice, type Day, type Duty, type Rota, works } from "./rota.ts";
import { addCover, addOwnDays, addPatterns, addTotals } from "./rules.ts";
import type { Person } from "./tables.ts";

export function model(builder: ModelBuilder<Rota>, rota: Rota, strength: (rule: string) => Strength): void {
  const { choices, earlier, previous, now = "" } = rota;
  // The past stays as it was, but for the shifts of someone who turns out to have been ill.
  const wasIll = ({ day, absences }: Duty): boolean =>
    day.date < now && absences.some(({ kind }) => kind === "illness");
  const duties = builder.entities("duties", {
    shift: {
      values: choices,
      pinned: (duty) => duty.day.date < now && duty.shift !== undefined && !wasIll(duty),
      ...(now && { allowed: (duty: Duty, shift: Choice) => !(works(shift) && wasIll(duty)) }),
    },
  });
  builder.label("duties", ({ person, day }) => `${person.name}, ${day.name}`);
  // From the first date that the rota before names, a day without a row was a day off.
  const known = [rota.days[0], ...previous].map(({ date }) => date).sort()[0];
  const worked = byPerson(previous);
  const value = (person: Person, { date }: Day): Choice | undefined => {
    const shift = worked(person).find((row) => row.date === date)?.shift;
    return choices.find(({ type }) => type === shift);
  };
  const before = { columns: earlier.filter(({ date }) => date >= known), value };
  const table = rows(builder, duties, "person", "day", { before });
  addCover(builder, table, rota);
  addOwnDays(builder, builder.each(duties), rota);
  addPatterns(builder, table, rota);
  addTotals(builder, table, rota, strength);
}
