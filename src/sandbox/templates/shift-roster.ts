// Staff a week of shifts, and share them out fairly. The people are made up.
import { defineModel, hard, same, soft } from "plansmith";

type Person = { name: string; away: string[]; dislikes: string[] };
type Shift = { name: string; day: number; kind: string; person?: Person };
type Week = { people: Person[]; shifts: Shift[] };

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

export const model = defineModel<Week>((model, { people }) => {
  const shifts = model.entities("shifts", { person: { values: people } });
  const worked = model.each(shifts);
  const nights = worked.filter(({ kind }) => kind === "Night");
  const daytime = worked.filter(({ kind }) => kind !== "Night");

  model.rule(
    "Away",
    worked
      .filter(({ person, day }) => person.away.includes(DAYS[day]))
      .penalize(hard()),
  );
  model.rule(
    "One shift a day",
    worked.uniquePairs(same("person"), same("day")).penalize(hard()),
  );
  model.rule(
    "Rest after a night",
    nights
      .join(
        daytime,
        same("person"),
        same(({ day }) => day + 1, "day"),
      )
      .penalize(hard()),
  );

  model.rule(
    "Dislikes",
    worked
      .filter(({ person, kind }) => person.dislikes.includes(kind))
      .penalize(soft(4))
      .explain(({ person, name }) => `${person.name} works ${name}.`),
  );

  // Someone with no shift at all counts too, hence includingEmpty.
  const loads = worked.groupBy("person").includingEmpty().count();
  model.rule(
    "Fair shares",
    loads
      .groupBy()
      .unfairness("gaps", "count")
      .penalize(soft(), "gaps")
      .explain(() => "Some people have more shifts than others.")
      .involving(() => people),
  );
});

export const problem: Week = {
  people: [
    { name: "Ada", away: ["Mon", "Tue"], dislikes: ["Night"] },
    { name: "Ben", away: ["Sat", "Sun"], dislikes: ["Early"] },
    { name: "Cleo", away: ["Wed"], dislikes: ["Late", "Night"] },
    { name: "Dev", away: ["Thu", "Fri", "Sat"], dislikes: ["Night"] },
    { name: "Eli", away: [], dislikes: ["Night"] },
  ],
  shifts: DAYS.flatMap((weekday, day) =>
    ["Early", "Late", "Night"].map((kind) => ({
      name: `${weekday} ${kind}`,
      day,
      kind,
    })),
  ),
};

export const grid = ({ shifts }: Week) =>
  shifts.map((shift) => ({
    of: shift,
    row: shift.person?.name,
    column: DAYS[shift.day],
    text: shift.kind,
    color: shift.kind,
  }));

export const config = { stop: { seconds: 3 } };
