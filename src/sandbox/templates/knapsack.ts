// Pack two bags with the things that are worth the most.
import { hard, soft } from "plansmith";
import {
  bars,
  definePlanner,
  one,
  text,
  whole,
} from "plansmith/planner";

export default definePlanner({
  title: "Knapsack",
  costName: "Worth left at home",
  tables: {
    bags: { name: text().key(), limit: whole() },
    items: {
      name: text().key(),
      kilos: whole(),
      worth: whole(),
      // The solver fills this column.
      bag: one("bags").planned(),
    },
  },

  model(model, { bags }) {
    // An item may also stay at home.
    const items = model.entities("items", {
      bag: { values: bags, optional: true },
    });
    const packed = model.each(items);

    // A hard rule must be met, whatever that costs.
    model.rule(
      "Weight limit",
      packed
        .groupBy("bag")
        .sum("kilos", "kilos")
        .filter(({ bag, kilos }) => kilos > bag.limit)
        .penalize(hard(), ({ bag, kilos }) => kilos - bag.limit)
        .explain(({ bag }, kg) => `${bag.name} is ${kg} kg over.`),
    );

    // Soft rules choose among the plans that meet the hard ones.
    model.rule(
      "Left at home",
      model
        .eachIncludingUnassigned(items)
        .filter(({ bag }) => !bag)
        .penalize(soft(), "worth")
        .explain(({ name }) => `${name} stays at home.`),
    );
  },

  views: [
    bars({
      of: "items",
      on: "bag",
      loads: { Kilos: { need: "kilos", capacity: "limit" } },
    }),
  ],

  sample: {
    name: "A made-up trip",
    bags: [
      { name: "Rucksack", limit: 14 },
      { name: "Suitcase", limit: 23 },
    ],
    items: [
      { name: "Tent", kilos: 11, worth: 57 },
      { name: "Stove", kilos: 4, worth: 23 },
      { name: "Food", kilos: 9, worth: 49 },
      { name: "Water", kilos: 12, worth: 64 },
      { name: "Camera", kilos: 3, worth: 14 },
      { name: "Blankets", kilos: 6, worth: 34 },
      { name: "Boots", kilos: 2, worth: 8 },
      { name: "Guitar", kilos: 7, worth: 31 },
      { name: "Books", kilos: 8, worth: 39 },
      { name: "Rope", kilos: 5, worth: 24 },
      { name: "Canoe", kilos: 19, worth: 101 },
      { name: "Chair", kilos: 4, worth: 12 },
    ],
  },
});

export const config = { stop: { seconds: 3 } };
