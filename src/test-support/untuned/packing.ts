import { defineModel, hard, soft } from "../../engine/index.ts";
import { between, type Generate, times, untuned } from "./problem.ts";

const CAPACITY = 1000;

interface Packing {
  bins: { id: number }[];
  items: { weight: number; bin?: { id: number } }[];
}

const model = defineModel<Packing>((model, { bins }) => {
  const loads = model
    .each(model.entities("items", { bin: { values: bins } }))
    .groupBy("bin")
    .sum("weight", "weight");
  model.rule(
    "capacity",
    loads.penalize(hard(), ({ weight }) => Math.max(0, weight - CAPACITY)),
  );
  model.rule("bins", loads.penalize(soft()));
});

/** Bin packing. The items are cut from bins that are so nearly full that one bin fewer cannot hold them. */
export const packing: Generate = (random, size) => {
  const fewest = Math.round(100 * size);
  const items = times(fewest, () => {
    const [a, b] = [between(random, 340, 480), between(random, 250, 300)];
    return [a, b, CAPACITY - random.below(Math.min(8, CAPACITY / fewest)) - a - b];
  }).flatMap((weights) => weights.map((weight) => ({ weight })));
  return untuned(model, { bins: times(1.5 * fewest, (id) => ({ id })), items: random.shuffle(items) }, -fewest);
};
