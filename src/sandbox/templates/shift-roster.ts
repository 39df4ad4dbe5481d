// Staff a week of shifts, and share them out fairly.
import { hard, same, soft } from "plansmith";
import {
  choice,
  definePlanner,
  grid,
  many,
  one,
  text,
} from "plansmith/planner";

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const KINDS = ["Early", "Late", "Night"];

export default definePlanner({
  title: "Shift roster",
  tables: {
    staff: {
      name: text().key().title("Name"),
      away: many(choice(DAYS)),
      dislikes: many(choice(KINDS)),
    },
    shifts: {
      day: choice(DAYS).key(),
      kind: choice(KINDS).key(),
      person: one("staff").planned(),
    },
  },

  model(model, { staff }) {
    const worked = model.each(
      model.entities("shifts", { person: { values: staff } }),
    );
    const nights = worked.filter(({ kind }) => kind === "Night");
    const daytime = worked.filter(({ kind }) => kind !== "Night");

    model.rule(
      "Away",
      worked
        .filter(({ person, day }) => person.away.includes(day))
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
          same(({ day }) => DAYS[DAYS.indexOf(day) + 1], "day"),
        )
        .penalize(hard()),
    );

    model.rule(
      "Dislikes",
      worked
        .filter(({ person, kind }) => person.dislikes.includes(kind))
        .penalize(soft(4))
        .explain(
          (it) => `${it.person.name} works ${it.day} ${it.kind}.`,
        ),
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
        .involving(() => staff),
    );
  },

  views: [
    grid({
      of: "shifts",
      rows: "person",
      columns: { by: "day", values: DAYS },
      text: "kind",
      total: {},
    }),
  ],

  sample: {
    name: "A week of made-up people",
    staff: [
      { name: "Ada", away: ["Mon", "Tue"], dislikes: ["Night"] },
      { name: "Ben", away: ["Sat", "Sun"], dislikes: ["Early"] },
      { name: "Cleo", away: ["Wed"], dislikes: ["Late", "Night"] },
      { name: "Dev", away: ["Thu", "Fri", "Sat"], dislikes: ["Night"] },
      { name: "Eli", dislikes: ["Night"] },
    ],
    shifts: DAYS.flatMap((day) => KINDS.map((kind) => ({ day, kind }))),
  },
});

export const config = { stop: { seconds: 3 } };
