// Pack two bags with the things that are worth the most. The data is made up.
import { defineModel, hard, soft } from "plansmith";

type Bag = { name: string; limit: number };
type Item = { name: string; kilos: number; worth: number; bag?: Bag };
type Trip = { bags: Bag[]; items: Item[] };

export const model = defineModel<Trip>((model, { bags }) => {
  // The solver sets each item's bag. An item may also stay at home.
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
      .explain(({ bag }, over) => `${bag.name} is ${over} kg too heavy.`),
  );

  // Soft rules choose among the plans that meet the hard ones.
  model.rule(
    "Worth",
    packed
      .reward(soft(), "worth")
      .explain(({ name, bag }) => `${name} is in the ${bag.name}.`),
  );
});

export const problem: Trip = {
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
};

export const config = { stop: { seconds: 3 } };
